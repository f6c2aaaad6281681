"""No result replaces a file that it was made from."""

from __future__ import annotations

import os
from typing import Any

from . import _native


class FromFile(dict[Any, str]):
    """Labels that remember their `path`. They copy and pickle as a plain dict."""

    path: object = None

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)


def inputs(*given: Any) -> tuple[str, ...]:
    """Those of the `given` arguments that are files, by names that outlast a change of folder."""
    named = (one.path if isinstance(one, FromFile) else one for one in given)
    paths = (path for path in named if isinstance(path, str | os.PathLike) and os.path.isfile(path))
    return tuple(os.path.abspath(path) for path in paths)


def refuse_inputs(path: str | os.PathLike[str], *sources: tuple[str, ...]) -> None:
    if any(_native.is_same_file(source, path) for paths in sources for source in paths):
        raise ValueError(f"{os.fspath(path)} is also an input, which would be lost; save under another name")
