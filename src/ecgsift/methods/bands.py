"""Which side of the spectrum a filter removes."""

from ecgsift.errors import InputError

_SIDES = {"lowpass": (True, False), "highpass": (False, True), "bandpass": (True, True)}


def removed_sides(band: str) -> tuple[bool, bool]:
    """Whether `band` removes the fast components, and whether it removes the slow ones."""
    if band not in _SIDES:
        raise InputError(f"band must be one of {', '.join(_SIDES)}, not {band!r}")
    return _SIDES[band]
