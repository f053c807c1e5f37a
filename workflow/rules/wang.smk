# The stages are in stages.smk and presentation.smk, and the methods in papers/wang/plan.py.


rule wang:
    """Wang (2014): 32 figures and 8 tables."""
    input:
        paper_files("wang"),
        REPORT,
