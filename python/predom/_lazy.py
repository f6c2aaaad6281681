"""Properties that are computed once, with no lock.

Before Python 3.12, `functools.cached_property` holds one lock for all instances while it computes. A child
that is forked meanwhile waits for that lock for ever. Here two threads may both compute, and one value stays.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

__all__ = ["cached_property"]

if TYPE_CHECKING:
    from functools import cached_property
else:

    class cached_property:
        def __init__(self, compute: Callable[[Any], Any]) -> None:
            self.func, self.__doc__, self.__module__ = compute, compute.__doc__, compute.__module__

        def __get__(self, instance: Any, owner: type | None = None) -> Any:
            if instance is None:
                return self
            return vars(instance).setdefault(self.func.__name__, self.func(instance))
