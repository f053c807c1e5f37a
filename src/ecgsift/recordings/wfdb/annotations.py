"""WFDB annotation files, after annot(5) of the WFDB Applications Guide.

Each 16-bit word holds a code and ten bits: the time since the last annotation, or a field's value.
wfdb's reader takes any file for one, never returns from some, and drops the notes at sample 0.
"""

import logging
import re
import struct
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from ecgsift.errors import InputError
from ecgsift.recordings.header_text import decode, plain_decimal
from ecgsift.recordings.model import MAX_ANNOTATIONS, Annotation, Ignored
from ecgsift.recordings.wfdb.folder import namesakes

SYMBOLS = {
    code: symbol
    for code, symbol in enumerate(' NLRaVFJASEj/Q~ | sT*D"=pB^t+u?![]en@xf()r')
    if symbol != " "
}
NOTE, LAST_CODE, SKIP, NUM, SUBTYPE, CHANNEL, TEXT = 22, 49, 59, 60, 61, 62, 63
REFERENCE = "atr"  # the annotator of annotations that name none
USUAL = (REFERENCE, "qrs", "ann", "ari", "man", "q1c", "q2c", "pu0", "pu1", "st", "apn")
ANNOTATOR = re.compile(r"(?!(?i:hea|dat|mat|[eb]df|[ct]sv|txt|npy|xlsx)\b)\w{1,20}", re.ASCII)
DEFINITIONS, DEFINITIONS_END = "## annotation type definitions", "## end of definitions"
RESOLUTION = re.compile(r"## time resolution: (\d{1,9}(\.\d*)?)", re.ASCII)
DEFINITION = re.compile(r"(\d\d?) (\S+)", re.ASCII)
DURATION = re.compile(r"(?:^| )duration: (\d{1,12}(?:\.\d+)?)\Z", re.ASCII)
BYTE_ORDER_MARKS = (b"\xff\xfe", b"\xfe\xff")
MAX_BYTES, MAX_TEXT = 1 << 26, 255

log = logging.getLogger(__name__)


class CutShortError(InputError):
    """The file holds annotations up to its end, but not the word that ends them."""


def _entries(raw: bytes) -> Iterator[tuple[int, int, dict[int, int], bytes]]:
    """The time, code, fields and text of each entry. The channel and number carry over."""
    at, time, code, text = 0, 0, None, b""
    fields, skipped = {SUBTYPE: 0, CHANNEL: 0, NUM: 0}, 0
    while at + 2 <= len(raw):
        kind, value = divmod(raw[at] | raw[at + 1] << 8, 1024)
        at += 2
        if kind <= LAST_CODE:
            if code:
                yield time, code, fields, text
            if not (kind or value or skipped):
                if raw[at:].strip(b"\0\xff"):  # the padding of a tape's block may follow
                    break
                return
            time, code, text, skipped, fields[SUBTYPE] = time + skipped + value, kind, b"", 0, 0
        elif kind == SKIP and at + 4 <= len(raw):
            high, low = struct.unpack_from("<hH", raw, at)
            skipped, at = skipped + (high << 16) + low, at + 4
        elif kind == TEXT:
            size = value & 255
            text, at = raw[at : at + size].partition(b"\0")[0], at + size + size % 2
        elif kind in fields:
            fields[kind] = value & 255 if kind == CHANNEL else (value + 128) % 256 - 128
        else:
            break
    else:
        if re.search(rb"[\0-\x08]", raw) and not raw.startswith(BYTE_ORDER_MARKS):  # so no text
            raise CutShortError("it is cut short")
    raise InputError("it is damaged, or no annotation file")


def read_annotations(path: Path, fs: float, encoding: str | None = None) -> list[Annotation]:
    """The file's annotations. `fs` is the record's frame rate, unless the file states its own."""
    if path.stat().st_size > MAX_BYTES:
        raise InputError(f"an annotation file may have at most {MAX_BYTES >> 20} MB")
    annotator = "" if path.suffix[1:].lower() == REFERENCE else path.suffix[1:]
    if encoding and b"\0" in "a".encode(encoding):
        encoding = None  # that is the header's UTF-16, which no note can be in: a zero byte ends it
    symbols, defining = dict(SYMBOLS), False
    found: list[Annotation] = []
    for time, code, fields, raw in _entries(path.read_bytes()):
        text = decode(raw, encoding) if raw else ""
        if time == 0 and code == NOTE and (defining or text.startswith("## ")):
            if resolution := RESOLUTION.match(text):
                fs = float(resolution[1]) or fs
            elif definition := DEFINITION.match(text):
                symbols[int(definition[1])] = definition[2]
            defining = text == DEFINITIONS or (defining and text != DEFINITIONS_END)
            continue
        duration = DURATION.search(text)
        symbol = "" if code == NOTE and text else symbols.get(code, str(code))
        found.append(
            Annotation(
                time / fs, symbol, text[: duration.start()] if duration else text,
                float(duration[1]) if duration else None,
                annotator, fields[SUBTYPE], fields[CHANNEL], fields[NUM],
            )
        )  # fmt: skip
        if len(found) > MAX_ANNOTATIONS:
            raise InputError(f"it has more than {MAX_ANNOTATIONS:,} annotations")
    return found


def annotations_beside(
    header: Path,
    fs: float,
    signal_files: Collection[Path] = (),
    encoding: str | None = None,
    names: Collection[str] | None = None,
) -> Iterator[tuple[Path, list[Annotation] | Ignored]]:
    """The record's annotation files. The header lists none, so `names` or its namesakes are tried."""
    prefix = f"{header.stem}."
    for name in sorted(name for name in names or namesakes(header) if name.startswith(prefix)):
        path, annotator = header.with_name(name), name.removeprefix(prefix)
        if ANNOTATOR.fullmatch(annotator) and path not in signal_files and path.is_file():
            try:
                found = read_annotations(path, fs, encoding)
            except (InputError, OSError) as error:
                if annotator.lower() in USUAL or isinstance(error, CutShortError):
                    yield path, Ignored(name, str(error))
            else:
                if found or annotator.lower() in USUAL:
                    yield path, found


def _word(kind: int, value: int) -> bytes:
    return struct.pack("<H", kind << 10 | value)


def _text_words(text: str, ending: str = "") -> bytes:
    """Latin-1 where that reads back, since wfdb knows no other encoding, and else UTF-8."""
    raw = text.encode("latin-1", "replace")
    if decode(raw) != text:
        raw = text.encode(errors="replace")
    if len(raw) + len(ending) > MAX_TEXT:
        log.warning("WFDB holds only the first %d bytes of the note %r...", MAX_TEXT, text[:40])
        raw = text.encode(errors="replace")[: MAX_TEXT - len(ending)]
        raw = raw.decode(errors="ignore").encode()
    raw += ending.encode()
    return _word(TEXT, len(raw)) + raw + b"\0" * (len(raw) % 2) if raw else b""


def annotation_bytes(annotations: Sequence[Annotation], fs: float) -> bytes:
    """An annotation file, with each at its nearest sample. A duration, which WFDB lacks, ends the text."""
    codes = {symbol: code for code, symbol in SYMBOLS.items()}
    own = sorted(
        {a.symbol for a in annotations if re.fullmatch(r"[!-~]{1,3}", a.symbol)} - {*codes}
    )
    defined = dict(zip(own, range(max(SYMBOLS) + 1, LAST_CODE + 1), strict=False))
    codes |= defined
    words = bytearray()
    if defined:
        lines = [f"{code} {symbol} {symbol}" for symbol, code in defined.items()]
        for line in (DEFINITIONS, *lines, DEFINITIONS_END):
            words += _word(NOTE, 0) + _text_words(line)

    def sample(annotation: Annotation) -> int:
        # Other readers take a note at sample 0 for a definition, and hide it.
        is_note = codes.get(annotation.symbol, NOTE) == NOTE
        return max(round(annotation.onset_s * fs), int(is_note))

    time, channel, num = 0, 0, 0
    for annotation in sorted(annotations, key=sample):
        step, time = sample(annotation) - time, sample(annotation)
        while step > 1023:
            leap = min(step, 2**31 - 1)
            words += _word(SKIP, 0) + struct.pack("<HH", *divmod(leap, 65536))
            step -= leap
        words += _word(codes.get(annotation.symbol, NOTE), step)
        for kind, value, before in (
            (SUBTYPE, annotation.subtype, 0),
            (CHANNEL, annotation.channel, channel),
            (NUM, annotation.num, num),
        ):
            if value != before:
                words += _word(kind, value & 255)
        channel, num = annotation.channel, annotation.num
        text, ending = annotation.text, ""
        if annotation.symbol and annotation.symbol not in codes:
            text = f"{annotation.symbol} {text}".strip()
        if annotation.duration_s is not None:
            ending = " " * bool(text) + f"duration: {plain_decimal(annotation.duration_s, 9)}"
        words += _text_words(text, ending)
    return bytes(words + _word(0, 0))
