"""Problems written in Python, and their answers to the JVM."""

from __future__ import annotations

from typing import Any, Callable

import numpy as np

from ._arrays import Array, ShapeError, box, pairs_of, real, shaped, vector
from ._link import Message

Function = Callable[..., Any]
_DIFFERENCES = ("2-point", "3-point", "cs")


class Problem:
    """A function with its start. The arguments are those of scipy.optimize.minimize.

    The derivatives that are not given come from differences. `tol` is the bound on the gradient's norm at which
    the problem's literature stops, if it has one, and `note` is shown with its results.
    """

    def __init__(
        self,
        fun: Function,
        x0: Any,
        args: Any = (),
        jac: Any = None,
        hess: Any = None,
        hessp: Function | None = None,
        bounds: Any = None,
        *,
        tol: float | None = None,
        note: str = "",
    ) -> None:
        if not callable(fun):
            raise TypeError(f"fun must be a function, but is a {type(fun).__name__}")
        self.fun = fun
        self.x0 = start_from(x0)
        self.args = args if isinstance(args, tuple) else (args,)
        self.jac: Any = True if jac is True or jac is np.True_ else _derivative(jac, "jac")
        # cat2 chooses its own secant updates, so one of SciPy's counts as no Hessian.
        self.hess = None if hasattr(hess, "update") and not callable(hess) else _derivative(hess, "hess")
        self.hessp = _derivative(hessp, "hessp")
        self.bounds = pairs_of(box(bounds, self.x0.size))
        self.tol = tol
        self.note = note
        self.loss: tuple[str, float] | None = None
        if (self.hess or self.hessp) and not self.jac:
            raise ValueError("a Hessian is of no use without the gradient; give jac too")

    @classmethod
    def of_residuals(
        cls,
        fun: Function,
        x0: Any,
        args: Any = (),
        jac: Any = None,
        bounds: Any = None,
        *,
        loss: str = "linear",
        f_scale: float = 1.0,
        tol: float | None = None,
        note: str = "",
    ) -> Problem:
        """Returns half the sum of squares of what `fun` returns. `jac` is the Jacobian of that."""
        if not isinstance(loss, str):
            raise ValueError("loss must be 'linear', 'huber', 'soft_l1' or 'cauchy'")
        problem = cls(fun, x0, args, _derivative(jac, "jac"), bounds=bounds, tol=tol, note=note)
        problem.loss = (loss, float(f_scale))
        return problem


def start_from(x0: Any) -> Array:
    start = vector(x0, "x0").copy()
    if not np.isfinite(start).all():
        first = int(np.argmin(np.isfinite(start)))
        raise ValueError(f"x0 must be finite, but x0[{first}] is {start[first]}")
    return start


def _derivative(given: Any, name: str) -> Any:
    if callable(given):
        return given
    if given is None or given is False or (isinstance(given, str) and given in _DIFFERENCES):
        return None
    raise TypeError(f"{name} must be a function, or None for differences, but is {given!r}")


def with_bounds(x: Array, pairs: Array | None) -> Array:
    """Returns a point, the lower bounds and the upper ones, end to end."""
    return np.concatenate([x, *(box(None, x.size) if pairs is None else pairs.T)])


class Evaluator:
    """Answers the JVM's calls of one problem, and counts those that reach the user's functions."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.n = problem.x0.size
        self.calls = {"fun": 0, "jac": 0, "hess": 0, "hessp": 0}
        self.rows = -1
        self._last: dict[str, tuple[Array, Any]] = {}

    def description(self) -> Message:
        problem = self.problem
        fields: dict[str, Any] = {"note": problem.note, "tolerance": "" if problem.tol is None else float(problem.tol)}
        if problem.loss:
            fields.update(gives="jacobian" if problem.jac else "residuals", loss=problem.loss[0], scale=problem.loss[1])
        else:
            fields["gives"] = "hessian" if problem.hess or problem.hessp else "gradient" if problem.jac else "value"
        return Message(with_bounds(problem.x0, problem.bounds), fields)

    def __call__(self, what: str, given: Message) -> Message:
        x, n, problem = given.numbers, self.n, self.problem
        if what == "value":
            value = self._both(x)[0] if problem.jac is True else self._apply("fun", x)
            return Message(shaped(value, "the result of fun"))
        if what == "gradient":
            gradient = self._both(x)[1] if problem.jac is True else self._apply("jac", x)
            return Message(shaped(gradient, "the result of jac", n))
        if what == "hessian":
            return self._matrix("hess", x, n) if problem.hess else Message(fields={"form": "products"})
        if what == "product":
            x, v = x[:n], x[n:]
            product = self._remembered("hess", x) @ v if problem.hess else self._apply("hessp", x, v)
            return Message(shaped(product, "the result of hessp", n))
        if what == "residuals":
            return Message(self.residuals(x))
        if what == "jacobian":
            return self._matrix("jac", x, self.rows)
        operator = self._remembered("jac", x[:n])
        return Message(real(operator @ x[n:] if what == "forward" else operator.T @ x[n:], "a product with jac"))

    def residuals(self, x: Array) -> Array:
        found = self._apply("fun", x)
        name = "the result of fun"
        array = vector(found, name) if self.rows < 0 else shaped(found, name, self.rows)
        self.rows = array.size
        return array

    def _apply(self, name: str, *arrays: Array) -> Any:
        self.calls[name] += 1
        return getattr(self.problem, name)(*arrays, *self.problem.args)

    def _remembered(self, name: str, x: Array) -> Any:
        """Calls a function only if the point is another than its last."""
        if name not in self._last or not np.array_equal(x, self._last[name][0]):
            self._last.pop(name, None)
            self._last[name] = (x, self._apply(name, x.copy()))
        return self._last[name][1]

    def _both(self, x: Array) -> Any:
        pair = self._remembered("fun", x)
        if not isinstance(pair, (tuple, list)) or len(pair) != 2:
            raise TypeError("with jac=True, fun must return the value and the gradient")
        return pair

    def _matrix(self, name: str, x: Array, rows: int) -> Message:
        matrix = self._apply(name, x.copy())
        what = f"the result of {name}"
        if not hasattr(matrix, "tocsr") and not hasattr(matrix, "matvec"):
            dense = real(matrix, what)
            dense = shaped(dense.reshape(1, -1) if rows == 1 and dense.ndim == 1 else dense, what, rows, self.n)
            places = _few_nonzeros(dense)
            if places is None:
                return Message(dense, {"form": "dense", "rows": rows})
            entries = np.concatenate([*np.divmod(places, self.n), dense.flat[places]])
            return Message(entries, {"form": "sparse", "rows": rows})
        if matrix.shape != (rows, self.n):
            raise ShapeError(f"{what} has shape {matrix.shape}, but must have shape {(rows, self.n)}")
        if not hasattr(matrix, "tocsr"):
            self._last[name] = (x, matrix)
            return Message(fields={"form": "products", "rows": rows})
        by_rows = matrix.tocsr(copy=True)
        by_rows.sum_duplicates()
        row_of = np.repeat(np.arange(rows), np.diff(by_rows.indptr))
        entries = np.concatenate([row_of, by_rows.indices, real(by_rows.data, what)])
        return Message(entries, {"form": "sparse", "rows": rows})


def _few_nonzeros(matrix: Array) -> Any:
    """Returns where a large matrix is not 0, if that is in under a twentieth of it, and else None."""
    if matrix.shape[1] <= 100:
        return None
    is_entry = matrix != 0
    return np.flatnonzero(is_entry) if 20 * np.count_nonzero(is_entry) < matrix.size else None
