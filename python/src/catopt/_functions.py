"""A problem in the JVM, as the functions that SciPy takes."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._arrays import Array, ShapeError, real


class Functions:
    """The value and the derivatives of a problem with `n` variables, from whatever `_ask` reaches."""

    n: int

    def _ask(self, what: str, numbers: Array) -> Array:
        raise NotImplementedError

    def _vector(self, given: Any, what: str = "a vector") -> Array:
        numbers = real(given, what)
        if numbers.size != self.n:
            raise ShapeError(f"{what} has {numbers.size} numbers, but the problem has {self.n} variables")
        return numbers.reshape(self.n)

    def fun(self, x: Any) -> float:
        """Returns f(x)."""
        return float(self._ask("value", self._vector(x))[0])

    def jac(self, x: Any) -> Array:
        """Returns the gradient."""
        return self._ask("gradient", self._vector(x))

    def fun_and_jac(self, x: Any) -> tuple[float, Array]:
        """Returns both at once."""
        both = self._ask("both", self._vector(x))
        return float(both[0]), both[1:]

    def hessp(self, x: Any, v: Any) -> Array:
        """Returns the Hessian times a vector."""
        return self._ask("product", np.concatenate([self._vector(x), self._vector(v)]))

    def hess(self, x: Any) -> Array:
        """Returns the Hessian as a dense array."""
        return self._ask("dense", self._vector(x)).reshape(self.n, self.n)

    def sparse_hess(self, x: Any) -> Any:
        """Returns the Hessian as a SciPy CSC matrix."""
        return symmetric(self._ask("sparse", self._vector(x)), self.n)


def symmetric(numbers: Array, n: int) -> Any:
    """Returns the sparse matrix from its lower triangle: where each column starts, the rows, and the values."""
    from scipy import sparse

    rows, values = numbers[n + 1 :].reshape(2, -1)
    lower = sparse.csc_matrix((values, rows.astype(int), numbers[: n + 1].astype(int)), (n, n))
    return (lower + sparse.tril(lower, -1).T).tocsc()
