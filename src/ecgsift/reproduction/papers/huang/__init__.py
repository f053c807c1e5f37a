"""Huang et al. (2015): baseline wander correction by EEMDCAN."""
