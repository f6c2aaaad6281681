"""The graph in a table. The reader of files decides which columns are what."""

from __future__ import annotations

from math import isclose
from typing import Any, NamedTuple

import numpy as np

from . import _native
from ._convert import DEFAULT_WEIGHT, SIDES, from_dense
from ._edges import Edges, Node
from ._frames import Frame
from ._job import SERIAL
from ._notes import errors_of, tell

# About so many cells of a long table are looked at, but at least so many rows.
_SAMPLED_CELLS = 20_000
_FEWEST_ROWS = 100


class MatrixText(NamedTuple):
    """A matrix that is left to the reader of files, with the node that each name stands for."""

    content: bytes
    nodes: dict[str, Node]


def from_table(
    frame: Frame, weight: Any, options: dict[str, Any]
) -> tuple[Edges | MatrixText, tuple[str, ...]]:
    """The edges, and the notes that have been issued. `options` has the keywords about tables."""
    is_open = options["source_column"] is None and options["target_column"] is None
    if (
        is_open
        and options["format"] != "edgelist"
        and not options["two_mode"]
        and _has_the_same_labels(frame)
    ):
        return _plain_matrix(frame, weight) or _matrix_text(frame), ()

    picks = {name: options[name] for name in ("source_column", "target_column")}
    picks["weight"] = None if weight == DEFAULT_WEIGHT else weight
    for label in picks.values():
        if label is not None and label not in frame.columns:
            raise ValueError(f"the table has no column {label!r}, only {frame.listed()}")
    has_index = is_open and frame.height > 0 and isinstance(frame.index[0], str)
    options = options | {"unweighted": weight is None}
    while True:
        labels = [None] * has_index + frame.columns
        numbers = {name: None if label is None else labels.index(label) + 1 for name, label in picks.items()}
        with errors_of("predom.Graph", labels):
            found, told = _native.table_layout(_sample(frame, has_index), options | numbers, SERIAL)
        if found is None:
            return _matrix_text(frame), ()
        (source, target), weights, spare = found
        if has_index and 0 in (source, target):
            has_index = False
        elif weight == DEFAULT_WEIGHT and weights is not None and _is_unfit_guess(frame, weights - has_index):
            options["unweighted"] = True
        else:
            break
    edges = frame.ends(source - has_index, target - has_index)
    edges.origin = str(labels[source]), str(labels[target])
    if weights is not None:
        edges.weights = frame.numbers(weights - has_index)
    elif spare:
        others = f" picks one of {', '.join(repr(labels[at]) for at in spare)})"
        told.append(("guess", ["read the table as unweighted (", [("weight", None)], others]))
    return _in_two_modes(edges) if options["two_mode"] else edges, tell(told, "predom.Graph", labels)


def _is_square(frame: Frame) -> bool:
    """Whether it is so but for a column of names, and totals."""
    return abs(frame.height - len(frame.columns)) <= 2


def _starts_with_words(frame: Frame) -> bool:
    return bool(frame.columns) and all(isinstance(cell, str) for cell in frame.objects(0))


def _sample(frame: Frame, has_index: bool) -> str:
    count = max(_FEWEST_ROWS, _SAMPLED_CELLS // max(len(frame.columns), 1))
    if frame.height <= count or _is_square(frame):
        return frame.as_csv(has_index)
    # Runs of rows show a column that counts up, as the first rows alone would not show a sorted table.
    starts = np.linspace(0, frame.height - _FEWEST_ROWS, count // _FEWEST_ROWS).astype(int)
    return frame.as_csv(has_index, np.unique(starts[:, None] + np.arange(_FEWEST_ROWS)).tolist())


def _is_unfit_guess(frame: Frame, at: int) -> bool:
    """Whether a column that is not called `weight` holds what no weight can be."""
    if str(frame.columns[at]).strip().lower() == DEFAULT_WEIGHT:
        return False
    values = frame.numbers(at)
    return values.dtype.kind not in "biuf" or not (np.isfinite(values) & (values >= 0)).all()


def _in_two_modes(edges: Edges) -> Edges:
    ends = np.column_stack([2 * edges.tails.astype(np.int64), 2 * edges.heads.astype(np.int64) + 1]).ravel()
    keys, firsts, positions = np.unique(ends, return_index=True, return_inverse=True)
    order = np.argsort(firsts)
    nodes = tuple(f"{SIDES[key % 2]}{edges.nodes[key // 2]}" for key in keys[order].tolist())
    ends = np.argsort(order)[positions]
    return Edges(nodes, ends[0::2], ends[1::2], edges.weights)


def _places(frame: Frame) -> dict[Node, int]:
    """The column of each row that has one of its label, or of that label's text."""
    columns = {label: at for at, label in enumerate(frame.columns)}
    return {row: at for row in frame.index if (at := columns.get(row, columns.get(str(row)))) is not None}


def _has_the_same_labels(frame: Frame) -> bool:
    if not 0 < frame.height == len(frame.columns) or len(_places(frame)) < frame.height:
        return False
    if not frame.counts_rows or frame.height > 3:
        return True
    # With no labels, two or three rows of edges have this shape too. They are seldom symmetric.
    columns = [frame.numbers(at, 0).tolist() for at in range(frame.height)]
    return columns == [list(row) for row in zip(*columns, strict=True)]


def _plain_matrix(frame: Frame, weight: Any) -> Edges | None:
    """The edges of a matrix that needs no judgement: it has no text, and its last row holds no totals."""
    places = _places(frame)
    columns = [frame.numbers(at, 0) for at in places.values()]
    if any(isinstance(cell, str) for column in columns if column.dtype == object for cell in column):
        return None
    if columns[-1][-1] and all(isclose(sum(column[:-1]), column[-1], rel_tol=1e-3) for column in columns):
        return None
    widths = {column.dtype for column in columns}
    if len(widths) > 1 and np.dtype(np.float32) in widths:
        columns = [np.fromiter(column, object, len(column)) for column in columns]
    edges = from_dense(np.column_stack(columns), weight)
    edges.nodes = tuple(places)
    return edges


def _matrix_text(frame: Frame) -> MatrixText:
    has_index = not (frame.counts_rows and _starts_with_words(frame))
    nodes = {str(node): node for node in (*frame.columns, *(frame.index if has_index else ()))}
    return MatrixText(frame.as_csv(has_index).encode(), nodes)
