"""The graph in a table. The reader of files decides which columns are what."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from . import _native
from ._convert import DEFAULT_WEIGHT, from_dense
from ._display import counted
from ._edges import Edges, Node
from ._frames import Frame
from ._job import SERIAL
from ._notes import errors_of

# The reader looks at this many rows from the top, and at about so many cells of a long table.
_TOP_ROWS = 100
_SAMPLED_CELLS = 20_000
# Below the top of a table that may be a square matrix, it looks at no more cells of a row than this.
_LEADING_CELLS = 24


class MatrixText(NamedTuple):
    """A matrix that is left to the reader of files, with the node that each name stands for."""

    content: bytes
    nodes: dict[str, Node]


def from_table(frame: Frame, weight: Any, options: dict[str, Any]) -> Edges | MatrixText:
    """The edges. `options` has the keywords about tables."""
    picks = {name: options[name] for name in ("source_column", "target_column")}
    picks["weight"] = None if weight == DEFAULT_WEIGHT else weight
    for label in picks.values():
        if label is not None and label not in frame.columns:
            raise ValueError(f"the table has no column {label!r}, only {frame.listed()}")
    has_index = not frame.counts_rows
    labels = [None] * has_index + frame.columns
    numbers = {name: None if label is None else labels.index(label) + 1 for name, label in picks.items()}
    with errors_of("predom.Graph", labels):
        found, totals = _native.table_layout(
            _sample(frame, has_index), options | numbers | {"unweighted": weight is None}, SERIAL
        )
    if found is None:
        plain = None if totals or options["two_mode"] else _plain_matrix(frame, weight)
        return plain or _matrix_text(frame, has_index)
    (source, target), weights, spare = found
    if has_index and 0 in (source, target):
        raise ValueError("an end of the edges is in the table's index; make it a column with reset_index()")
    edges = frame.ends(source - has_index, target - has_index, bool(options["two_mode"]))
    if weights is not None:
        edges.weights = frame.numbers(weights - has_index)
    _drop_lone_ends(edges)
    edges.origin = str(labels[source]), str(labels[target])
    if weights is None and spare and weight is not None:
        others = f" picks one of {', '.join(repr(labels[at]) for at in spare)})"
        edges.notes.append(("guess", ["read the table as unweighted (", [("weight", None)], others]))
    return edges


def _sample(frame: Frame, has_index: bool) -> str:
    count = max(_TOP_ROWS, _SAMPLED_CELLS // max(len(frame.columns), 1))
    if frame.height <= count:
        return frame.as_csv(has_index)
    if frame.height <= len(frame.columns) + 1:
        rest = frame.part(slice(_TOP_ROWS, None), _LEADING_CELLS).as_csv(has_index, has_header=False)
        return frame.part(slice(_TOP_ROWS)).as_csv(has_index) + rest
    # Runs of rows show a column that counts up, as the first rows alone would not show a sorted table.
    starts = np.linspace(0, frame.height - _TOP_ROWS, count // _TOP_ROWS).astype(int)
    rows = set((starts[:, None] + np.arange(_TOP_ROWS)).ravel().tolist())
    # The extremes of a column show that it is not constant.
    for values in map(frame.numbers, filter(frame.is_numeric, range(len(frame.columns)))):
        if values.dtype.kind in "iuf" and not np.isnan(values).all():
            rows |= {int(np.nanargmin(values)), int(np.nanargmax(values))}
    return frame.part(sorted(rows)).as_csv(has_index)


def _drop_lone_ends(edges: Edges) -> None:
    """Takes out the rows with a missing end, whose other end stays a node."""
    whole = (edges.tails >= 0) & (edges.heads >= 0)
    if not whole.all():
        edges.tails, edges.heads = edges.tails[whole], edges.heads[whole]
        edges.weights = None if edges.weights is None else np.asarray(edges.weights)[whole]
        rows = counted(int((~whole).sum()), "row")
        edges.notes.append(("rule", [f"took no edge from {rows} with an end missing"]))


def _plain_matrix(frame: Frame, weight: Any) -> Edges | None:
    """The edges of a matrix that needs no text: it has only numbers, and the same labels on both sides."""
    at = {label: at for at, label in enumerate(frame.columns)}
    places = {row: at.get(row, at.get(str(row))) for row in frame.index}
    columns = [frame.numbers(place, 0) for place in places.values() if place is not None]
    if not len(columns) == frame.height == len(frame.columns):
        return None
    if any(isinstance(cell, str) for column in columns if column.dtype == object for cell in column):
        return None
    widths = {column.dtype for column in columns}
    if len(widths) > 1 and np.dtype(np.float32) in widths:
        columns = [np.fromiter(column, object, len(column)) for column in columns]
    edges = from_dense(np.column_stack(columns), weight)
    edges.nodes = tuple(places)
    return edges


def _matrix_text(frame: Frame, has_index: bool) -> MatrixText:
    nodes = {str(node): node for node in (*frame.columns, *(frame.index if has_index else ()))}
    return MatrixText(frame.as_csv(has_index).encode(), nodes)
