"""Passing the library's notes and errors on, with a keyword for each remedy."""

from __future__ import annotations

import inspect
import logging
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeAlias

from ._errors import InputNote, ReadError, ResultNote, Unreadable, Unwritable

# An option of the library, with its setting unless that is for the user to choose.
Remedy: TypeAlias = tuple[str, bool | int | str | None]
Phrases: TypeAlias = list[str | list[Remedy]]
# Notes, each of the kind "guess", "mirrored", "fact" or "rule".
Told: TypeAlias = list[tuple[str, Phrases]]

# The options whose keywords differ from them.
_KEYWORDS = {
    "unweighted": "weight=None",
    "forbid_rounding": "rounding=False",
    "allow_rounding": "rounding=True",
}


def keywords(remedies: list[Remedy], columns: Sequence[Any] = ()) -> str:
    """The `remedies` as arguments. A table's `columns`, if given, go by label and not by number."""

    def keyword(option: str, setting: bool | int | str | None) -> str:
        name = "match" if option == "matching" else option
        if setting is None:
            return f"{name}="
        if isinstance(setting, str):
            return f'{name}="{setting}"'
        return f"{name}={columns[setting - 1] if columns and type(setting) is int else setting!r}"

    return ", ".join(_KEYWORDS.get(option) or keyword(option, setting) for option, setting in remedies)


def remedies_in(phrases: Phrases) -> list[list[Remedy]]:
    return [phrase for phrase in phrases if not isinstance(phrase, str)]


def spelled(phrases: Phrases, function: str, columns: Sequence[Any] = ()) -> str:
    """The text, with each remedy as the keyword that `function` takes."""
    text = "".join(phrase if isinstance(phrase, str) else keywords(phrase, columns) for phrase in phrases)
    return f"{text} [see {function}]" if remedies_in(phrases) and function else text


@contextmanager
def errors_of(function: str, columns: Sequence[Any] = ()) -> Iterator[None]:
    """Spells the errors of readers and exports for the callers of `function`."""
    try:
        yield
    except Unreadable as error:
        raise ReadError(spelled(error.args[0], function, columns), error.args[1]) from None
    except Unwritable as error:
        raise ValueError(spelled(error.args[0], function)) from None


def tell(told: Told, function: str, columns: Sequence[Any] = ()) -> tuple[str, ...]:
    """Returns the texts of notes. A rule that changed the input is a warning, and the rest is logged."""
    notes = []
    for kind, phrases in told:
        notes.append(spelled(phrases, function, columns))
        if kind != "rule":
            logging.getLogger("predom").info("%s", notes[-1])
        else:
            warnings.warn(notes[-1], InputNote, stacklevel=_depth())
    return tuple(notes)


def advise(advice: str | None) -> None:
    """Issues the library's advice on a result, if it has any."""
    if advice is not None:
        warnings.warn(advice, ResultNote, stacklevel=_depth())


def _depth() -> int:
    """The `stacklevel`, for this function's caller, of the first frame outside the package."""
    depth, frame = 0, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        depth, frame = depth + 1, frame.f_back
    return depth
