"""Cleaning one recording from file to file, for the command and for a cohort."""
