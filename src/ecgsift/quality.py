"""Where to doubt a cleaned ECG."""

from typing import NamedTuple

from ecgsift.arrays import Floats


class Quality(NamedTuple):
    """Estimates for each second, shaped (seconds,) or (seconds, leads). NaN where nothing was cleaned."""

    snr_db: Floats  # of the cleaned signal: the lead's ECG power over the error expected in it
    input_snr_db: Floats  # the same power over what was removed, the baseline apart
    borrowed: Floats  # the share of the cleaned signal that was taken from other beats, from 0 to 1
