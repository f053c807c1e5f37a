"""Files as hospitals and Biopac write them. Each holds two leads, and a patient's name."""

import base64
import binascii
import ctypes
import io
import struct
import zlib

import numpy as np

from signal_files import ADC

COUNTS = np.array([ADC, -2 * ADC])  # at 500 Hz, of 5 uV each
MV = COUNTS / 200
PATIENT = "Zebulon"


def _base64(counts):
    return base64.b64encode(np.asarray(counts, "<i2").tobytes()).decode()


def muse(counts=COUNTS, unit="MICROVOLTS"):
    leads = "".join(
        f"<LeadData><LeadAmplitudeUnitsPerBit>5</LeadAmplitudeUnitsPerBit><LeadID>{name}</LeadID>"
        f"<LeadAmplitudeUnits>{unit}</LeadAmplitudeUnits><WaveFormData>{_base64(lead)}</WaveFormData>"
        f"<LeadDataCRC32>{zlib.crc32(lead.astype('<i2').tobytes())}</LeadDataCRC32></LeadData>"
        for name, lead in zip(("I", "II"), counts, strict=True)
    )
    return (
        '<?xml version="1.0" encoding="ISO-8859-1"?>\n<!DOCTYPE RestingECG SYSTEM "restecg.dtd">\n'
        f"<RestingECG><PatientDemographics><PatientLastName>{PATIENT}é</PatientLastName>"
        "</PatientDemographics><Waveform><WaveformType>Rhythm</WaveformType>"
        f"<SampleBase>500</SampleBase>{leads}</Waveform></RestingECG>"
    ).encode("latin-1")


def xli_lead(codes):
    """One lead in Philips' compression, from codes of ten bits."""
    bits = "".join(f"{code:010b}" for code in [*codes, 1023])
    packed = np.packbits([int(bit) for bit in bits]).tobytes()
    return struct.pack("<ihh", len(packed), 1, 0) + packed


def philips(counts=COUNTS, xli=None):
    data = base64.b64encode(xli).decode() if xli else _base64(counts)
    return (
        "<restingecgdata><documentinfo><documenttype>PhilipsECG</documenttype>"
        "<documentversion>1.04</documentversion></documentinfo><patient><generalpatientdata>"
        f"<name><lastname>{PATIENT}</lastname></name></generalpatientdata></patient><waveforms>"
        f'<parsedwaveforms dataencoding="Base64" compression="{"XLI" if xli else "none"}" '
        'leadlabels="I II" samplespersecond="500" durationperchannel="1440" resolution="5">'
        f"{data}</parsedwaveforms></waveforms></restingecgdata>"
    ).encode("utf-16")


def hl7(counts=COUNTS, step="0.002"):
    leads = "".join(
        f'<component><sequence><code code="MDC_ECG_LEAD_{name}"/><value><origin value="0" unit="uV"/>'
        f'<scale value="5" unit="uV"/><digits>{" ".join(map(str, lead))}</digits></value>'
        "</sequence></component>"
        for name, lead in zip(("I", "II"), counts, strict=True)
    )
    subject = "componentOf timepointEvent componentOf subjectAssignment subject trialSubject"
    person = PATIENT
    for tag in reversed(f"{subject} subjectDemographicPerson name".split()):
        person = f"<{tag}>{person}</{tag}>"
    return (
        f'<!-- <b>{"x" * 5000}</b> --><AnnotatedECG xmlns="urn:hl7-org:v3">{person}<component><series>'
        '<component><sequenceSet><component><sequence><code code="TIME_ABSOLUTE"/><value>'
        f'<head value="20240103100000"/><increment value="{step}" unit="s"/></value></sequence>'
        f"</component>{leads}</sequenceSet></component></series></component></AnnotatedECG>"
    ).encode()


def dicom(counts=COUNTS, fs=500, units=("uV", "uV"), sop="9.1.2", syntax="1.2.840.10008.1.2.1"):
    import pydicom

    def item(**fields):
        dataset = pydicom.Dataset()
        dataset.update(fields)
        return dataset

    channels = [
        item(
            ChannelLabel=name,
            ChannelSensitivity=2.5,
            ChannelSensitivityCorrectionFactor=2,
            ChannelSensitivityUnitsSequence=[item(CodeValue=unit)],
        )
        for name, unit in zip(("I", "II"), units, strict=True)
    ]
    group = item(
        NumberOfWaveformChannels=2,
        NumberOfWaveformSamples=counts.shape[1],
        SamplingFrequency=fs,
        WaveformBitsAllocated=16,
        ChannelDefinitionSequence=channels,
    )
    group.add_new("WaveformData", "OW", counts.T.astype("<i2").tobytes())
    whole = item(
        SOPClassUID=f"1.2.840.10008.5.1.4.1.1.{sop}",
        SOPInstanceUID="2.25.1",
        StudyInstanceUID="2.25.123",
        PatientName=PATIENT,
        WaveformSequence=[group],
    )
    whole.file_meta = pydicom.dataset.FileMetaDataset(item(TransferSyntaxUID=syntax))
    whole.save_as(file := io.BytesIO(), enforce_file_format=True)
    # An invalid identifier, which pydicom quotes in a warning and in its log.
    return file.getvalue().replace(b"2.25.123", f"{PATIENT}.".encode())


def ishne(counts=COUNTS):
    header = bytearray(522)
    struct.pack_into("<8s2x4i2x40s", header, 0, b"ISHNE1.0", 0, 720, 522, 522, PATIENT.encode())
    for offset, numbers in ((156, (2, 5, 6)), (206, (5000, 5000)), (272, (500,))):
        struct.pack_into(f"<{len(numbers)}h", header, offset, *numbers)
    return bytes(header) + counts.T.astype("<i2").tobytes()


def scp(counts=COUNTS, starts=(1, 1), interval_us=2000):
    def checked(data):
        return struct.pack("<H", binascii.crc_hqx(data, 0xFFFF)) + data

    def section(number, body):
        return checked(struct.pack("<HIBB6s", number, 16 + len(body), 20, 20, b"SCPECG") + body)

    length = counts.shape[1]
    leads = (struct.pack("<IIB", at, at + length - 1, n) for n, at in enumerate(starts, 1))
    bodies = {
        1: struct.pack("<BH8sBH", 0, 8, PATIENT.encode(), 255, 0) + b"\0\0",
        3: b"\2\4" + b"".join(leads),
        6: struct.pack("<HH2x2H", 5000, interval_us, *[2 * length] * 2)
        + counts.astype("<i2").tobytes(),
    }
    pointers, at = struct.pack("<HII", 0, 56, 7), 7 + 56
    for number, body in bodies.items():
        pointers, at = (
            pointers + struct.pack("<HII", number, 16 + len(body), at),
            at + 16 + len(body),
        )
    data = b"".join(section(*pair) for pair in {0: pointers, **bodies}.items())
    return checked(struct.pack("<I", 6 + len(data)) + data)


def biopac(counts=COUNTS, packed=False, promised=720, divider=1, markers=1, marked=250):
    """Version 3.9, with the layouts that bioread declares."""
    from bioread import headers

    def header(kind, length=None, **fields):
        layout = getattr(headers, kind).for_revision(45, "<")._struct_class
        return bytes(layout(**fields, **({length: ctypes.sizeof(layout)} if length else {})))

    data = header(
        "GraphHeader",
        "lExtItemHeaderLen",
        lVersion=45,
        nChannels=2,
        dSampleTime=2,
        bCompressed=packed,
    )
    for name in (b"I", b"II"):
        data += header(
            "ChannelHeader", "lChanHeaderLen", szCommentText=name, szUnitsText=b"mV",
            lBufLength=promised, dAmplScale=0.005, dAmplOffset=-0.5, nVarSampleDivider=divider,
        )  # fmt: skip
    data += header("ForeignHeader", "nLength") + 2 * header("ChannelDTypeHeader", nSize=2, nType=2)
    stored = (counts + 100).astype("<i2")
    data += b"" if packed else stored.T.tobytes()
    data += header("MarkerHeader", lMarkers=markers)
    data += header("MarkerItemHeader", lSample=marked, nTextLength=4) + b"dose\0"
    data += header("JournalHeader", tag=(0x44, 0x33, 0x22, 0x11), lJournalLen=100)
    data += PATIENT.encode().ljust(100)
    if packed:
        data += header("MainCompressionHeader")
        for lead in map(zlib.compress, map(np.ndarray.tobytes, stored)):
            data += header("ChannelCompressionHeader", lCompressedLen=len(lead)) + lead
    return data


WRITERS = {
    "muse.xml": muse,
    "philips.XML": philips,
    "hl7.xml": hl7,
    "dicom.dcm": dicom,
    "ishne.ecg": ishne,
    "scp.scp": scp,
    "biopac.acq": biopac,
}
