"""SciPy's methods as a plug-in. They take the steps that they take when called directly."""

from __future__ import annotations

import ast
from typing import Any

import numpy as np

from ._arrays import Array

_MANY = 2**31 - 1
#: These turn SciPy's own tests of convergence off, since catopt applies its own. Some loops never start at 0.
#: Powell's xtol stays, because it is only the accuracy of its line search.
_NEVER_STOP: dict[str, dict[str, float]] = {
    "l-bfgs-b": {"gtol": 0, "ftol": 0, "maxfun": _MANY},
    "tnc": {"gtol": 0, "ftol": 0, "xtol": 0, "maxfun": _MANY},
    "newton-cg": {"xtol": 1e-300},
    "slsqp": {"ftol": 0},
    "trust-constr": {"gtol": 0, "xtol": 1e-300, "barrier_tol": 0},
    "nelder-mead": {"xatol": 0, "fatol": 0},
    "powell": {"ftol": 0},
    "cobyla": {"tol": 1e-14},
}
#: An interior-point method starts this share of max(1, |x|) inside a bound.
_PUSH = 0.01


def scipy(
    fun: Any,
    x0: Array,
    jac: Any,
    hess: Any,
    hessp: Any,
    fun_and_jac: Any,
    bounds: Array | None,
    callback: Any,
    method: str = "",
    options: str = "",
    **chosen: str,
) -> Any:
    """scipy.optimize.minimize"""
    from scipy.optimize import Bounds, minimize

    settings: dict[str, Any] = dict(_NEVER_STOP.get(method, {"gtol": 0}))
    if method != "tnc":
        settings["maxiter"] = _MANY
    chosen.update(dict(pair.split("=", 1) for pair in options.split(";") if pair.strip()))
    settings.update({name.strip(): _literal(text.strip()) for name, text in chosen.items()})
    if method == "trust-constr" and "initial_trust_radius" in settings:
        settings["initial_tr_radius"] = settings.pop("initial_trust_radius")
    uses: dict[str, Any] = {}
    if method in ("l-bfgs-b", "tnc"):
        fun, uses = fun_and_jac, {"jac": True}
    elif method not in ("nelder-mead", "powell", "cobyla"):
        uses = {"jac": jac}
    if method in ("trust-exact", "dogleg"):
        uses["hess"] = hess
    elif method in ("trust-krylov", "trust-ncg", "trust-constr", "newton-cg"):
        uses["hessp"] = hessp
    if bounds is not None:
        uses["bounds"] = Bounds(*bounds.T, keep_feasible=True)
        x0 = _inside(x0, *bounds.T) if method == "trust-constr" else x0
    return minimize(fun, x0, method=method, callback=callback, options=settings, **uses)


def _inside(x: Array, lower: Array, upper: Array) -> Array:
    """Moves the components that are on a bound, where a feasible interior-point method could not leave it."""
    push = np.minimum(_PUSH * np.maximum(1, abs(x)), (upper - lower) / 2)
    return np.where(x <= lower, x + push, np.where(x >= upper, x - push, x))


def _literal(text: str) -> Any:
    try:
        return ast.literal_eval(text)
    except (ValueError, SyntaxError):
        return text
