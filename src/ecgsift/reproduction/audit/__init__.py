"""Verdicts and the report. Published values are read here and reach no method."""
