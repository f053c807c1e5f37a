include: "workflow/rules/common.smk"
include: "workflow/rules/mirror.smk"
include: "workflow/rules/data.smk"
include: "workflow/rules/stages.smk"
include: "workflow/rules/presentation.smk"
include: "workflow/rules/variants.smk"
include: "workflow/rules/forensics.smk"
include: "workflow/rules/checks.smk"
include: "workflow/rules/papers.smk"
include: "workflow/rules/benchmark.smk"
include: "workflow/rules/train.smk"
include: "workflow/rules/auto_checks.smk"
include: "workflow/rules/report.smk"
include: "workflow/rules/reference.smk"


rule all:
    """Every paper, the audit and the report."""
    default_target: True
    input:
        REPORT,
