"""minimize and least_squares, on problems whose answers are known."""

from __future__ import annotations

import math
import re
from typing import Any

import numpy as np
import pytest
from conftest import Shell
from numpy.testing import assert_allclose
from scipy import optimize, sparse
from scipy.optimize import rosen, rosen_der, rosen_hess, rosen_hess_prod
from scipy.sparse.linalg import aslinearoperator

import catopt

START = [-1.2, 1.0]
EXACT = {"jac": rosen_der, "hess": rosen_hess}


def chain(x: Any, centre: Any) -> float:
    """Convex, with its minimum of 0 at the centre. Its Hessian is tridiagonal."""
    return np.sum(np.cosh(x - centre) - 1) + np.sum(np.diff(x - centre) ** 2) / 2


def chain_hess(x: Any, centre: Any) -> Any:
    difference = sparse.diags([-1.0, 1.0], [0, 1], (x.size - 1, x.size))
    return (sparse.diags(np.cosh(x - centre)) + difference.T @ difference).tocsr()


def chain_jac(x: Any, centre: Any) -> Any:
    return np.sinh(x - centre) - np.diff(np.diff(x - centre), prepend=0, append=0)


FORMS = {
    "values": {},
    "gradient": {"jac": chain_jac},
    "both": {"fun": lambda x, c: (chain(x, c), chain_jac(x, c)), "jac": True},
    "secant": {"jac": chain_jac, "hess": optimize.BFGS()},
    "dense": {"jac": chain_jac, "hess": lambda x, c: chain_hess(x, c).toarray()},
    "sparse": {"jac": chain_jac, "hess": chain_hess},
    "triangle": {"jac": chain_jac, "hess": lambda x, c: sparse.triu(chain_hess(x, c))},
    "operator": {"jac": chain_jac, "hess": lambda x, c: aslinearoperator(chain_hess(x, c))},
    "products": {"jac": chain_jac, "hessp": lambda x, v, c: chain_hess(x, c) @ v},
}


@pytest.mark.parametrize("n", [2, 7, 130])
@pytest.mark.parametrize("bounded", [False, True])
@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_derivatives_finds_the_minimiser(form: str, bounded: bool, n: int) -> None:
    centre = np.random.default_rng(n).normal(size=n)
    bounds = optimize.Bounds(-0.5, np.inf) if bounded else None
    result = catopt.minimize(**{"fun": chain, **FORMS[form]}, x0=np.zeros(n), args=(centre,), bounds=bounds)
    assert (result.success, result.status, result.verdict) == (True, 0, "minimiser")
    gradient = chain_jac(result.x, centre)
    # For a convex function, this is the whole condition for a minimiser.
    assert_allclose(np.maximum(result.x - gradient, -0.5 if bounded else -np.inf), result.x, atol=1e-6)
    assert_allclose(result.jac, gradient, atol=1e-5)
    assert result.fun == chain(result.x, centre)


@pytest.mark.parametrize(
    "bounds", [[(None, 0.5), (None, None)], optimize.Bounds([-np.inf] * 2, [0.5, np.inf]), np.array([[-9, 0.5]] * 2)]
)
def test_bounds_come_in_each_form_and_are_never_left(bounds: Any) -> None:
    seen = []
    result = catopt.minimize(lambda x: seen.append(x[0]) or rosen(x), [3, 0], bounds=bounds)
    assert_allclose(result.x, [0.5, 0.25], atol=1e-7)
    assert max(seen) <= 0.5 and result.nfev == len(seen)


@pytest.mark.parametrize("subproblem", ["auto", "more-sorensen"])
def test_a_sparse_hessian_may_gain_entries(subproblem: str) -> None:
    sizes = []

    def hess(x: Any) -> Any:
        matrix = sparse.csr_matrix(rosen_hess(x))
        sizes.append(matrix.nnz)
        return matrix

    result = catopt.minimize(rosen, np.zeros(120), jac=rosen_der, hess=hess, options={"subproblem": subproblem})
    assert sizes[0] < sizes[-1]
    assert_allclose(result.x, 1, atol=1e-7)


def test_functions_may_keep_or_overwrite_their_arrays() -> None:
    buffer = np.empty(2)

    def jac(x: Any) -> Any:
        buffer[:] = rosen_der(x)
        x[:] = np.nan
        return buffer

    start = np.array(START)
    assert_allclose(catopt.minimize(rosen, start, jac=jac).x, 1, atol=1e-7)
    assert start.tolist() == START


def test_a_number_serves_as_a_start_and_as_a_derivative() -> None:
    result = catopt.minimize(lambda x, a: (x - a) ** 2, 0, args=3, jac=lambda x, a: 2 * (x[0] - a), hess=lambda x, a: 2)
    assert_allclose(result.x, [3])


def test_verdicts_and_limits_are_no_success() -> None:
    asymptote = catopt.minimize(lambda x: np.exp(-x[1]) + (x[0] - 1) ** 2, [0, 0])
    assert (asymptote.success, asymptote.verdict, asymptote.running_off) == (False, "asymptote", [1])
    assert catopt.minimize(lambda x: x[0], [0]).status_name == "unbounded"
    assert catopt.minimize(lambda x: np.nan, [0]).status_name == "evaluation_error"
    limited = catopt.minimize(rosen, START, options={"maxiter": 3}, **EXACT)
    assert (limited.success, limited.status, limited.nit) == (False, 1, 3)
    assert "evaluations" in catopt.minimize(rosen, START, options={"maxfev": 5}, **EXACT).message
    assert catopt.minimize(rosen, START, options={"time_limit": 1e-9}).status_name == "time_limit"


def test_a_spec_and_options_are_the_same_and_match_the_command_line(command: Shell) -> None:
    by_spec = catopt.minimize(rosen, START, method="cat:theta=0.9", tol=1e-5, **EXACT)
    by_options = optimize.minimize(rosen, START, method=catopt.cat, tol=1e-5, options={"theta": 0.9}, **EXACT)
    assert by_spec.x.tolist() == by_options.x.tolist()
    assert f'"iterations":{by_spec.nit},' in command("solve rosenbrock --solver cat:theta=0.9 --json").stdout
    assert by_spec.nit != catopt.minimize(rosen, START, method="cat", tol=1e-5, **EXACT).nit


def test_every_solver_is_a_method_for_scipy(command: Shell) -> None:
    names = set(re.findall(r"(?m)^  (\S+)", command("list solvers").stdout)) - {"scipy", "lm"}
    assert len(names) > 10
    centre = np.array([0.3, -0.2, 0.1])
    for name in names:
        method = getattr(catopt, name.replace("-", "_"))
        result = optimize.minimize(chain, np.zeros(3), (centre,), method, tol=1e-7, **FORMS["dense"])
        assert isinstance(result, optimize.OptimizeResult) and result.success, name
        assert_allclose(result.x, centre, atol=1e-6)


def test_callbacks_of_both_kinds_see_each_iteration_and_can_stop() -> None:
    points: list[Any] = []
    result = catopt.minimize(rosen, START, jac=rosen_der, hessp=rosen_hess_prod, callback=points.append)
    assert len(points) == result.nit and points[-1].tolist() == result.x.tolist()

    def stop(intermediate_result: Any) -> None:
        assert intermediate_result.fun == rosen(intermediate_result.x)
        if intermediate_result.nit == 4:
            raise StopIteration

    result = catopt.minimize(rosen, START, callback=stop, **EXACT)
    assert (result.nit, result.success, result.message) == (4, False, "the callback raised StopIteration")


def wells(x: Any) -> float:
    """Styblinski and Tang's function, whose least of four minima is at -2.903534 in both variables."""
    return np.sum(x**4 - 16 * x**2 + 5 * x) / 2


def test_basinhopping_and_shgo_drive_it() -> None:
    local = {"method": catopt.cat2, "jac": lambda x: 2 * x**3 - 16 * x + 2.5}
    hopped = optimize.basinhopping(wells, [3, 3], niter=30, stepsize=4, minimizer_kwargs=local, seed=1)
    assert_allclose(hopped.x, -2.903534, atol=1e-6)
    sampled = optimize.shgo(wells, [(-5, 5), (-2, 5)], iters=3, minimizer_kwargs={"method": catopt.cat2})
    assert_allclose(sampled.x, [-2.903534, -2], atol=1e-6)


def test_an_error_beyond_the_domain_harms_no_probe() -> None:
    result = catopt.minimize(lambda x: x[0] - 1e-9 * math.log(x[0]), [1.01e-9])
    assert result.success and result.x[0] == pytest.approx(1e-9, rel=1e-6)


@pytest.mark.parametrize(
    ("given", "kind", "cause"),
    [
        ({"fun": lambda x: x}, ValueError, r"fun has shape \(2,\), but must be one number"),
        ({"fun": lambda x: None}, TypeError, "fun is None"),
        ({"fun": lambda x: 1j}, TypeError, "complex"),
        ({"jac": lambda x: x[:, None]}, ValueError, r"jac has shape \(2, 1\), but must have shape \(2,\)"),
        ({"jac": lambda x: ["a", "b"]}, TypeError, "jac is a list of dtype"),
        ({"jac": True}, TypeError, "the value and the gradient"),
        ({"jac": rosen_der, "hess": lambda x: x}, ValueError, "hess has shape"),
        ({"jac": rosen_der, "hess": lambda x: sparse.eye(3)}, ValueError, "hess has shape"),
        ({"jac": rosen_der, "hess": lambda x: [[1, 2], [3, 1]]}, ValueError, "not symmetric"),
        ({"jac": rosen_der, "hess": lambda x: sparse.coo_matrix([[1, 2], [3, 1]])}, ValueError, "not symmetric"),
        ({"hess": rosen_hess}, ValueError, "give jac"),
        ({"x0": [[1, 2]]}, ValueError, "x0 has shape"),
        ({"x0": [1, np.nan]}, ValueError, r"x0\[1\] is nan"),
        ({"bounds": [(0, 1)] * 3}, ValueError, "each of the 2 variables"),
        ({"bounds": [(1, 0)] * 2}, ValueError, "bound"),
        ({"bounds": [(np.inf, -np.inf)] * 2}, ValueError, "bound"),
        ({"bounds": [(np.nan, np.nan)] * 2}, ValueError, "bound"),
        ({"bounds": [(0, 1)] * 2, "method": "arc"}, ValueError, "does not take"),
        ({"constraints": {"type": "eq"}}, ValueError, "no other constraints"),
        ({"method": "cta"}, ValueError, "unknown solver"),
        ({"options": {"thetta": 0}}, ValueError, "theta"),
        ({"tol": -1}, ValueError, "tol"),
    ],
)
def test_bad_input_is_named(given: dict[str, Any], kind: type, cause: str) -> None:
    with pytest.raises(kind, match=cause):
        catopt.minimize(**{"fun": rosen, "x0": START, **given})


def test_a_masked_entry_is_no_number() -> None:
    assert_allclose(catopt.minimize(lambda x: x[0] - np.ma.log(x).sum(), [5]).x, 1, atol=1e-6)
    fit = catopt.least_squares(lambda p: p[0] - np.ma.masked_equal([1, 2, -999], -999), [0], lambda p: np.ones((3, 1)))
    assert not fit.success and "index 2 is NaN" in fit.message


def test_single_precision_is_warned_of() -> None:
    with pytest.warns(UserWarning, match="float32"):
        catopt.minimize(lambda x: np.float32(rosen(x)), START, options={"maxiter": 1})


TIMES = np.linspace(0, 4, 30)
DATA = 2.5 * np.exp(-1.3 * TIMES) + 0.05 * np.random.default_rng(0).normal(size=30) + 2 * (TIMES == TIMES[9])


def decay(p: Any, times: Any, *, data: Any) -> Any:
    return p[0] * np.exp(-p[1] * times) - data


def decay_jac(p: Any, times: Any, *, data: Any) -> Any:
    return np.column_stack([np.exp(-p[1] * times), -p[0] * times * np.exp(-p[1] * times)])


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("bounds", [(-np.inf, np.inf), (0, [2, 9])])
@pytest.mark.parametrize("loss", ["linear", "huber", "soft_l1", "cauchy"])
@pytest.mark.parametrize("form", [None, np.asarray, sparse.csr_matrix, aslinearoperator])
def test_least_squares_agrees_with_scipy(form: Any, loss: str, bounds: Any) -> None:
    common = {"bounds": bounds, "loss": loss, "f_scale": 0.2, "args": (TIMES,), "kwargs": {"data": DATA}}
    jac = (lambda *given, **named: form(decay_jac(*given, **named))) if form else "2-point"
    ours = catopt.least_squares(decay, [0, 1], jac, **common)
    theirs = optimize.least_squares(decay, [1, 1], decay_jac, ftol=1e-15, xtol=1e-15, gtol=1e-15, **common)
    assert ours.success and ours.status > 0 and ours.optimality < 1e-6
    assert ours.cost == pytest.approx(theirs.cost, rel=1e-10)
    assert_allclose(ours.x, theirs.x, rtol=1e-6)
    assert_allclose(ours.fun, theirs.fun, atol=1e-6)
    assert_allclose(ours.jac @ np.eye(2), decay_jac(ours.x, TIMES, data=DATA), atol=1e-7)
    assert ours.active_mask.tolist() == [int(theirs.x[0] > 2 - 1e-9 and bounds[0] == 0), 0]


def test_least_squares_takes_lm_and_names_bad_input() -> None:
    assert_allclose(catopt.least_squares(lambda x: [10 * (x[1] - x[0] ** 2), 1 - x[0]], START, method="lm").x, 1)
    with pytest.raises(ValueError, match="loss"):
        catopt.least_squares(np.sin, [1], loss="arctan")
    with pytest.raises(ValueError, match=r"jac has shape \(2, 3\)"):
        catopt.least_squares(lambda x: [*x, 1], START, lambda x: np.ones((2, 3)))
