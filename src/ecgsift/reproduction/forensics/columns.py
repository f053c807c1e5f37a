"""The columns of what the target `forensics` writes."""

CHANCE_COLUMNS = (
    "draws", "values_drawn", "printed_gap_db", "furthest_draw_db", "columns_within_chance",
)  # fmt: skip
SEARCH_COLUMNS = (
    "paper", "search", "candidate", "outcome", "error_chose_db", "error_held_out_db",
    "as_written_error_db", "mean_guess_error_db", "candidates", "ties", "values_chose",
    "values_held_out", *CHANCE_COLUMNS,
)  # fmt: skip
MULTIVERSE_COLUMNS = (
    "paper", "claim", "kind", "reading", "choices", "outcome", "margin", "measure", "excluded",
    "main",
)  # fmt: skip
# In `choices`, for an axis on which no one option describes the main set-up.
AS_RECOVERED = "as recovered"
ANSWERS = ("adopted", "stated", "kept")  # the outcomes of which a search has one
