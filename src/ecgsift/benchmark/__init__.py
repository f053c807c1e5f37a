"""One benchmark for every method: the same records, noises and scores."""
