"""Weights of any type, in one of the forms that the compiled part reads exactly."""

from __future__ import annotations

from collections.abc import Sequence
from numbers import Rational
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._errors import BadWeight

Weights: TypeAlias = Sequence[Any] | NDArray[Any]
NativeWeights: TypeAlias = NDArray[Any] | list[str]

# Up to here, a float64 holds every integer.
_EXACT_INTEGERS = 2**53


def native_weights(weights: Weights) -> NativeWeights:
    """An array of int64, float32 or float64, or else the text of each weight."""
    if isinstance(weights, np.ndarray) and weights.dtype != object:
        return _from_array(weights)
    types = set(map(type, weights))
    if types <= {int, bool, float, np.float64}:
        try:
            array = np.array(weights, dtype=np.int64 if types <= {int, bool} else np.float64)
            if array.dtype == np.int64 or int not in types or np.abs(array).max() < _EXACT_INTEGERS:
                return array
        except OverflowError:
            pass
    elif len(types) == 1 and issubclass(types.pop(), np.number):
        return _from_array(np.array(list(weights)))
    return [_spelling(edge, weight) for edge, weight in enumerate(weights)]


def _from_array(array: NDArray[Any]) -> NativeWeights:
    kind, size = array.dtype.kind, array.dtype.itemsize
    if kind in "bi" or (kind == "u" and int(array.max(initial=0)) < 2**63):
        return np.require(array, np.int64, ["C", "A"])
    if kind == "f" and size in (4, 8):
        return np.require(array, f"f{size}", ["C", "A"])
    if kind == "f" and size == 2:
        # A float64 has the same shortest spelling as the text that it was made from.
        distinct, positions = np.unique(array, return_inverse=True)
        return np.array([float(str(weight)) for weight in distinct])[positions]
    if kind in "ufU":
        return [str(weight) for weight in array]
    raise ValueError(f"weights of type {array.dtype} are no real numbers; convert them, or pass weight=None")


def _spelling(edge: int, weight: Any) -> str:
    if weight is None or weight is np.ma.masked:
        raise BadWeight(edge, "missing or masked")
    if isinstance(weight, np.bool_):
        return str(int(weight))
    if not isinstance(weight, Rational):
        return ascii(str(weight).strip())[1:-1]
    numerator, denominator = int(weight.numerator), int(weight.denominator)
    places = denominator.bit_length() - 1
    digits, rest = divmod(numerator * 10**places, denominator)
    if rest:
        raise BadWeight(edge, "no decimal, so scale the weights to integers or make them floats")
    return f"{digits}e-{places}"
