"""Users' recordings as WFDB, EDF and CSV files."""
