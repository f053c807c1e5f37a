"""Loading and checking a run's config, and the set-ups that it declares."""
