# The print against itself. These rules read no recording and no result.

from importlib.util import find_spec

for key in PAPERS:
    # A paper may have no checks, and may quote no numbers.
    checker = PLANS[key].module_name("checks")
    checker = checker if find_spec(checker) else None
    quoted = paper_file(CONFIG, key, "quoted.csv")

    rule:
        name:
            f"{key}_checks"
        input:
            paper_file(CONFIG, key, "published.csv"),
            [quoted] if quoted.is_file() else [],
        output:
            sheet=RUN / key / "checks.csv",
            faults=RUN / key / "work" / "faults.json",
        log:
            LOGS / key / "checks.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=500,
            runtime=5,
        params:
            key=key,
            checker=checker,
            code=when_needed(code_digest, checker or "ecgsift.reproduction.study.checks"),
        script:
            "../../../scripts/checks.py"


rule gather_checks:
    input:
        [RUN / key / "checks.csv" for key in PAPERS],
    output:
        sheet=report(str(RUN / "checks.csv"), caption="../../report/audit.rst", category="Audit"),
    log:
        LOGS / "run" / "checks.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        key=None,
        code=when_needed(code_digest, "ecgsift.reproduction.study.checks"),
    script:
        "../../../scripts/checks.py"
