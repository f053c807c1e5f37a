"""Cleaning every recording in a folder, here or on a cluster."""
