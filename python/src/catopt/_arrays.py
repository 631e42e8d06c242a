"""Checks what a user's code gives or returns, and names what is wrong with it."""

from __future__ import annotations

import warnings
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    Array = np.ndarray[Any, np.dtype[np.float64]]
else:
    Array = np.ndarray

_DOUBLE = np.dtype(np.float64)


class ShapeError(ValueError):
    """An array has the wrong shape. Unlike other ValueErrors, it never marks the edge of a domain."""


def real(given: Any, what: str) -> Array:
    """Returns an array of doubles, which may be the given one."""
    if hasattr(given, "_mask") and np.ma.isMaskedArray(given):
        # A masked entry holds any number, which must not pass for a result.
        return np.where(np.ma.getmaskarray(given), np.nan, real(given.data, what))
    try:
        array = np.asarray(given)
    except ValueError:
        raise ShapeError(f"{what} is ragged: its parts differ in length") from None
    if array.dtype is _DOUBLE:
        return array
    if array.dtype.kind not in "biuf":
        try:
            if array.dtype.kind == "O":
                return np.array([float(entry) for entry in array.flat]).reshape(array.shape)
        except (TypeError, ValueError):
            pass
        kind = "is None" if given is None else f"is a {type(given).__name__} of dtype {array.dtype}"
        raise TypeError(f"{what} {kind}, but must be real numbers")
    if array.dtype.kind == "f" and array.itemsize < 8 and what.startswith("the result"):
        advice = "Compute in float64; JAX needs jax.config.update('jax_enable_x64', True)"
        warnings.warn(f"{what} has dtype {array.dtype}, which limits the accuracy. {advice}", stacklevel=2)
    return array.astype(np.float64)


def shaped(given: Any, what: str, *shape: int) -> Array:
    """Returns an array of this shape. One number may come in any."""
    array = real(given, what)
    if array.shape == shape:
        return array
    if array.size == 1 and max(shape, default=1) == 1:
        return array.reshape(shape)
    due = f"have shape {shape}" if shape else "be one number"
    raise ShapeError(f"{what} has shape {array.shape}, but must {due}")


def vector(given: Any, what: str) -> Array:
    array = np.atleast_1d(real(given, what))
    if array.ndim != 1 or not array.size:
        raise ShapeError(f"{what} has shape {array.shape}, but must be a vector of at least one number")
    return array


def box(bounds: Any, n: int) -> Array:
    """Returns the lower and the upper bounds as two rows, from SciPy's Bounds or from a pair for each variable."""
    if bounds is None:
        return sides(None, None, n)
    if hasattr(bounds, "lb"):
        return sides(bounds.lb, bounds.ub, n)
    pairs = list(bounds)
    if len(pairs) not in (1, n) or any(np.shape(np.array(pair, object))[:1] != (2,) for pair in pairs):
        raise ShapeError(f"bounds must be a Bounds object, or a pair (lower, upper) for each of the {n} variables")
    lower = np.hstack([-np.inf if low is None else low for low, _ in pairs])
    return sides(lower, np.hstack([np.inf if high is None else high for _, high in pairs]), n)


def sides(lower: Any, upper: Any, n: int) -> Array:
    both = np.empty((2, n))
    for row, (side, name, absent) in enumerate([(lower, "lower", -np.inf), (upper, "upper", np.inf)]):
        array = real(absent if side is None else side, f"the {name} bound")
        both[row] = array.item() if array.size == 1 else shaped(array, f"the {name} bound", n)
    return both


def pairs_of(both: Array) -> Array | None:
    """Returns two such rows as SciPy takes them: an n × 2 array, or None if they bound nothing."""
    return None if (both == [[-np.inf], [np.inf]]).all() else both.T.copy()
