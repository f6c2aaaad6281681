"""No result replaces a file that it was made from."""

from __future__ import annotations

import os
from typing import Any

from . import _native


def inputs(*given: Any) -> tuple[str, ...]:
    """Those of the `given` arguments that are files, by names that outlast a change of folder."""
    paths = (path for path in given if isinstance(path, str | os.PathLike) and os.path.isfile(path))
    return tuple(os.path.abspath(path) for path in paths)


def refuse_inputs(path: str | os.PathLike[str], *sources: tuple[str, ...]) -> None:
    if any(_native.is_same_file(source, path) for paths in sources for source in paths):
        raise ValueError(f"{os.fspath(path)} is also an input, which would be lost; save under another name")
