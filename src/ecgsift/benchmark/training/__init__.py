"""Fitting the gate of `auto` on the tuning parts. Only fit.py needs JAX."""
