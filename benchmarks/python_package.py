"""Times the Python package beside SciPy. Run it where the wheel is installed, with MASTSIF set."""

from __future__ import annotations

import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import optimize

import catopt

FIRST_CALL = """
import time, numpy as np
began = time.perf_counter()
import catopt
result = catopt.minimize(
    lambda x: 100 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2, [-1.2, 1],
    jac=lambda x: [-400 * x[0] * (x[1] - x[0] ** 2) - 2 * (1 - x[0]), 200 * (x[1] - x[0] ** 2)],
    hess=lambda x: [[1200 * x[0] ** 2 - 400 * x[1] + 2, -400 * x[0]], [-400 * x[0], 200]])
assert result.success and np.allclose(result.x, 1)
print(time.perf_counter() - began)
"""


def seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def side_by_side(name: str, rounds: int, fun: Any, x0: Any, **given: Any) -> None:
    """Alternates the two, with the same arguments, and leaves out the first round."""

    def ours() -> Any:
        return catopt.minimize(fun, x0, **given)

    def theirs() -> Any:
        return optimize.minimize(fun, x0, method="trust-exact", **given)

    own, peer = ours(), theirs()
    times = [(seconds(ours), seconds(theirs)) for _ in range(rounds)]
    print(f"{name}: {own.verdict}, f {own.fun:.10g} in {own.nit} iterations; SciPy f {peer.fun:.10g} in {peer.nit}")
    for last in sorted({1, min(10, rounds), min(50, rounds), rounds}):
        first, second = (1e3 * statistics.median(column) for column in zip(*times[:last]))
        print(f"  calls 2 to {last + 1}: {first:.2f} ms against {second:.2f}, a ratio of {first / second:.2f}")


def dense_problems(n: int) -> dict[str, tuple[Any, Any, Any, Any]]:
    random = np.random.default_rng(1)
    data = random.normal(size=(2 * n, n)) / np.sqrt(n)
    data *= np.sign(data @ random.normal(size=n) + 0.3 * random.normal(size=2 * n))[:, None]
    square = random.normal(size=(n, n))
    square = (square + square.T) / np.sqrt(2 * n)

    def logistic_hessian(w: Any) -> Any:
        rows = data / (2 * np.cosh(data @ w / 2))[:, None]
        return rows.T @ rows + 1e-3 * np.eye(n)

    return {
        "indefinite quartic": (
            lambda x: x @ square @ x / 2 + (x**4).sum() / 4,
            random.normal(size=n),
            lambda x: square @ x + x**3,
            lambda x: square + np.diag(3 * x**2),
        ),
        "logistic regression": (
            lambda w: np.logaddexp(0, -data @ w).sum() + 5e-4 * w @ w,
            np.zeros(n),
            lambda w: -data.T @ (1 / (1 + np.exp(data @ w))) + 1e-3 * w,
            logistic_hessian,
        ),
        "Rosenbrock, stored dense": (
            optimize.rosen,
            np.tile([-1.2, 1], n // 2),
            optimize.rosen_der,
            optimize.rosen_hess,
        ),
    }


def crossing(n: int) -> None:
    """Times the way there and back, with a gradient that is cheap."""
    problem = catopt.load(f"rosenbrock:n={n}")
    x = problem.x0
    times = [seconds(lambda: problem.jac(x)) for _ in range(30)]
    print(f"x there and the gradient back, n = {n}, with its evaluation: {1e3 * statistics.median(times):.1f} ms")


def main() -> None:
    firsts = [float(subprocess.check_output([sys.executable, "-c", FIRST_CALL])) for _ in range(7)]
    print(f"the import and the first call: {statistics.median(firsts):.2f} s, at most {max(firsts):.2f}")
    given = {"jac": optimize.rosen_der, "hess": optimize.rosen_hess}
    side_by_side("Rosenbrock", 500, optimize.rosen, [-1.2, 1], **given)
    side_by_side("Rosenbrock, both to a gradient of 1e-4", 500, optimize.rosen, [-1.2, 1], tol=1e-4, **given)
    for name, (fun, x0, jac, hess) in dense_problems(500).items():
        side_by_side(f"{name}, n = 500", 1 if name.startswith("Rosen") else 9, fun, x0, jac=jac, hess=hess)
    crossing(1_000_000)
    problem = catopt.load("ARWHEAD:N=5000")
    times = [seconds(lambda: (problem.fun(problem.x0), problem.jac(problem.x0))) for _ in range(2000)]
    for last in (100, 2000):
        print(f"ARWHEAD, n = 5000, fun and jac, first {last}: {1e3 * statistics.median(times[:last]):.3f} ms")


if __name__ == "__main__":
    main()
