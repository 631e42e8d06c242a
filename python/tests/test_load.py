"""catopt's own problems, in Python."""

from __future__ import annotations

import shutil
from pathlib import Path

import numpy as np
import pytest
from conftest import ROOT
from numpy.testing import assert_allclose
from scipy import optimize

import catopt


@pytest.mark.parametrize("n", [2, 50])
def test_the_derivatives_are_those_of_scipy(n: int) -> None:
    problem = catopt.load(f"rosenbrock:n={n}")
    x, v = np.random.default_rng(n).normal(size=(2, n))
    assert (problem.n, problem.bounds, problem.x0[0]) == (n, None, -1.2)
    assert problem.fun(x) == pytest.approx(optimize.rosen(x))
    assert_allclose(problem.jac(x), optimize.rosen_der(x))
    assert_allclose(np.hstack(problem.fun_and_jac(x)), [optimize.rosen(x), *optimize.rosen_der(x)])
    assert_allclose(problem.hess(x), optimize.rosen_hess(x))
    assert_allclose(problem.sparse_hess(v).toarray(), optimize.rosen_hess(v))
    assert_allclose(problem.hessp(x, v), optimize.rosen_hess_prod(x, v))
    with pytest.raises(ValueError, match=f"has {n} variables"):
        problem.fun([1])


def test_a_long_vector_crosses_whole() -> None:
    x = np.random.default_rng(0).normal(size=2_000_006)[::2]
    assert_allclose(catopt.load(f"rosenbrock:n={x.size}").jac(x), optimize.rosen_der(x), atol=1e-9)


def test_a_problem_is_solved_in_java_or_through_its_functions() -> None:
    problem = catopt.load("rosenbrock")
    inside = catopt.minimize(problem, tol="auto")
    outside = catopt.minimize(problem.fun, problem.x0, jac=problem.jac, hess=problem.hess)
    assert inside.verdict == outside.verdict == "minimiser"
    assert_allclose([inside.x, outside.x], 1, atol=1e-8)
    assert_allclose(catopt.minimize(problem, [0, 0], bounds=[(0, 0.5)] * 2).x, [0.5, 0.25], atol=1e-6)


def test_sif_files_are_found_from_where_python_is_now(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    with pytest.raises(ValueError, match="unknown problem 'BOWL'"):
        catopt.load("BOWL")
    shutil.copy(ROOT / ".ci" / "BOWL.SIF", tmp_path / "BOWL.SIF")
    monkeypatch.chdir(tmp_path)
    assert catopt.load("./BOWL.SIF").name == catopt.load("BOWL", sif_dir=".").name == "BOWL"
    monkeypatch.setenv("MASTSIF", str(tmp_path))
    problem = catopt.load("BOWL")
    theirs = optimize.minimize(problem.fun, problem.x0, jac=problem.jac, bounds=problem.bounds, tol=1e-10)
    assert_allclose(catopt.minimize(problem).x, theirs.x, atol=1e-4)
