"""The encoding of a table or a header, for when --encoding does not give it."""

import math

# Among all that the library knows, a lone micro sign would pass for any alphabet.
ENCODINGS = ["ascii", "utf_8", "utf_16", "utf_32", "cp1252", "latin_1"]


def _detect(raw: bytes, encodings: list[str], steps: int, chunk_size: int) -> str:
    from charset_normalizer import from_bytes

    # Numbers and units are in no language, and none is too odd to be text. Latin-1 always fits.
    matches = from_bytes(
        raw,
        steps,
        chunk_size,
        cp_isolation=encodings,
        threshold=math.inf,
        language_threshold=math.inf,
        preemptive_behaviour=False,
    )
    # A column of Unicode minus signs looks odd to the library, but is valid UTF-8 by no accident.
    match = max(matches, key=lambda match: match.encoding == "utf_8" and match.multi_byte_usage)
    return "utf-8-sig" if match.encoding in ("ascii", "utf_8") else match.encoding.replace("_", "-")


def table_encoding(head: bytes) -> str:
    """From its first bytes, which are enough to tell UTF-16 that has no byte-order mark."""
    return _detect(head, [*ENCODINGS, "utf_16_le", "utf_16_be"], steps=20, chunk_size=512)


def header_encoding(raw: bytes) -> str:
    """A field such as "°C" is too short to be judged by its looks, so only its bytes decide."""
    return _detect(raw, ENCODINGS, steps=1, chunk_size=1)
