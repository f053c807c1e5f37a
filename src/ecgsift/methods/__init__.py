"""The denoisers. `table.py` names them, and `base.py` states the contract that each one meets."""
