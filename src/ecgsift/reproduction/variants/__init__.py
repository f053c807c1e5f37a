"""Runs of a paper under other settings than the main ones. They keep scores and no signals."""
