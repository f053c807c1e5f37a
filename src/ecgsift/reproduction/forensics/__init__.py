"""Searching a paper's open choices for the set-up that it was really run with."""
