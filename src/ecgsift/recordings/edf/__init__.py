"""EDF, EDF+ and BDF files. files.py is the way in."""
