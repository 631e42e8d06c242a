"""Solvers, parts and problems that are defined in the interpreter."""

from __future__ import annotations

import enum
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import rosen, rosen_der, rosen_hess

import catopt


def path_of(method: Any, **options: Any) -> Any:
    points: list[Any] = []
    derivatives = {"jac": rosen_der, "hess": rosen_hess}
    catopt.minimize(rosen, [-1.2, 1], (), method, **derivatives, tol=1e-5, callback=points.append, options=options)
    return np.array(points)


def test_the_rules_of_the_paper_written_in_python_take_its_steps() -> None:
    @catopt.ratio_rule
    def my_ratio(attempt: catopt.Attempt, weight: float = 0.1) -> float:
        extra = weight / 2 * attempt.trial_gradient_norm * attempt.step_norm
        return attempt.reduction / (attempt.predicted_reduction + extra)

    @catopt.radius_rule
    def my_radius(attempt: catopt.Attempt, ratio: float, accepted: bool, factor: float = 8) -> float:
        assert attempt.step_norm == pytest.approx(np.linalg.norm(attempt.direction))
        return attempt.step_norm * (factor if ratio >= 0.1 else 1 / factor)

    @catopt.acceptance_rule
    def my_test(attempt: catopt.Attempt, ratio: float) -> bool:
        return attempt.reduction >= 0 or attempt.would_end_run

    mine = "cat:ratio=my-ratio,radius=my-radius,accept=my-test"
    assert_allclose(path_of(mine), path_of("cat"), rtol=1e-6)
    assert_allclose(path_of(mine + ",radius.factor=2.5"), path_of("cat:omega=2.5"), rtol=1e-6)


def test_a_class_has_an_instance_for_each_run() -> None:
    lengths = []

    @catopt.radius_rule
    class Remembering:
        def __init__(self, factor: float = 2.0) -> None:
            self.factor, self.calls = factor, 0

        def __call__(self, attempt: catopt.Attempt, ratio: float, accepted: bool) -> float:
            self.calls += 1
            lengths.append((self.factor, self.calls))
            return attempt.step_norm * (self.factor if ratio > 0.1 else 0.25)

    path_of("cat", radius=Remembering)
    path_of("cat:radius=remembering,radius.factor=3")
    assert [factor for factor, calls in lengths if calls == 1] == [2, 3]


def test_a_subproblem_solver_gets_the_forms_that_it_names() -> None:
    @catopt.subproblem_solver(certifies=False)
    def cauchy(g: Any, hessp: Any, sparse_hess: Any, radius: float, accuracy: catopt.Accuracy) -> Any:
        assert_allclose(hessp(g), sparse_hess @ g)
        assert accuracy.gamma2 == 0.8
        catopt.count("Cauchy steps")
        return -min(radius / np.linalg.norm(g), g @ g / abs(g @ hessp(g))) * g, 0

    @catopt.subproblem_solver
    def hopeless(gradient: Any, hessp: Any, r: float) -> None:
        assert (gradient.tolist(), hessp([0, 1]).tolist(), r) == ([-2, 0], [0, 200], 1)

    given = {"jac": rosen_der, "hess": rosen_hess, "tol": 1e-5}
    result = catopt.minimize(
        rosen, [0, 0], method="cat:subproblem=cauchy,allow-uncertified=true", options={"maxiter": 5}, **given
    )
    assert result.counters["cauchy_steps"] >= 5 and result.fun < 1
    failed = catopt.minimize(rosen, [0, 0], method="cat:subproblem=hopeless", **given)
    assert failed.status_name == "subproblem_failure"


def test_a_solver_in_the_interpreter_is_stopped_by_catopt_and_may_raise() -> None:
    @catopt.solver
    def newton(x0: Any, jac: Any, hess: Any, callback: Any, fails: bool = False) -> None:
        while True:
            x0 = x0 - np.linalg.solve(hess(x0), jac(x0))
            callback(x0)
            assert not fails, "as asked"

    assert_allclose(path_of(newton)[-1], 1, atol=1e-5)
    with pytest.raises(AssertionError, match="as asked"):
        path_of("newton:fails=true")


def test_a_solver_in_the_interpreter_may_use_threads_handlers_and_enums() -> None:
    class Mode(enum.IntEnum):
        FAST = 1

    @catopt.solver
    def careful(fun: Any, x0: Any, callback: Any, mode: Mode = Mode.FAST, to: float = 1.0) -> None:
        assert mode is Mode.FAST
        with ThreadPoolExecutor(3) as pool:
            assert list(pool.map(fun, [x0] * 9)) == [rosen(x0)] * 9
        try:
            callback([to, to])
        except RuntimeError:
            fun(x0)
        finally:
            time.sleep(1.2 * (to == 1))

    assert path_of(careful).tolist() == [[1, 1]]
    assert path_of(careful, to=0.5).tolist() == [[0.5, 0.5]]

    def failing(x: Any) -> float:
        if x[0] == 2:
            raise RuntimeError("mine")
        return rosen(x)

    with pytest.raises(RuntimeError, match="mine"):
        catopt.minimize(failing, [0, 0], jac=rosen_der, method="careful:to=2")


def test_load_finds_a_problem_of_this_interpreter() -> None:
    @catopt.problem
    def shifted_bowl(n: int = 1, centre: float = 0.0) -> catopt.Problem:
        return catopt.Problem(lambda x: np.sum((x - centre) ** 2), np.ones(n))

    assert_allclose(catopt.minimize(catopt.load("shifted-bowl:n=2,centre=2.5")).x, [2.5, 2.5])
