# What the benchmark does not ask of other methods; see docs/auto.md.

for check, check_settings in config["auto_checks"].items():

    rule:
        name:
            check
        input:
            auto_check_records(check),
        output:
            RUN / f"{check}.csv",
        log:
            LOGS / "auto_checks" / f"{check}.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
            runtime=15,
        params:
            module=f"ecgsift.benchmark.training.{check}",
            settings=check_settings,
            data=str(RUN / "data"),
            seed=config["seed"],
            simulated=config["simulated"],
            code=when_needed(
                code_digest, f"ecgsift.benchmark.training.{check}", "ecgsift.methods.auto"
            ),
        script:
            "../../../scripts/auto_checks.py"


rule auto_checks:
    input:
        [RUN / f"{check}.csv" for check in config["auto_checks"]],
