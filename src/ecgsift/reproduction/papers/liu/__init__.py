"""Liu et al. (2019): grey spectral noise cancellation."""
