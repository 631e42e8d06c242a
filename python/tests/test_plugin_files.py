"""Plug-ins in files, from the command line."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import pytest
from conftest import ROOT, Shell, ends_soon
from numpy.testing import assert_allclose

import catopt

EXAMPLES = ROOT / "examples" / "python" / "plugins.py"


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
