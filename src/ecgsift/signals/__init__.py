"""Records, simulated ECG and noise."""
