"""A plug-in of each kind. Try: catopt solve quartic --solver cat:subproblem=spectral --plugins plugins.py"""

from __future__ import annotations

from typing import Any

import numpy as np

import catopt


@catopt.problem
def quartic(n: int = 10) -> catopt.Problem:
    """A double well in each variable."""
    return catopt.Problem(
        lambda x: np.sum(x**4 / 4 - x**2 / 2),
        np.linspace(2, 3, n),
        jac=lambda x: x**3 - x,
        hess=lambda x: np.diag(3 * x**2 - 1),
    )


@catopt.problem
def decay(seed: int = 1) -> catopt.Problem:
    """An exponential, fitted to synthetic data."""
    times = np.linspace(0, 5, 50)
    data = 2 * np.exp(-times / 2) + 0.01 * np.random.default_rng(seed).normal(size=times.size)
    return catopt.Problem.of_residuals(lambda p: p[0] * np.exp(-p[1] * times) - data, [1, 1], note="synthetic data")


@catopt.subproblem_solver
def spectral(g: Any, hess: Any, radius: float) -> tuple[Any, float]:
    """The exact step, by bisection in the Hessian's eigenbasis."""
    catopt.count_factorization()
    values, vectors = np.linalg.eigh(hess)
    slopes = vectors.T @ g
    least = max(0.0, -values[0])

    def step(shift: float) -> Any:
        """The multiplier is least + shift. They are kept apart, since the shift may be far smaller."""
        with np.errstate(divide="ignore", over="ignore"):
            return np.divide(-slopes, values + least + shift, out=np.zeros_like(g), where=slopes != 0)

    def fits(shift: float) -> bool:
        return np.hypot.reduce(step(shift) / radius, initial=0) <= 1

    if fits(0):
        d = step(0)
        if least > 0:
            # The hard case: the lowest eigenvector takes the step to the boundary.
            d[0] = radius * np.sqrt(max(0, 1 - np.sum((d / radius) ** 2)))
        return vectors @ d, least
    # Positive doubles are ordered as their bits are, so 63 halvings reach neighbours.
    low, high = 0, int(np.float64(np.inf).view(np.int64))
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if fits(np.int64(middle).view(np.float64)) else (middle, high)
    shift = np.int64(high).view(np.float64)
    return vectors @ step(shift), least + shift


@catopt.radius_rule
def smooth(attempt: catopt.Attempt, ratio: float, accepted: bool, growth: float = 4.0) -> float:
    """A factor that rises smoothly with the ratio."""
    return attempt.step_norm * growth ** np.clip(4 * ratio - 1, -1, 1)


@catopt.solver
def damped_newton(x0: Any, jac: Any, hess: Any, callback: Any, damping: float = 0.1) -> None:
    """Newton's method, shifted by a share of the gradient's norm."""
    while True:
        g = jac(x0)
        x0 = x0 - np.linalg.solve(hess(x0) + damping * np.linalg.norm(g) * np.eye(len(g)), g)
        callback(x0)
