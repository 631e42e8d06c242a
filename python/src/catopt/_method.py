"""catopt's solvers as methods for SciPy."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ._minimize import minimize


class Method:
    """A solver's spec, such as "cat:theta=0.2", as a `method=` for scipy.optimize.minimize."""

    def __init__(self, spec: str) -> None:
        self.spec = spec

    def __call__(
        self,
        fun: Callable[..., Any],
        x0: Any,
        args: Any = (),
        jac: Any = None,
        hess: Any = None,
        hessp: Callable[..., Any] | None = None,
        bounds: Any = None,
        constraints: Any = (),
        callback: Callable[..., Any] | None = None,
        **options: Any,
    ) -> Any:
        return minimize(fun, x0, args, self.spec, jac, hess, hessp, bounds, constraints, None, callback, options)

    def lower(self) -> str:
        """shgo takes any method for a name. This is the one for which it passes derivatives and bounds."""
        return "_custom"

    def __repr__(self) -> str:
        return f"catopt.Method({self.spec!r})"
