# The stages are in stages.smk and presentation.smk, and the methods in papers/dai/plan.py.


rule dai:
    """Dai and Bai: Figures 1-11."""
    input:
        paper_files("dai"),
        REPORT,
