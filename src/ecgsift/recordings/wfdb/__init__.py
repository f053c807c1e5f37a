"""WFDB records. files.py is the way in."""
