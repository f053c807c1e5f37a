"""Dai and Bai: adaptive filters on the IMFs of a noisy ECG."""
