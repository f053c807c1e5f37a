"""Calling ecgdatakit, so that nothing it or pydicom says can quote a patient's details."""

import logging
import pkgutil
import re
import warnings
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from ecgsift.errors import InputError
from ecgsift.recordings.extra import using_library
from ecgsift.recordings.hospital.kinds import DICOM, Kind
from ecgsift.recordings.hospital.limits import check_limits

CUT_SHORT = "the file holds fewer samples than it should, and may be cut short"
# The library's warnings that concern the samples, and our words for them. The rest are dropped.
NOTICES = {
    r"(CRC|CRC32|checksum) mismatch": "a checksum is wrong, so the file may be damaged",
    r"may be truncated": CUT_SHORT,
    r"Additional rhythm|rhythm series found|sets in the rhythm|additional multiplex|Section 12": (
        "the file holds several sets of leads, and only the first is read"
    ),
    r"sequences ignored in the rhythm": "signals that are not coded as ECG leads are left out",
    r"\(rhythm\).* was not applied": "the file gives its leads an offset, which is not applied",
    r"ECG block offset": "the header disagrees with itself on where the samples start",
}

log = logging.getLogger(__name__)


def _reason(error: Exception) -> str:
    """Only ecgdatakit's own words are shown, without the errors that it quotes."""
    from ecgdatakit import ECGDataKitError

    if "multi-byte encodings" in str(error):
        return "its encoding is not supported; save it as UTF-8"
    if not isinstance(error, ECGDataKitError):
        return type(error).__name__
    return str(error).replace(str(error.__cause__), "").rstrip(" :()")[:300]


def parse(path: Path, kind: Kind) -> Any:
    """An `ecgdatakit.ECGRecord`, with its samples as they are stored."""
    with ExitStack() as stack:
        for library in ("ecgdatakit", "pydicom") if kind is DICOM else ("ecgdatakit",):
            stack.enter_context(using_library(library, kind.name))
        caught = stack.enter_context(warnings.catch_warnings(record=True, action="always"))
        parser = pkgutil.resolve_name(f"ecgdatakit.parsing.parsers.{kind.parser}")
        try:
            check_limits(path, kind)
            record = parser().parse(path)
        except (InputError, PermissionError):
            raise
        except Exception as error:
            reason = _reason(error).replace(str(path), "the file")
            raise InputError(f"it cannot be read as {kind.name} ({reason})") from None
    for pattern, notice in NOTICES.items():
        if any(re.search(pattern, str(warning.message)) for warning in caught or ()):
            log.warning(notice)
    return record
