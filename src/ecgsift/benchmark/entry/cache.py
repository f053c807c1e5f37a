"""The cache of records is in signals/."""

from ecgsift.signals.cache import cached, default_cache

__all__ = ["cached", "default_cache"]
