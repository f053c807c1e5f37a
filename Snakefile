include: "workflow/rules/common.smk"
include: "workflow/rules/data.smk"
include: "workflow/rules/stages.smk"
include: "workflow/rules/presentation.smk"
include: "workflow/rules/huang.smk"
include: "workflow/rules/report.smk"


rule all:
    """Every paper, the audit and the report."""
    default_target: True
    input:
        REPORT,
