"""Telling a hospital format from a file's first bytes, which must work without the extra."""

import re
from pathlib import Path
from typing import NamedTuple

from ecgsift.recordings.header_text import decode

HEAD_BYTES = 1 << 16
DICOM_WAVEFORMS = b"1.2.840.10008.5.1.4.1.1.9."  # how the identifier of each such class starts


class Kind(NamedTuple):
    name: str
    parser: str  # a module and class in ecgdatakit.parsing.parsers


MUSE = Kind("GE MUSE XML", "ge_muse_xml:GEMuseXMLParser")
PHILIPS = Kind("Philips XML", "sierra_xml:SierraXMLParser")
HL7 = Kind("HL7 aECG", "hl7_aecg:HL7aECGParser")
DICOM = Kind("DICOM", "dicom_waveform:DICOMWaveformParser")
ISHNE = Kind("ISHNE", "ishne_holter:ISHNEHolterParser")
SCP = Kind("SCP-ECG", "scp_ecg:SCPECGParser")
XML_ROOTS = {"restingecg": MUSE, "restingecgdata": PHILIPS, "annotatedecg": HL7}


def _head(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(HEAD_BYTES)


def kind_of(path: Path) -> Kind | None:
    head = _head(path)
    if head.startswith(b"ISHNE1.0"):
        return ISHNE
    if head[128:132] == b"DICM":
        return DICOM
    if head[16:22] == b"SCPECG" or path.suffix.lower() == ".scp":  # early versions lack the word
        return SCP
    markup = re.sub(r"(?s)<!--.*?(?:-->|\Z)", "", decode(head).replace("\0", ""))
    root = re.search(r"<(?:[\w.-]+:)?(\w[\w.-]*)", markup)
    return XML_ROOTS.get(root[1].lower()) if root else None


def holds_ecg(path: Path) -> bool:
    """False for other XML, a DICOM image, or WFDB annotations named .ecg."""
    try:
        kind = kind_of(path)
        return DICOM_WAVEFORMS in _head(path) if kind is DICOM else kind is not None
    except OSError:
        return True  # reading it will say why
