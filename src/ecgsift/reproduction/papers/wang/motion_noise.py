"""The muscle and electrode motion noise of section 5.1.2."""

from fractions import Fraction
from functools import lru_cache

import scipy

from ecgsift.signals.filters import zero_phase
from ecgsift.signals.records import Source
from ecgsift.utils.arrays import Floats, Settings


@lru_cache(maxsize=24)
def _without_wander(
    source: Source, kind: str, channel: int, highpass_hz: float, fs: float | None
) -> Floats:
    lead = source.read(f"nstdb/{kind}", channel=channel)
    noise = zero_phase(lead.mv, lead.fs, highpass_hz, None, 4)
    if fs is not None:
        noise = scipy.signal.resample_poly(
            noise, *Fraction(round(fs), round(lead.fs)).as_integer_ratio()
        )
    noise.flags.writeable = False
    return noise


def artefact_records(fs: float, settings: Settings, source: Source) -> dict[str, Floats]:
    """The ma and em records without their baseline wander, at the signal's rate or their own."""
    rate = fs if settings["resample_noise"] else None
    return {
        kind: _without_wander(
            source, kind, settings["noise_channel"], settings["noise_highpass_hz"], rate
        )
        for kind in ("ma", "em")
    }
