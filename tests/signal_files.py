"""WFDB and EDF files put together byte by byte, so that a test can make any field odd."""

import numpy as np

from ecgsift.recordings.formats import read_recording
from ecgsift.recordings.model import Hints

ADC = np.rint(150 * np.sin(np.arange(720) / 7) + 30 * np.sin(np.arange(720) / 2)).astype(int)
MV = ADC / 200


def read(path, **flags):
    return read_recording(path, Hints(**flags))


def wfdb_record(folder, header, *signals, name="r", encoding="utf-8"):
    """Format 16. `{sum}` in the header is the first signal's checksum."""
    signals = signals or [ADC]
    np.column_stack(signals).astype("<i2").tofile(folder / f"{name}.dat")
    path = folder / f"{name}.hea"
    path.write_bytes(header.format(sum=signals[0].sum() % 65536).encode(encoding))
    return path


def edf_signal(label="ECG", unit="mV", ranges=("-10.24", "10.235", "-2048", "2047"), adc=ADC):
    return label, unit, ranges, adc


def edf_file(folder, *signals, notes=(), bits=16, tail=b"", encoding="utf-8", **changed):
    """Two data records of a second, or one for each text in `notes`."""
    records, size = len(notes) or 2, bits // 8
    family = "BDF" if bits == 24 else "EDF"
    signals = list(signals or [edf_signal()])
    cells = [
        np.asarray(adc, "<i4").view("u1").reshape(-1, 4)[:, :size].reshape(records, -1)
        for *_, adc in signals
    ]
    if notes:
        texts = np.array([text.encode(encoding) for text in notes], "S120")
        cells.append(texts.view("u1").reshape(records, -1))
        signals.append((f"{family} Annotations", "", ("-1", "1", "-32768", "32767"), None))
    about = {
        "version": (b"\xffBIOSEMI" if bits == 24 else "0", 8), "patient": ("X X X X", 80),
        "recording": ("", 80), "day": ("01.02.20", 8), "clock": ("10.20.30", 8),
        "offset": (256 * (1 + len(signals)), 8), "reserved": (f"{family}+C" * bool(notes), 44),
        "records": (records, 8), "duration": (1, 8), "count": (len(signals), 4),
    }  # fmt: skip
    assert changed.keys() <= about.keys()
    fields = [(changed.get(key, value), width) for key, (value, width) in about.items()]
    rows = [
        (label, "", unit, *ranges, "", cell.shape[1] // size, "")
        for (label, unit, ranges, _), cell in zip(signals, cells, strict=True)
    ]
    for column, width in enumerate((16, 80, 8, 8, 8, 8, 8, 80, 8, 32)):
        fields += [(row[column], width) for row in rows]
    header = b"".join(
        (value if isinstance(value, bytes) else str(value).encode(encoding)).ljust(width)
        for value, width in fields
    )
    path = folder / f"r.{family.lower()}"
    path.write_bytes(header + np.hstack(cells).tobytes() + tail)
    return path


def onsets(*seconds):
    return [f"+{onset}\x14\x14\0" for onset in seconds]
