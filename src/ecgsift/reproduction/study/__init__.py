"""The vocabulary that every paper is written in: plans, cases, cells and claims."""
