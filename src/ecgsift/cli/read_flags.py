"""The flags that say how to read a file, which `denoise` and `inspect` share."""

import argparse
import codecs
import math
from dataclasses import fields
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ecgsift.recordings.model import Hints

FORMATS_HELP = (
    "Formats go by name: .hea, .dat or no suffix for WFDB; .edf, .rec and .bdf; .csv, .tsv or .txt; "
    ".xlsx, .mat, .npy, .h5 and .hdf5. With the extra ecgsift[formats], also .xml (GE MUSE, Philips, "
    "HL7 aECG), .dcm, .ecg (ISHNE), .scp and .acq. "
    "The limits are 350 million samples over all leads, and 4 GB of CSV."
)


def finite(text: str) -> float:
    try:
        if math.isfinite(value := float(text)):
            return value
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a number")


def _rate(text: str) -> float:
    if (value := finite(text)) <= 0:
        raise argparse.ArgumentTypeError("the rate must be above zero")
    return value


def _encoding(text: str) -> str:
    try:
        return codecs.lookup(text).name
    except LookupError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a known encoding") from None


def add_reading_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("reading").add_argument
    add(
        "--leads",
        type=lambda text: [name.strip() for name in text.split(",")],
        metavar="A,B",
        help="names, or positions from 1 (default: all)",
    )
    add("--fs", type=_rate, metavar="HZ", help="the sampling rate, if the file does not give it")
    add("--units", metavar="U", help="mV, uV, V or counts, if the file does not give them")
    add("--gain", type=finite, metavar="G", help="ADC counts per mV, to turn raw counts into mV")
    add(
        "--variable",
        metavar="NAME",
        help="the array of a .mat or HDF5 file, or the sheet of a workbook",
    )
    add(
        "--delimiter",
        choices=(",", ";", "|", "tab", "space"),
        metavar="D",
        help="between a CSV's cells: , ; | tab or space",
    )
    add(
        "--decimal",
        choices=(".", ","),
        metavar="MARK",
        help="the decimal mark in a table or header: . or ,",
    )
    add(
        "--encoding",
        type=_encoding,
        metavar="E",
        help="the encoding of a table or header, such as cp1251",
    )


def hints_from(options: argparse.Namespace) -> "Hints":
    from ecgsift.recordings.api import checked_hints
    from ecgsift.recordings.model import Hints

    given = {field.name: getattr(options, field.name, None) for field in fields(Hints)}
    return checked_hints(Hints(**given))
