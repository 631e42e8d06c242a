"""`cat2` beside SciPy's trust-krylov on large problems, from SIF on our side. It needs MASTSIF."""

from __future__ import annotations

from side_by_side import Catopt, Vector, compare  # first, because it sets the thread counts

import time
from typing import Callable

import numpy as np
from scipy import sparse
from scipy.optimize import minimize

# A function gives f, its gradient, and the Hessian's product with what it needs computed once.
Evaluation = tuple[float, Vector, Callable[[Vector], Vector]]


def arwhead(x: Vector) -> Evaluation:
    y, z = x[:-1], x[-1]
    s = y * y + z * z
    own, cross, corner = 4 * s + 8 * y * y, 8 * z * y, 4 * s.sum() + 8 * z * z * y.size

    def product(v: Vector) -> Vector:
        return np.append(own * v[:-1] + cross * v[-1], cross @ v[:-1] + corner * v[-1])

    return (s * s - 4 * y + 3).sum(), np.append(4 * s * y - 4, 4 * z * s.sum()), product


def tridia(x: Vector) -> Evaluation:
    weights = np.arange(2.0, x.size + 1)

    def product(v: Vector) -> Vector:
        r = 2 * weights * (2 * v[1:] - v[:-1])
        out = np.append(2 * v[0], 2 * r)
        out[:-1] -= r
        return out

    gradient = product(x)
    gradient[0] -= 2
    return (x[0] - 1) ** 2 + weights @ (2 * x[1:] - x[:-1]) ** 2, gradient, product


def power(x: Vector) -> Evaluation:
    weights = np.arange(1.0, x.size + 1)
    u = weights * x
    s = u @ x
    own = 4 * s * weights
    return s * s, 4 * s * u, lambda v: own * v + 8 * (u @ v) * u


def noncvxu2(n: int) -> Callable[[Vector], Evaluation]:
    i = np.arange(1, n + 1)
    columns = np.concatenate([i - 1, (3 * i - 2) % n, (7 * i - 3) % n])
    a = sparse.csr_matrix((np.ones(3 * n), (np.tile(i - 1, 3), columns)))
    transposed = a.T.tocsr()

    def evaluate(x: Vector) -> Evaluation:
        s = a @ x
        cosine = 4 * np.cos(s)
        curvature = 2 - cosine
        return s @ s + cosine.sum(), transposed @ (2 * s - 4 * np.sin(s)), lambda v: transposed @ (curvature * (a @ v))

    return evaluate


def rosenbrock(x: Vector) -> Evaluation:
    y = x[:-1]
    valley, below = x[1:] - y * y, -400 * y
    gradient, diagonal = np.append(below * valley - 2 * (1 - y), 0), np.append(800 * y * y - 400 * valley + 2, 0)
    gradient[1:] += 200 * valley
    diagonal[1:] += 200

    def product(v: Vector) -> Vector:
        out = diagonal * v
        out[1:] += below * v[:-1]
        out[:-1] += below * v[1:]
        return out

    return 100 * valley @ valley + (1 - y) @ (1 - y), gradient, product


def race(catopt: Catopt, spec: str, evaluate: Callable[[Vector], Evaluation], rounds: int) -> None:
    start = catopt.start_of_same(spec, lambda x: evaluate(x)[:2], lambda x, v: evaluate(x)[2](v))
    last: list[tuple[Vector, Evaluation]] = []

    def at(x: Vector) -> Evaluation:
        if not last or not (last[0][0] is x or np.array_equal(last[0][0], x)):
            last[:] = [(x, evaluate(x))]
        return last[0][1]

    ours, theirs = [], []
    for _ in range(rounds):
        ours.append(catopt.ask("solve", spec, "cat2", 10000))
        began = time.perf_counter()
        options = {"gtol": 1e-5, "maxiter": 10000}
        scipy = minimize(lambda x: at(x)[:2], start, jac=True, hessp=lambda x, v: at(x)[2](v), method="trust-krylov", options=options)
        theirs.append(time.perf_counter() - began)
    compare(spec, sorted(ours, key=lambda run: run["seconds"])[rounds // 2], scipy, float(np.median(theirs)))


def main() -> None:
    catopt = Catopt()
    race(catopt, "rosenbrock:n=1000", rosenbrock, 3)
    race(catopt, "TRIDIA:N=5000", tridia, 5)
    race(catopt, "POWER:N=10000", power, 5)
    race(catopt, "ARWHEAD:N=100000", arwhead, 5)
    race(catopt, "NONCVXU2:N=5000", noncvxu2(5000), 1)


if __name__ == "__main__":
    main()
