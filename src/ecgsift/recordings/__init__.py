"""Reading and writing users' recordings. formats.py is the way in."""
