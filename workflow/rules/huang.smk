# The stages are in stages.smk and presentation.smk, and the methods in papers/huang/plan.py.


rule huang:
    """Huang et al. (2015): Figures 1-5 and Tables 1-2."""
    input:
        paper_files("huang"),
        REPORT,
