"""Exceptions, interrupts, threads and processes: what a long-lived interpreter meets."""

from __future__ import annotations

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
import traceback
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from conftest import ENVIRONMENT, Shell, ends_soon
from numpy.testing import assert_allclose
from scipy.optimize import rosen, rosen_der

import catopt
from catopt import _jvm


def solve(centre: float) -> float:
    return float(catopt.minimize(lambda x: np.cosh(x[0] - centre), [0], jac=lambda x: np.sinh(x - centre)).x[0])


def java_pid() -> int:
    return _jvm.current().process.pid


class Mine(Exception):
    pass


@pytest.mark.parametrize("kind", [Mine, ValueError, ZeroDivisionError, KeyboardInterrupt, SystemExit])
@pytest.mark.parametrize("where", ["fun", "differences", "jac", "callback"])
def test_an_exception_comes_back_as_itself_and_the_jvm_stays(kind: type, where: str) -> None:
    solve(0)
    pid, raised, calls = java_pid(), [], []

    def failing_later(x: Any) -> Any:
        calls.append(x)
        if len(calls) > 4:
            raised.append(kind("mine"))
            raise raised[-1]
        return rosen_der(x) if where == "jac" else rosen(x)

    given = {"fun": failing_later} if where == "differences" else {"fun": rosen, "jac": rosen_der, where: failing_later}
    with pytest.raises(kind) as caught:
        catopt.minimize(x0=[-1.2, 1], **given)
    assert caught.value in raised
    assert traceback.extract_tb(caught.value.__traceback__)[-1].name == "failing_later"
    assert solve(2) == pytest.approx(2) and java_pid() == pid


def cpu_seconds(pid: int) -> float:
    return sum(map(int, Path(f"/proc/{pid}/stat").read_text().split()[13:15])) / os.sysconf("SC_CLK_TCK")


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_ctrl_c_ends_a_run_that_is_all_in_java() -> None:
    problem = catopt.load("rosenbrock:n=100000")
    solve(0)
    pid = java_pid()
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        catopt.minimize(problem, method="gradient-descent", options={"maxiter": 10**9, "time_limit": 120})
    assert solve(2) == pytest.approx(2) and java_pid() == pid

    def is_idle() -> bool:
        before = cpu_seconds(pid)
        time.sleep(0.3)
        return cpu_seconds(pid) - before < 0.03

    assert any(is_idle() for _ in range(30))


def test_threads_and_nested_calls_share_one_jvm() -> None:
    pid = java_pid()
    with ThreadPoolExecutor(6) as pool:
        assert_allclose(list(pool.map(solve, np.linspace(1, 2, 30))), np.linspace(1, 2, 30))
        nested = catopt.minimize(lambda x: (pool.submit(solve, x[0]).result() - 1) ** 2, [0], jac=lambda x: 2 * (x - 1))
    assert nested.x[0] == pytest.approx(1) and java_pid() == pid


def in_child(problem: catopt.LoadedProblem) -> tuple[float, int]:
    return problem.fun(problem.x0) + solve(1), java_pid()


@pytest.mark.filterwarnings("ignore:.*fork")
@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_child_processes_get_their_own_jvm_which_ends_with_them(start: str) -> None:
    problem, pid = catopt.load("rosenbrock"), java_pid()
    with multiprocessing.get_context(start).Pool(2) as pool:
        values, pids = zip(*pool.map(in_child, [problem] * 3))
    assert_allclose(values, 25.2)
    assert pid not in pids and all(map(ends_soon, pids))
    assert problem.fun([1, 1]) == 0 and java_pid() == pid


def test_a_dead_jvm_is_replaced_and_its_problems_live_on() -> None:
    problem = catopt.load("rosenbrock")
    os.kill(java_pid(), signal.SIGKILL)
    assert problem.fun([0, 0]) == 1

    def killing(x: Any) -> float:
        _jvm.current().process.kill()
        return rosen(x)

    with pytest.raises(RuntimeError, match="Java process ended"):
        catopt.minimize(killing, [0, 0])
    assert_allclose(catopt.minimize(problem).x, 1, atol=1e-4)


BUSY = """
import catopt, os, sys, threading, time
problem = catopt.load("rosenbrock:n=100000")
print(catopt._jvm.current().process.pid, flush=True)
threading.Thread(target=catopt.minimize, args=[problem], kwargs={"method": "gradient-descent"}, daemon=True).start()
time.sleep(0.3)
# A fork that lives on must not keep the JVM alive.
if os.fork() == 0:
    sys.stdin.read()
    os._exit(0)
"""


@pytest.mark.parametrize("ending", ["", "os.kill(os.getpid(), 9)"])
def test_a_busy_jvm_ends_with_its_interpreter(ending: str) -> None:
    pipes: Any = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", BUSY + ending], env=ENVIRONMENT, **pipes) as process:
        pid = int(process.stdout.readline())
        process.wait(60)
        assert ends_soon(pid)


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_it_listens_on_no_socket() -> None:
    solve(0)
    held = {os.readlink(link) for link in Path(f"/proc/{java_pid()}/fd").iterdir()}
    assert any("to-java" in target for target in held)
    tables = [Path("/proc/net", name) for name in ("tcp", "tcp6", "udp", "udp6")]
    inodes = {row.split()[9] for table in tables if table.exists() for row in table.read_text().splitlines()[1:]}
    assert not held & {f"socket:[{inode}]" for inode in inodes}


def test_a_missing_or_broken_java_is_named(python: Shell, tmp_path: Path) -> None:
    call = ("-c", "import catopt; catopt.load('rosenbrock')")
    assert "catopt needs Java" in python(*call, code=1, JAVA_HOME=str(tmp_path)).stderr
    assert "catopt needs Java" in python("-m", "catopt", "list", code=2, JAVA_HOME="", PATH=str(tmp_path)).stderr
    assert "-Xnonsense" in python(*call, code=1, JAVA_OPTS="-Xnonsense").stderr.partition("does not start")[2]


def test_it_needs_no_scipy(python: Shell) -> None:
    program = "import sys; sys.modules['scipy'] = None; import catopt, pickle\n"
    program += "r = catopt.least_squares(lambda x: x - 3, [0]); print(pickle.loads(pickle.dumps(r)).x.round(6), r)"
    assert python("-W", "error", "-c", program).stdout.startswith("[3.]")


def test_a_full_heap_is_named(python: Shell) -> None:
    call = "catopt.minimize(lambda x: x @ x, np.ones(3000), jac=lambda x: 2 * x, hess=lambda x: np.ones((3000, 3000)))"
    assert "-Xmx" in python("-c", "import catopt, numpy as np; " + call, code=1, JAVA_OPTS="-Xmx48m").stderr
