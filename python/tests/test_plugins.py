"""Problems, solvers and parts written in Python: in the interpreter, and from the command line."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from conftest import ROOT, Shell, ends_soon
from numpy.testing import assert_allclose
from scipy.optimize import rosen, rosen_der, rosen_hess

import catopt

EXAMPLES = ROOT / "examples" / "python" / "plugins.py"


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
    def hopeless(gradient: Any, matrix: Any, r: float) -> None:
        assert (gradient.shape, matrix.shape, r) == ((2,), (2, 2), 1)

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


def test_the_examples_work_in_every_command(command: Shell, tmp_path: Path) -> None:
    (tmp_path / "mine.py").write_bytes(EXAMPLES.read_bytes())
    assert "quartic" in command("list problems --plugins mine.py").stdout
    assert "agree" in command("check quartic:n=4 --plugins mine.py").stdout
    assert "FAILED" not in command("contract spectral --plugins mine.py").stdout
    solved = json.loads(command("solve decay --plugins mine.py --standard-errors --json").stdout)
    assert_allclose(solved["x"], [2, 0.5], atol=3 * max(solved["standard_errors"]))
    solvers = "--solver damped-newton --solver cat:subproblem=spectral,radius=smooth --sweep radius.growth=2,4"
    command(f"bench --plugins mine.py --problem quartic:n=2..3 {solvers} --certify --no-report --out runs")
    with pytest.warns(UserWarning, match="only bench can ask"):
        rows = catopt.read_results(tmp_path / "runs")
    assert [row["status"] for row in rows] == ["converged"] * 6
    assert_allclose([row["f"] for row in rows], [-0.5] * 3 + [-0.75] * 3)
    assert all(row["certify_broken"] == 0 < row["factorizations"] for row in rows if "spectral" in row["solver"])
    frame = pytest.importorskip("pandas").DataFrame(rows)
    assert frame.certify_steps.dtype == float and frame.iterations.dtype.kind == "i"
    assert_allclose(abs(catopt.minimize(catopt.load("quartic:n=3", plugins=EXAMPLES)).x), 1)


WRONG = """
    import catopt, numpy as np
    @catopt.subproblem_solver
    def steepest(g, hess, radius):
        return -radius * g / max(np.linalg.norm(g), 1e-300), 0.0
    @catopt.radius_rule
    def broken(attempt, ratio, accepted):
        return attempt.nothing
    @catopt.problem
    def slip(n=2):
        assert n > 1, "n must be at least 2"
        return catopt.Problem(lambda x: x @ x, np.ones(n), jac=lambda x: x)
"""


def test_faults_of_plugins_are_found_and_named(command: Shell, write: Any) -> None:
    write("wrong.py", WRONG)
    assert "WRONG" in command("check slip --plugins wrong.py", code=1).stdout
    assert "n must be at least 2 (wrong.py, line 11)" in command("solve slip:n=1 --plugins wrong.py", code=2).stderr
    assert "FAILED" in command("contract steepest --plugins wrong.py", code=1).stdout
    run = "solve rosenbrock --plugins wrong.py --max-iter 20 --solver cat:"
    assert "BREAK" in command(run + "subproblem=steepest --certify", code=1).stdout
    errors = command(run + "radius=broken", code=2).stderr
    assert "catopt: AttributeError" in errors and "\tat " not in errors


@pytest.mark.parametrize("edited", ["rule.py", "bowl.py", "factor.txt", "helper.py"])
def test_only_the_rows_that_used_a_file_go_stale(command: Shell, write: Any, tmp_path: Path, edited: str) -> None:
    rule = "import catopt\n@catopt.radius_rule\ndef read(attempt, ratio, accepted):\n"
    write("rule.py", rule + "    return attempt.step_norm * (float(open('factor.txt').read()) if accepted else 0.2)\n")
    write("factor.txt", "4")
    write("helper.py", "def f(x): return x @ x")
    write("bowl.py", "import catopt, helper\n@catopt.problem\ndef bowl(): return catopt.Problem(helper.f, [1, 2])")
    bench = "bench --plugins rule.py --plugins bowl.py --problem bowl --problem rosenbrock --solver cat"
    bench += " --solver cat:radius=read --no-report --jobs 1 --out runs"
    command(bench)
    with (tmp_path / edited).open("a") as file:
        file.write("\n")
    with pytest.warns(UserWarning):
        rows = catopt.read_results(tmp_path / "runs")
    of_problem = edited in ("bowl.py", "helper.py")
    expected = [row["problem"] == "bowl" if of_problem else row["solver"] != "cat" for row in rows]
    assert [bool(row["stale"]) for row in rows] == expected and sum(expected) == 2
    assert "stale" in command(bench, code=2).stderr


ORDINARY = """
    import math, multiprocessing, catopt, numpy as np
    from concurrent.futures import ThreadPoolExecutor
    def square(t): return t * t
    @catopt.solver
    def busy(fun, x0, callback, longest=math.inf, start="fork"):
        with multiprocessing.get_context(start).Pool(1) as pool:
            assert pool.map(square, [2, 3]) == [4, 9]
        points = [x0 + k for k in range(200)]
        with ThreadPoolExecutor(4) as threads:
            assert list(threads.map(fun, points)) == list(map(fun, points))
        catopt.count("two words", min(longest, 7))
        assert catopt.load("rosenbrock").fun(x0) == fun(x0)
        callback(np.ones(2))
"""


@pytest.mark.parametrize(("settings", "counted"), [("", 7), (":longest=-2.5,start=spawn", -2.5), (":longest=inf", 7)])
def test_a_solver_may_use_ordinary_python(write: Any, settings: str, counted: float) -> None:
    words = [
        "solve",
        "rosenbrock",
        "--plugins",
        write("ordinary.py", ORDINARY),
        "--solver",
        "busy" + settings,
        "--json",
    ]
    # Nothing is installed for it: the package comes from the jar.
    environment = {**os.environ, "CATOPT_PYTHON": sys.executable, "PYTHONPATH": ""}
    run = subprocess.run([ROOT / "catopt", *words], env=environment, capture_output=True, text=True, timeout=200)
    assert json.loads(run.stdout)["counters"]["two_words"] == counted
    assert run.stderr == ""


@pytest.mark.parametrize("start", ["os.fork() or time.sleep(60)", "subprocess.Popen(['sleep', '60']).pid"])
def test_a_solver_that_dies_leaves_nothing_behind(command: Shell, write: Any, start: str) -> None:
    body = f"    print({start}, file=open('pid', 'w'), flush=True)\n    os.abort()"
    script = write("dies.py", "import catopt, os, subprocess, time\n@catopt.solver\ndef dies(x0):\n" + body)
    began = time.monotonic()
    assert "crashed" in command("solve rosenbrock --plugins dies.py --solver dies", code=1).stdout
    assert ends_soon(int(script.with_name("pid").read_text())) and time.monotonic() - began < 50


def test_a_python_that_exits_at_once_is_passed_over(python: Shell, write: Any, tmp_path: Path) -> None:
    write("python3", "#!/bin/sh\nexit 127\n").chmod(0o755)
    write("python", f'#!/bin/sh\necho chosen >&2\nexec "{sys.executable}" "$@"\n').chmod(0o755)
    path = f"{tmp_path}{os.pathsep}{os.environ['PATH']}"
    run = python("-m", "catopt", "solve", "quartic", "--plugins", EXAMPLES, PATH=path, CATOPT_PYTHON="")
    assert "chosen" in run.stderr and "converged" in run.stdout


def test_a_program_of_protocol_1_still_works(command: Shell, write: Any) -> None:
    program = r"""
        import struct, sys
        out, given = sys.stdout.buffer, sys.stdin.buffer
        out.write(b"@@catopt 1\n@@solver jump free Jumps\n@@parameter real to 0\n@@ready\n"); out.flush()
        while given.readline().startswith(b"solve jump 2 1"):
            to = float(given.readline().split()[1]); given.read(48)
            out.write(b"@@count jumps 1\n@@value\n" + struct.pack("<2d", 0, 0)); out.flush()
            assert given.readline() == b"ok 1\n" and given.read(8) == struct.pack("<d", 1)
            out.write(b"@@done\n" + struct.pack("<2d", to, to)); out.flush()
    """
    script = write("jump", program)
    script.write_text(f"#!{sys.executable}" + script.read_text())
    script.chmod(0o755)
    assert json.loads(command("solve rosenbrock --plugins jump --solver jump:to=1 --json").stdout)["x"] == [1, 1]
