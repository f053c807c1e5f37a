"""Wang (2014): ECG denoising by the adaptive Fourier decomposition."""
