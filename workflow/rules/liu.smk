# The stages are in stages.smk and presentation.smk, and the methods in papers/liu/plan.py.


rule liu:
    """Liu et al. (2019): Figures 1-8 and Tables 1-4."""
    input:
        paper_files("liu"),
        REPORT,
