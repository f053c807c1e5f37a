# Every method on the same cases. `all` leaves it out; the report shows it once it is built.

for part in PARTS:

    rule:
        name:
            f"benchmark_{part}_cases"
        input:
            benchmark_records(part),
        output:
            RUN / "benchmark" / "work" / f"{part}.npz",
        log:
            LOGS / "benchmark" / f"{part}_cases.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
            runtime=10,
        params:
            settings=config["benchmark"]["cases"],
            seed=config["seed"],
            simulated=config["simulated"],
            code=code_digest("ecgsift.benchmark.cases", "ecgsift.study.bundle"),
        script:
            "../../scripts/benchmark_cases.py"


for method, entry in METHODS.items():
    parts = PARTS if method in config["benchmark"]["also_on_tuning"] else ["scoring"]

    rule:
        name:
            f"benchmark_{method.replace('-', '_')}"
        input:
            cases=[RUN / "benchmark" / "work" / f"{part}.npz" for part in parts],
        output:
            RUN / "benchmark" / f"{method}.csv",
        log:
            LOGS / "benchmark" / f"{method}.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
            runtime=30,
        params:
            method=method,
            options=config["benchmark"]["methods"].get(method, {}),
            engine=config["engine"] if entry.emd else {},
            code=[
                code_digest("ecgsift.benchmark.contest", f"ecgsift.methods.{entry.module}"),
                entry.function,
                entry.needs,
                entry.block_s,
            ],
        script:
            "../../scripts/benchmark_method.py"


rule leaderboard:
    input:
        [RUN / "benchmark" / f"{method}.csv" for method in METHODS],
    output:
        report(str(LEADERBOARD), caption="../report/audit.rst", category="Audit"),
    log:
        LOGS / "benchmark" / "leaderboard.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        seed=config["seed"],
        code=code_digest("ecgsift.benchmark.leaderboard"),
    script:
        "../../scripts/leaderboard.py"


rule benchmark:
    input:
        LEADERBOARD,
        REPORT,
