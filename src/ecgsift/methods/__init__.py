"""One file for each denoiser. `table.py` names them."""
