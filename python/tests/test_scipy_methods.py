"""SciPy's methods must be as strong through the bridge as they are by themselves."""

from __future__ import annotations

import re
from typing import Any

import numpy as np
import pytest
from conftest import Shell
from numpy.testing import assert_allclose
from scipy import optimize

import catopt

GRADIENT = ("jac",)
USES = {
    **dict.fromkeys(["nelder-mead", "powell", "cobyla"], ()),
    **dict.fromkeys(["bfgs", "l-bfgs-b", "cg", "tnc", "slsqp"], GRADIENT),
    **dict.fromkeys(["trust-exact", "dogleg"], ("jac", "hess")),
    **dict.fromkeys(["trust-krylov", "trust-ncg", "trust-constr", "newton-cg"], ("jac", "hessp")),
}
WITH_BOUNDS = ["l-bfgs-b", "tnc", "slsqp", "trust-constr", "nelder-mead", "powell"]
CENTRE = np.array([1.0, -0.5, 2.0])
MATRIX = np.array([[4.0, 1, 0], [1, 3, -1], [0, -1, 2]])


class Recorded:
    """A convex function that keeps, in order, each new point at which it is asked anything."""

    def __init__(self) -> None:
        self.points: dict[tuple[float, ...], None] = {}

    def offset(self, x: Any) -> Any:
        self.points[tuple(x)] = None
        return x - CENTRE

    def fun(self, x: Any) -> float:
        d = self.offset(x)
        return d @ MATRIX @ d / 2 + np.sum(d**4)

    def jac(self, x: Any) -> Any:
        d = self.offset(x)
        return MATRIX @ d + 4 * d**3

    def hess(self, x: Any) -> Any:
        return MATRIX + np.diag(12 * self.offset(x) ** 2)

    def hessp(self, x: Any, v: Any) -> Any:
        return self.hess(x) @ v


def test_every_method_is_compared(command: Shell) -> None:
    listed = re.search(r"one of (trust-exact[-\w,\s]*?cobyla)", command("list solvers").stdout)
    assert listed and set(re.split(r",\s+", listed[1])) == set(USES)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(("method", "bounded"), [*((m, False) for m in USES), *((m, True) for m in WITH_BOUNDS)])
def test_a_method_visits_the_same_points_as_at_its_defaults(method: str, bounded: bool) -> None:
    start = np.array([-1.0, 1.0, 0.5])
    bounds = optimize.Bounds([-2, -2, -2], [3, 3, 1.5], keep_feasible=True) if bounded else None
    direct, bridged = Recorded(), Recorded()
    # COBYLA's last radius also decides its earlier ones.
    options = {"tol": 1e-14} if method == "cobyla" else {}
    derivatives = {name: getattr(direct, name) for name in USES[method]}
    optimize.minimize(direct.fun, start, method=method, bounds=bounds, options=options, **derivatives)
    spec = f"scipy:method={method}"
    catopt.minimize(bridged.fun, start, (), spec, bridged.jac, None, bridged.hessp, bounds, tol=1e-7)
    ours, theirs = list(bridged.points), list(direct.points)
    shared = min(len(ours), len(theirs))
    assert shared > 5 and ours[:shared] == theirs[:shared]
    # The bridge may stop first only because it has converged.
    assert min(map(direct.fun, ours)) <= min(map(direct.fun, theirs)) + 1e-7 or len(ours) > len(theirs)


@pytest.mark.parametrize("extra", ["", ",initial_trust_radius=0.5"])
def test_trust_constr_leaves_a_bound(extra: str) -> None:
    given = Recorded()
    spec = "scipy:method=trust-constr" + extra
    result = catopt.minimize(given.fun, [-2, 3, 0], (), spec, given.jac, given.hess, None, [(-2, 3)] * 3, tol=1e-5)
    assert result.success
    assert_allclose(result.x, CENTRE, atol=1e-4)


def test_an_option_that_would_crash_is_refused() -> None:
    with pytest.raises(ValueError, match="trust-constr has no option eta"):
        catopt.minimize(np.sum, [0], method="scipy:method=trust-constr,eta=0.1")
