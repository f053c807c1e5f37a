"""Text from a user's files, made safe for the place where it is shown."""

import re
import unicodedata

# Controls, format marks that can reorder a line, bytes that were no UTF-8, and line breaks.
UNPRINTABLE = {"Cc", "Cf", "Cs", "Zl", "Zp"}
# Up to the last @, since a password may hold any character. The scheme may have been forgotten.
CREDENTIALS = re.compile(r"(?<=://)(?!/).*@|^[^\s/:]+:(?!//)\S+@")


def printable(text: str) -> str:
    r"""With what a terminal would obey written out, as in \x1b."""
    return "".join(
        ascii(char)[1:-1] if unicodedata.category(char) in UNPRINTABLE else char for char in text
    )


def as_cell(text: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def without_password(text: str) -> str:
    """With the user and password of a URL hidden. The user may be a token."""
    return CREDENTIALS.sub("***@", text)
