"""Exceptions and warnings."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._check import Witness


class InputNote(UserWarning):
    """A rule changed the input: directions were ignored, say, or repeated edges were added up."""


class InputWarning(UserWarning):
    """Nothing issues this, since a doubt about the input is a `ReadError`. Filters may still name it."""


class ResultNote(UserWarning):
    """The result is right, but may not be what was hoped for. The text says why, and what else to ask for."""


class ReadError(ValueError):
    """The input gives no graph or clustering. `line` is the line at fault, from 1, or None."""

    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


class NotACommunity(ValueError):
    """A set had to be a source community, and `witness` shows that it is none."""

    def __init__(self, message: str, witness: Witness) -> None:
        super().__init__(message, witness)
        self.witness = witness

    def __str__(self) -> str:
        return str(self.args[0])


class UnknownNode(KeyError):
    """`node` is no node of the graph. `nearest` has the nodes that look most like it."""

    def __init__(self, node: Any, nearest: tuple[Any, ...] = (), advice: str = "") -> None:
        super().__init__(node)
        self.node = node
        self.nearest = nearest
        self._advice = advice

    def __str__(self) -> str:
        hint = f"; did you mean {' or '.join(map(repr, self.nearest))}?" if self.nearest else ""
        return f"the graph has no node {self.node!r}{self._advice}{hint}"


# Tracebacks and pickles name these where users find them.
for _public in (InputNote, InputWarning, ResultNote, ReadError, NotACommunity, UnknownNode):
    _public.__module__ = "predom"


class BadWeight(Exception):
    """From the compiled part, with an edge's position and the reason. It never reaches the user."""


class NoSource(Exception):
    """From the compiled part, with a set's position and its witness. It never reaches the user."""


class Unmatched(Exception):
    """From the compiled part, with its phrases, the first unknown entry, and whether it is a doubt."""


class Unreadable(Exception):
    """From the compiled part, with its phrases and the line. It reaches the user as a `ReadError`."""


class Unwritable(Exception):
    """From the compiled part, with its phrases. It reaches the user as a `ValueError`."""
