"""Seeds that depend on a master seed and on what they are for, and on nothing else."""

import hashlib
import json


def derive_seed(master: int, *identity: str | float) -> int:
    """A 48-bit seed, small enough to survive a spreadsheet."""
    digest = hashlib.sha256(json.dumps([master, *identity]).encode()).digest()
    return int.from_bytes(digest[:6], "big")
