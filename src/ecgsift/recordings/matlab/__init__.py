"""MATLAB files. files.py is the way in."""
