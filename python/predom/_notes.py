"""Passing the readers' notes and errors on, with keywords in place of the command's flags."""

from __future__ import annotations

import inspect
import logging
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from ._errors import InputNote, InputWarning, ReadError, ResultNote, Unwritable

_SWITCHES = {
    "header": "header=True",
    "no-header": "header=False",
    "no-rounding": "rounding=False",
    "one-mode": "two_mode=False",
    "two-mode": "two_mode=True",
    "unweighted": "weight=None",
}
# The flags that take a value, each with the values that are words.
_OPTIONS = {
    "cluster-column": "",
    "decimal-mark": "point comma",
    "delimiter": "comma semicolon tab space",
    "encoding": "",
    "format": "edgelist matrix metis mtx gml graphml gexf pajek json sif",
    "names": "id label",
    "part-order": "graph numbers",
    "repeats": "auto sum max",
    "sheet": "",
    "source-column": "",
    "target-column": "",
    "vertex-column": "",
    "weight": "",
}
_FLAG = re.compile(rf"""--({"|".join([*_SWITCHES, *_OPTIONS])})\b( \w+| "[^"]*"| '[^']*')?""")


def _keyword(match: re.Match[str]) -> str:
    flag, following = match[1], match[2] or ""
    if flag in _SWITCHES:
        return _SWITCHES[flag] + following
    keyword, value = flag.replace("-", "_") + "=", following.strip()
    if value in _OPTIONS[flag].split():
        return f'{keyword}"{value}"'
    return keyword + (value if value.isdigit() or value.startswith(("'", '"')) else following)


def with_keywords(text: str, function: str) -> str:
    """`text` with each flag as the keyword that `function` takes."""
    text, count = _FLAG.subn(_keyword, text)
    # Flags that follow each other become a list of arguments.
    text = re.sub(r"""(=(?:\w+|"[^"]*"|'[^']*')) (?=\w+=)""", r"\1, ", text) if count > 1 else text
    return f"{text} [see {function}]" if count else text


@contextmanager
def errors_of(function: str) -> Iterator[None]:
    """Rewrites the errors of readers and exports for the callers of `function`."""
    try:
        yield
    except ReadError as error:
        raise ReadError(with_keywords(str(error), function), error.line) from None
    except Unwritable as error:
        raise ValueError(with_keywords(str(error), function)) from None


def tell(told: Iterable[tuple[str, str]], function: str) -> tuple[str, ...]:
    """Issues notes, each a kind and a text, and returns their texts.

    A guess that leaves the user nothing to choose, such as a file's format, is only logged.
    """
    notes = []
    for kind, text in told:
        notes.append(with_keywords(text, function))
        if kind == "guess" and notes[-1] == text:
            logging.getLogger("predom").info("%s", text)
        else:
            warnings.warn(notes[-1], InputWarning if kind == "warning" else InputNote, stacklevel=_depth())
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
