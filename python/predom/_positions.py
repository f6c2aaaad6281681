"""The user's own picture of a graph."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _native
from ._columns import Floats
from ._frames import Frame, is_frame
from ._graph import Graph, GraphLike
from ._job import SERIAL
from ._notes import errors_of, tell
from ._optional import is_instance


def as_positions(graph: Graph, given: Any, original: GraphLike) -> Floats:
    """The x and the y of each node. `original` is what `graph` was converted from."""
    if isinstance(given, str) and is_instance(original, "anndata", "AnnData") and not os.path.exists(given):
        if given not in original.obsm:
            raise ValueError(f"the AnnData has no obsm[{given!r}], only {list(original.obsm)}")
        given = np.asarray(original.obsm[given])[:, :2]
    elif isinstance(given, str | os.PathLike):
        if not os.path.exists(given):
            raise FileNotFoundError(
                f"positions={given!r} is no file; give an array, a dict or a table's path"
            )
        with errors_of("predom.report"):
            given, told = _native.read_positions(graph._compiled, given, None, SERIAL)
        tell(told, "predom.report")
    elif is_frame(given):
        given = _from_table(graph, Frame(given))
    elif isinstance(given, Mapping):
        for node in graph:
            if node not in given:
                raise ValueError(f"positions= lacks the node {node!r}; give each its x and y")
        given = [given[node] for node in graph]
    array = np.asarray(given, np.float64) if len(given) else np.empty((0, 2))
    if array.shape != (len(graph), 2):
        raise ValueError(
            f"positions= has the shape {array.shape}; give an x and a y for each of {len(graph)} nodes"
        )
    return array


def _from_table(graph: Graph, frame: Frame) -> list[list[float]]:
    """The reader of files decides which columns are what. An index that only counts is no column, unless it
    has just the nodes and nothing else could name them."""
    is_bare = (
        len(frame.columns) == 2 and len(graph) == frame.height and all(row in graph for row in frame.index)
    )
    with errors_of("predom.report"):
        text = frame.as_csv(has_index=is_bare or not frame.counts_rows)
        positions, told = _native.read_positions(graph._compiled, "positions=", text, SERIAL)
    tell(told, "predom.report")
    return positions
