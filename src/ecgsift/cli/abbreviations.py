"""A shortened flag keeps the meaning that it had in a release, whatever flags have come since."""

_READING = "decimal delimiter encoding fs leads units"
_DENOISE = f"{_READING} method option output plot reference snr"
# Each command's flags, release by release.
RELEASED_FLAGS = {
    "reproduce": ["configfile cores demo"],
    "denoise": [_DENOISE, f"{_DENOISE} batch format gain jobs profile quality variable"],
    "inspect": [f"{_READING} gain json variable"],
    "benchmark": ["all-leads cache one-process output sample timeout whole-deepfilter"],
}


def _in_full(word: str, command: str) -> str:
    start, equals, value = word.partition("=")
    for names in RELEASED_FLAGS.get(command, []) if start.startswith("--") else []:
        fitting = [name for name in ("help", *names.split()) if name.startswith(start[2:])]
        if len(fitting) == 1:
            return f"--{fitting[0]}{equals}{value}"
    return word


def spell_out(words: list[str]) -> list[str]:
    """The command line with such flags in full. What follows -- is left alone."""
    end = words.index("--") if "--" in words else len(words)
    return [_in_full(word, words[0]) for word in words[:end]] + words[end:]
