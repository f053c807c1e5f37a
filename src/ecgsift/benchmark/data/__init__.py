"""The records and noises that the suites draw on, and their split into tuning and scoring."""
