"""The one exception that means "the input is at fault"."""


class InputError(ValueError):
    """Bad data, options or settings. Entry points print the message without a traceback."""
