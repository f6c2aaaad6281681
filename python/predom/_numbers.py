"""Exact numbers as arguments."""

from __future__ import annotations

import math
import operator
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np

# A float means its shortest decimal spelling, and a string is a decimal or a fraction such as "7/3".
Exact: TypeAlias = int | float | str | Fraction | Decimal | np.integer[Any] | np.floating[Any]


def as_fraction(name: str, number: Exact) -> Fraction:
    """The value of the argument called `name`, which must not be negative."""
    try:
        fraction = Fraction(str(number))
    except (ValueError, ZeroDivisionError):
        raise ValueError(f"{name}={number!r} is no finite number") from None
    if fraction < 0:
        raise ValueError(f"{name}={number!r} is negative")
    return fraction


def as_count(name: str, number: int | None) -> int:
    """The value of the argument called `name`, which has to fit 64 bits. None is 0."""
    try:
        count = 0 if number is None else operator.index(number)
    except TypeError:
        raise TypeError(f"{name}={number!r} is no whole number") from None
    if not 0 <= count < 2**64:
        raise ValueError(f"{name}={number!r} is not from 0 to 2**64 - 1")
    return count


def as_size(name: str, number: int | None) -> int | None:
    """The value of the argument called `name`, which is None or a positive count."""
    if number is not None and as_count(name, number) == 0:
        raise ValueError(f"{name}=0 leaves no room for a node; give 1 or more, or None")
    return None if number is None else as_count(name, number)


def as_float(number: Fraction) -> float:
    """The nearest float, which for the largest numbers is infinity."""
    try:
        return float(number)
    except OverflowError:
        return math.inf
