# The computing stages of every paper: clean signals, noisy variants, each method, metrics.
#
# The rules are named <paper>_<stage> and <paper>_<method>. Each has the digest of its code as a
# parameter, so an edit to the library re-runs exactly what imports it. Priorities put what
# long jobs wait for first, and leave the short jobs to fill the end.

for key, plan in PLANS.items():

    rule:
        name:
            f"{key}_clean"
        input:
            record_files(key, *settings_of(key, "signals").values()),
        output:
            clean_path(RUN / key),
        log:
            LOGS / key / "clean.log",
        priority: 30
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
            runtime=10,
        params:
            context=context(key),
            signals=settings_of(key, "signals")[plan.experiments[0]],
            code=code_of(key, "stages.signals", "signals"),
        script:
            "../../scripts/clean.py"

    rule:
        name:
            f"{key}_noisy"
        input:
            clean_path(RUN / key),
            record_files(key, *settings_of(key, "signals").values()),
        output:
            [noisy_path(RUN / key, experiment) for experiment in plan.experiments],
        log:
            LOGS / key / "noisy.log",
        priority: 30
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
            runtime=10,
        params:
            context=context(key),
            signals=settings_of(key, "signals"),
            code=code_of(key, "stages.signals", "signals"),
        script:
            "../../scripts/noisy.py"

    for method, contender in plan.contenders.items():

        rule:
            name:
                f"{key}_{method}"
            input:
                [noisy_path(RUN / key, name) for name in contender.experiments],
            output:
                [denoised_path(RUN / key, method, name) for name in contender.experiments],
            log:
                LOGS / key / f"{method}.log",
            priority: 20 if contender.threads > 1 else 15
            conda:
                ENVIRONMENT
            threads: lambda wildcards, most=contender.threads: method_threads(most)
            resources:
                mem_mb=2000,
                runtime=60,
            params:
                contender=[key, method],
                pack=str(pack_path(RUN / key, f"method_{method}")),
                method=contender.method,
                settings=method_settings(key, method),
                code=method_code(contender),
            script:
                "../../scripts/denoise.py"

    rule:
        name:
            f"{key}_metrics"
        input:
            signal_files(key),
        output:
            RUN / key / "metrics.csv",
        log:
            LOGS / key / "metrics.log",
        priority: 30
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
            runtime=10,
        params:
            context=context(key),
            analysis=settings_of(key, "analysis"),
            code=code_of(key, "stages.metrics", "plan", "scores"),
        script:
            "../../scripts/metrics.py"
