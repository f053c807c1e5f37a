"""One HTML page that shows a whole recording before and after cleaning, with no network."""

from ecgsift.cleaning.viewer.page import write_page

__all__ = ["write_page"]
