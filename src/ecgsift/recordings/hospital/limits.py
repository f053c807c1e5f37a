"""Checking a file's size before ecgdatakit, which has no limits, loads and unpacks all of it."""

import base64
from pathlib import Path

from ecgsift.errors import InputError
from ecgsift.recordings import model
from ecgsift.recordings.hospital.kinds import DICOM, ISHNE, PHILIPS, SCP, Kind

ISHNE_HEADER_BYTES = 522
MAX_DICOM_BYTES = 200 * 10**6  # each sample is held twice in double precision
MAX_XML_BYTES = 100 * 10**6
MAX_SCP_BYTES = 20 * 10**6  # 255 leads of 64 kB are all that the format can hold
MAX_XLI_LEAD_BYTES = 1 << 17  # Philips' compression; it can unpack to 600 times that
MAX_XLI_SAMPLES = 5 * 10**6


def _check_philips_compression(path: Path) -> None:
    from ecgdatakit.parsing.codecs.lzw import LzwDecoder
    from ecgdatakit.parsing.helpers.xml import parse_xml_root

    samples = 0
    for node in parse_xml_root(path.read_bytes()).iter("parsedwaveforms"):
        if "XLI" not in (value.strip().upper() for value in node.attrib.values()):
            continue
        packed, at = base64.b64decode("".join(node.itertext())), 0
        while at < len(packed):  # each lead follows eight bytes, of which four give its size
            size = int.from_bytes(packed[at : at + 4], "little")
            lead, at = packed[at + 8 : at + 8 + size], at + 8 + size
            if len(lead) <= MAX_XLI_LEAD_BYTES:
                samples += len(LzwDecoder(lead, bits=10).read_all()) // 2
            if len(lead) > MAX_XLI_LEAD_BYTES or samples > MAX_XLI_SAMPLES:
                raise InputError(
                    f"the compressed leads are above the limit of {MAX_XLI_LEAD_BYTES:,} bytes each, "
                    f"or {MAX_XLI_SAMPLES:,} samples in all"
                )


def _refuse_deflated_dicom(path: Path) -> None:
    from pydicom.filereader import read_file_meta_info
    from pydicom.uid import DeflatedExplicitVRLittleEndian

    if read_file_meta_info(path).get("TransferSyntaxUID") == DeflatedExplicitVRLittleEndian:
        raise InputError("a deflated DICOM file could unpack to any size; save it uncompressed")


def check_limits(path: Path, kind: Kind) -> None:
    limit = {
        ISHNE: ISHNE_HEADER_BYTES + 2 * model.MAX_SAMPLES,
        DICOM: MAX_DICOM_BYTES,
        SCP: MAX_SCP_BYTES,
    }.get(kind, MAX_XML_BYTES)
    if (size := path.stat().st_size) > limit:
        raise InputError(
            f"{size:,} bytes are above the limit of {limit:,} for {kind.name}; split the recording"
        )
    if kind is PHILIPS:
        _check_philips_compression(path)
    if kind is DICOM:
        _refuse_deflated_dicom(path)
