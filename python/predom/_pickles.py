"""The pickled form of graphs and results.

A pickle calls `restore` with the name of a class, `VERSION`, and the attributes that the class lists
as `_saved`. Every later release has to open it. So the functions here keep their names and their
module, and a change to a saved attribute needs a new version, which `restore` makes from the older.
"""

from __future__ import annotations

import copyreg
import importlib
import sys
from typing import Any, ClassVar

from . import _native
from ._job import Job

# Versions 2 and 3 add attributes. What an earlier one lacks, a class has as a default or computes when asked.
VERSION = 3


class Saved:
    """A value that pickles. Whatever it does not list as `_saved` it has to compute when asked."""

    _saved: ClassVar[tuple[str, ...]]
    _kind: ClassVar[str]
    _kinds: ClassVar[dict[str, type[Saved]]] = {}

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if cls.__module__.startswith("predom."):
            cls._kind = cls.__name__
            Saved._kinds[cls._kind] = cls

    def __reduce__(self) -> tuple[Any, ...]:
        state = {name: getattr(self, name) for name in self._saved}
        parts = {name: value._as_part for name, value in state.items() if isinstance(value, Saved)}
        return restore, (self._kind, VERSION, state | parts)

    @property
    def _as_part(self) -> Saved:
        """What stands for this value in the pickle of another."""
        return self

    @classmethod
    def _from_state(cls, state: dict[str, Any]) -> Saved:
        value = object.__new__(cls)
        vars(value).update(state)
        return value


def restore(kind: str, version: int, state: dict[str, Any]) -> Saved:
    if version > VERSION or kind not in Saved._kinds:
        raise ValueError(
            f"the pickle holds a {kind} of format version {version}, "
            f"and this release reads up to {VERSION}; upgrade predom"
        )
    return Saved._kinds[kind]._from_state(state)


def restore_graph(content: bytes) -> _native.Graph:
    return _native.Graph.from_bytes(content, Job())


def restore_index(content: bytes) -> _native.Index:
    return _native.Index.from_bytes(content, Job())


def _lend_numpy_its_later_names() -> None:
    """NumPy 2 pickles an array by modules of `numpy._core`, which NumPy 1 has under `numpy.core`.

    A pickle names `restore` before any array, so this has run by then. `numpy._core` itself stays
    absent, since other packages tell the two versions apart by it.
    """
    for name in ("multiarray", "numeric"):
        try:
            importlib.import_module(f"numpy._core.{name}")
        except ImportError:
            sys.modules[f"numpy._core.{name}"] = importlib.import_module(f"numpy.core.{name}")


_lend_numpy_its_later_names()
copyreg.pickle(_native.Graph, lambda graph: (restore_graph, (graph.to_bytes(Job()),)))
copyreg.pickle(_native.Index, lambda index: (restore_index, (index.to_bytes(Job()),)))
