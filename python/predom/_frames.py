"""A pandas or Polars table, behind what both have."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._convert import SIDES
from ._edges import Edges, encodable, is_missing
from ._optional import is_instance, require


def is_frame(data: object) -> bool:
    return is_instance(data, "pandas", "DataFrame") or is_instance(data, "polars", "DataFrame")


class Frame:
    def __init__(self, table: Any) -> None:
        self._is_pandas = is_instance(table, "pandas", "DataFrame")
        # After a `groupby`, the ends are levels of the index.
        table = self._table = table.reset_index() if self._is_pandas and table.index.nlevels > 1 else table
        self.columns: list[Any] = list(table.columns)
        self.height = len(table)
        self.index: Any = table.index if self._is_pandas else range(self.height)
        if len(set(self.columns)) < len(self.columns):
            raise ValueError(f"the table's columns ({self.listed()}) need distinct names")

    def listed(self) -> str:
        return ", ".join(map(repr, self.columns))

    @property
    def counts_rows(self) -> bool:
        """Whether the rows have no labels of their own."""
        return not self._is_pandas or bool(self.index.equals(require("pandas").RangeIndex(self.height)))

    def _series(self, at: int) -> Any:
        return self._table.iloc[:, at] if self._is_pandas else self._table.to_series(at)

    def objects(self, at: int) -> list[Any]:
        return list(self._series(at).to_list())

    def numbers(self, at: int, missing: float = np.nan) -> NDArray[Any]:
        """A column's values in their own width, with `missing` for each gap."""
        series = self._series(at)
        if not self._is_pandas:
            return np.asarray(
                (
                    series.fill_null(missing) if series.dtype.is_numeric() and series.null_count() else series
                ).to_numpy()
            )
        width = getattr(series.dtype, "numpy_dtype", series.dtype)
        if not series.hasnans:
            return np.asarray(series.to_numpy(dtype=width if isinstance(width, np.dtype) else None))
        return np.asarray(series.to_numpy(dtype=width if width.kind == "f" else object, na_value=missing))

    def ends(self, source: int, target: int, two_mode: bool) -> Edges:
        """Numbers the nodes by their first mention, row by row. A missing end is −1."""
        if self._is_pandas:
            pandas, tails, heads = require("pandas"), self._series(source), self._series(target)
            if tails.dtype != heads.dtype:
                tails, heads = tails.astype(object), heads.astype(object)
            by_row = np.arange(2 * len(tails)).reshape(2, -1).T.ravel()
            ends, found = pandas.factorize(pandas.concat([tails, heads], ignore_index=True).take(by_row))
            nodes = found.tolist()
        else:
            cells = list(chain.from_iterable(zip(self.objects(source), self.objects(target), strict=True)))
            nodes = [node for node in dict.fromkeys(cells) if not is_missing(node)]
            position = {node: at for at, node in enumerate(nodes)}
            ends = np.fromiter((position.get(cell, -1) for cell in cells), np.int64, len(cells))
        # A gap turns a column of integers into floats.
        if any(isinstance(node, float) for node in nodes) and all(map(_is_whole, nodes)):
            nodes = list(map(int, nodes))
        # In a file, 7 and "7" would be one name.
        if len({isinstance(node, str) for node in nodes}) > 1:
            numbers: dict[Any, int] = {}
            texts = (str(int(node)) if _is_whole(node) else node for node in nodes)
            merged = np.array([*(numbers.setdefault(text, len(numbers)) for text in texts), -1])
            nodes, ends = (
                [nodes[at] for at in np.unique(merged[:-1], return_index=True)[1].tolist()],
                merged[ends],
            )
        if two_mode:
            given = np.flatnonzero(ends >= 0)
            keys, firsts, places = np.unique(
                2 * ends[given] + given % 2, return_index=True, return_inverse=True
            )
            order = np.argsort(firsts)
            nodes = [f"{SIDES[key % 2]}{nodes[key // 2]}" for key in keys[order].tolist()]
            ends[given] = np.argsort(order)[places]
        return Edges(tuple(nodes), ends[0::2], ends[1::2])

    def part(self, rows: slice | list[int], width: int | None = None) -> Frame:
        return Frame(self._table.iloc[rows, :width] if self._is_pandas else self._table[rows, :width])

    def as_csv(self, has_index: bool, has_header: bool = True) -> str:
        """The table as a file would hold it."""
        columns: list[Iterable[Any]] = [
            self.numbers(at) if self._is_float(at) else self.objects(at) for at in range(len(self.columns))
        ]
        text = io.StringIO()
        writer = csv.writer(text, quoting=csv.QUOTE_ALL, lineterminator="\n")
        if has_header:
            writer.writerow([""] * has_index + [str(name) for name in self.columns])
        for row in zip(*[self.index] * has_index, *columns, strict=True):
            writer.writerow(_text(cell) for cell in row)
        return encodable([text.getvalue()])[0]

    def is_numeric(self, at: int) -> bool:
        return str(self._series(at).dtype).lower().startswith(("int", "uint", "float"))

    def _is_float(self, at: int) -> bool:
        return str(self._series(at).dtype).lower().startswith("float")


def _is_whole(node: Any) -> bool:
    return isinstance(node, int) or (isinstance(node, float) and node.is_integer())


def _text(cell: Any) -> str:
    return "" if not isinstance(cell, Iterable) and is_missing(cell) else str(cell)
