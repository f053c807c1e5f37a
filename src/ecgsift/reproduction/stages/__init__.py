"""The stages of the main run. Each is a small file, since a rule re-runs when its module changes."""
