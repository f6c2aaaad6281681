"""The short form of a result: a line, and a few rows of a table as text or HTML."""

from __future__ import annotations

import heapq
import html
import math
from collections.abc import Collection, Iterable, Sequence
from decimal import Context, Decimal, Inexact, localcontext
from fractions import Fraction
from itertools import islice
from typing import Any, NamedTuple

from ._pickles import Saved

MOST_ROWS = 12
MOST_NODES = 6
LONGEST_NAME = 30
LONGEST_NUMBER = 11
LONGEST_SHARE = 7


class Table(NamedTuple):
    """The first of `total` rows. A column whose name starts with `<` holds text, and others numbers."""

    columns: Sequence[str]
    rows: Iterable[Sequence[object]]
    total: int


class Shown(Saved):
    """A result that `repr` gives in a line, and `print` and notebooks with a table."""

    def _headline(self) -> str:
        raise NotImplementedError

    def _remarks(self) -> list[str]:
        """Aligned lines that stand before the table."""
        return []

    def _table(self) -> Table:
        return Table((), (), 0)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._headline()}>"

    def __str__(self) -> str:
        cells, on_left, rest = _cells(self._table())
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        pads = [str.ljust if left else str.rjust for left in on_left]
        lines = [
            "  ".join(pad(cell, width) for cell, pad, width in zip(row, pads, widths, strict=True)).rstrip()
            for row in cells
        ]
        return "\n".join(
            filter(None, [f"{type(self).__name__}: {self._headline()}", *self._remarks(), *lines, rest])
        )

    def _repr_html_(self) -> str:
        cells, on_left, rest = _cells(self._table())

        def row(tag: str, texts: list[str]) -> str:
            parts = (
                f'<{tag} style="text-align:{"left" if left else "right"}">{html.escape(text)}</{tag}>'
                for text, left in zip(texts, on_left, strict=True)
            )
            return f"<tr>{''.join(parts)}</tr>"

        page = f"<p><b>{html.escape(type(self).__name__)}</b>: {html.escape(self._headline())}</p>"
        if remarks := "\n".join(self._remarks()):
            page += f"<pre>{html.escape(remarks)}</pre>"
        if cells:
            body = "".join(row("td", texts) for texts in cells[1:])
            page += f"<table><thead>{row('th', cells[0])}</thead><tbody>{body}</tbody></table>"
        if rest:
            page += f"<p>{rest}</p>"
        # The classes keep a notebook from reading dollar signs in names as mathematics.
        return f'<div class="tex2jax_ignore mathjax_ignore">{page}</div>'


def _cells(table: Table) -> tuple[list[list[str]], list[bool], str]:
    """The header and the rows, which columns are set on the left, and a line on the rows left out."""
    rows = [[cell(value) for value in row] for row in islice(table.rows, MOST_ROWS)]
    header = [column.removeprefix("<") for column in table.columns]
    rest = f"and {table.total - len(rows):,} more" if table.total > len(rows) else ""
    return [header, *rows] if rows else [], [column.startswith("<") for column in table.columns], rest


def cell(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.4f}"
    if isinstance(value, Fraction):
        # A weight is a decimal, as in the user's data.
        with localcontext(Context(prec=LONGEST_NUMBER)) as context:
            text = f"{Decimal(value.numerator) / value.denominator:f}"
            return _rounded(value) if context.flags[Inexact] or len(text) > LONGEST_NUMBER else text
    return str(value)


def fraction(value: Fraction) -> str:
    """An α, which need not be a decimal."""
    return str(value) if len(str(value)) <= LONGEST_NUMBER else _rounded(value)


def share(value: Fraction) -> str:
    """A share in a sentence: a short fraction, or else a decimal that is rounded down."""
    return str(value) if len(str(value)) <= LONGEST_SHARE else grade(value, 4)


def grade(value: Fraction, digits: int = 3) -> str:
    """A share in a column, rounded down."""
    return f"{math.floor(value * 10**digits) / 10**digits:.{digits}f}"


def _rounded(value: Fraction) -> str:
    return f"≈{Decimal(value.numerator) / value.denominator:.6g}"


def name(node: Any) -> str:
    """A node's text, short and with control characters spelled out."""
    text = str(node)
    text = text if len(text) <= LONGEST_NAME else text[: LONGEST_NAME - 1] + "…"
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text)


def names(nodes: Collection[Any]) -> str:
    """The first few nodes. Those of a set are sorted by their text, so that each run shows the same."""
    is_set = isinstance(nodes, set | frozenset)
    first = heapq.nsmallest(MOST_NODES, map(str, nodes)) if is_set else islice(nodes, MOST_NODES)
    rest = f" and {len(nodes) - MOST_NODES:,} more" if len(nodes) > MOST_NODES else ""
    return ", ".join(map(name, first)) + rest


def counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
