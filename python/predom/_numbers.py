"""Exact numbers as arguments."""

from __future__ import annotations

import math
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


def as_float(number: Fraction) -> float:
    """The nearest float, which for the largest numbers is infinity."""
    try:
        return float(number)
    except OverflowError:
        return math.inf
