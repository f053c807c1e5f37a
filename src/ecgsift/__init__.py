"""Five papers on ECG denoising, reproduced."""

__version__ = "0.1.0"
