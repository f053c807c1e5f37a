"""The columns of what the target `forensics` writes."""

SEARCH_COLUMNS = (
    "paper", "search", "candidate", "outcome", "error_chose_db", "error_held_out_db",
    "as_written_error_db", "mean_guess_error_db", "candidates", "ties", "values_chose",
    "values_held_out",
)  # fmt: skip
MULTIVERSE_COLUMNS = (
    "paper",
    "claim",
    "kind",
    "reading",
    "choices",
    "outcome",
    "margin",
    "measure",
)
