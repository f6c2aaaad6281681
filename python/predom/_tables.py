"""The edges of a pandas table."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._convert import DEFAULT_WEIGHT, from_dense
from ._edges import Edges
from ._optional import require

_NAMES_OF_ENDS = [("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v"), ("parent", "child")]


def from_table(table: Any, weight: Any, source: Any, target: Any) -> Edges:
    """A row for each edge, or else a matrix with the same nodes along both axes."""
    if not table.columns.is_unique:
        raise ValueError(f"the table's columns ({_listed(table.columns)}) need distinct names")
    if source is None and target is None and _is_matrix(table):
        edges = from_dense(table.loc[:, table.index].to_numpy(), weight)
        edges.nodes = tuple(table.index.tolist())
        return edges

    weight_column = _find(table, weight) if weight == DEFAULT_WEIGHT else weight
    for given in (source, target, weight_column):
        if given is not None and given not in table.columns:
            raise ValueError(f"the table has no column {given!r}, only {_listed(table.columns)}")
    others = [column for column in table.columns if column != weight_column]
    notes: list[tuple[str, str]] = []
    if source is None or target is None:
        source, target = _find_ends(table, others, source, target, notes)
    if source == target:
        raise ValueError(f"both ends are in the column {source!r}; give two columns")

    edges = _from_ends(table[source], table[target])
    edges.notes = notes
    if weight_column is not None:
        edges.weights = _numbers(table[weight_column])
    elif weight is not None:
        unused = [name for name in others if name not in (source, target) and table[name].dtype.kind in "iuf"]
        if unused:
            notes.append(("guess", f"read the table as unweighted (--weight picks one of {_listed(unused)})"))
    return edges


def _is_matrix(table: Any) -> bool:
    if table.empty or len(table.index) != len(table.columns) or set(table.index) != set(table.columns):
        return False
    # With no labels, two or three rows of edges have this shape too. They are seldom symmetric.
    unlabelled = table.index.equals(require("pandas").RangeIndex(len(table)))
    return not (unlabelled and len(table) <= 3) or np.array_equal(table.to_numpy(), table.to_numpy().T)


def _find(table: Any, name: str) -> Any:
    """The column with this name, or else with this name in another case, or None."""
    if name in table.columns:
        return name
    return next((column for column in table.columns if str(column).strip().lower() == name), None)


def _find_ends(
    table: Any, columns: list[Any], source: Any, target: Any, notes: list[tuple[str, str]]
) -> tuple[Any, Any]:
    pairs = [(_find(table, first), _find(table, second)) for first, second in _NAMES_OF_ENDS]
    if len(columns) == 2:
        pairs += [(columns[0], columns[1]), (columns[1], columns[0])]
    for first, second in pairs:
        if first is not None and second is not None and source in (None, first) and target in (None, second):
            return first, second
    if source is None and target is None and len(columns) > 2:
        first, second = columns[:2]
        if table[first].isin(table[second]).any():
            doubt = f"took the ends from the columns {first!r} and {second!r}, which share values"
            notes.append(("warning", f"{doubt}; say so with --source-column and --target-column"))
            return first, second
    raise ValueError(
        f"it is not clear which of the columns {_listed(table.columns)} are the ends of the edges; "
        "pick them with source_column= and target_column= of predom.Graph"
    )


def _from_ends(tails: Any, heads: Any) -> Edges:
    """Numbers the nodes by their first mention, row by row."""
    pandas = require("pandas")
    if tails.dtype != heads.dtype:
        tails, heads = tails.astype(object), heads.astype(object)
    by_row = np.arange(2 * len(tails)).reshape(2, -1).T.ravel()
    ends, nodes = pandas.factorize(pandas.concat([tails, heads], ignore_index=True).take(by_row))
    if (ends < 0).any():
        raise ValueError(f"row {tails.index[(ends < 0).argmax() // 2]} lacks an end; fill it in, or drop it")
    return Edges(tuple(nodes.tolist()), ends[0::2], ends[1::2])


def _numbers(column: Any) -> NDArray[Any]:
    """A column's values in their own width, with NaN for a missing one."""
    if column.hasnans:
        return np.asarray(column.to_numpy(dtype=object, na_value=np.nan))
    return np.asarray(column.to_numpy(dtype=getattr(column.dtype, "numpy_dtype", None)))


def _listed(columns: Any) -> str:
    return ", ".join(map(repr, columns))
