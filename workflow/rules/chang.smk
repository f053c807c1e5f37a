# The stages are in stages.smk and presentation.smk, and the methods in papers/chang/plan.py.


rule chang:
    """Chang (2010): Figures 1-10 and Tables 1-3."""
    input:
        paper_files("chang"),
        REPORT,
