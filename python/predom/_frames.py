"""A pandas or Polars table, behind what both have."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._edges import Edges, encodable, from_objects, is_missing
from ._optional import is_instance, require


def is_frame(data: object) -> bool:
    return is_instance(data, "pandas", "DataFrame") or is_instance(data, "polars", "DataFrame")


class Frame:
    def __init__(self, table: Any) -> None:
        self._table, self._is_pandas = table, is_instance(table, "pandas", "DataFrame")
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

    def ends(self, source: int, target: int) -> Edges:
        """Numbers the nodes by their first mention, row by row."""
        if not self._is_pandas:
            return from_objects(self.objects(source), self.objects(target), None)
        pandas, tails, heads = require("pandas"), self._series(source), self._series(target)
        if tails.dtype != heads.dtype:
            tails, heads = tails.astype(object), heads.astype(object)
        by_row = np.arange(2 * len(tails)).reshape(2, -1).T.ravel()
        ends, nodes = pandas.factorize(pandas.concat([tails, heads], ignore_index=True).take(by_row))
        if (ends < 0).any():
            raise ValueError(
                f"row {self.index[(ends < 0).argmax() // 2]} lacks an end; fill it in, or drop it"
            )
        return Edges(tuple(nodes.tolist()), ends[0::2], ends[1::2])

    def as_csv(self, has_index: bool, rows: list[int] | None = None) -> str:
        """The table as a file would hold it, or some of its `rows`."""
        part = (
            self if rows is None else Frame(self._table.iloc[rows] if self._is_pandas else self._table[rows])
        )
        columns: list[Iterable[Any]] = [
            part.numbers(at) if part._is_float(at) else part.objects(at) for at in range(len(self.columns))
        ]
        text = io.StringIO()
        writer = csv.writer(text, quoting=csv.QUOTE_ALL, lineterminator="\n")
        writer.writerow([""] * has_index + [str(name) for name in self.columns])
        for row in zip(*[part.index] * has_index, *columns, strict=True):
            writer.writerow(_text(cell) for cell in row)
        return encodable([text.getvalue()])[0]

    def _is_float(self, at: int) -> bool:
        return str(self._series(at).dtype).lower().startswith("float")


def _text(cell: Any) -> str:
    return "" if not isinstance(cell, Iterable) and is_missing(cell) else str(cell)
