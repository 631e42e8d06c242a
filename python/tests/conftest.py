"""What the tests share. They run on the checkout, whose launcher builds the jars when they are needed."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
import textwrap
import time
from pathlib import Path
from typing import Any, Callable

import pytest

import catopt
from catopt import _plugins

Shell = Callable[..., "subprocess.CompletedProcess[str]"]
ROOT = Path(__file__).parents[2]
ENVIRONMENT = {**os.environ, "PYTHONPATH": str(Path(catopt.__file__).parents[1])}


@pytest.fixture(scope="session", autouse=True)
def built() -> None:
    subprocess.run([ROOT / "catopt", "--version"], check=True)


@pytest.fixture(scope="session", autouse=True)
def interruptible() -> None:
    """A shell's background job starts with Ctrl-C ignored."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def no_plugins_left() -> None:
    _plugins.registry.clear()


@pytest.fixture
def python(tmp_path: Path) -> Shell:
    """Runs this interpreter in the test's folder, and requires an exit code."""

    def run(*arguments: Any, code: int = 0, **environment: str) -> subprocess.CompletedProcess[str]:
        done = subprocess.run(
            [sys.executable, *map(str, arguments)],
            cwd=tmp_path,
            env={**ENVIRONMENT, **environment},
            capture_output=True,
            text=True,
            timeout=200,
        )
        assert done.returncode == code, done.stdout + done.stderr
        return done

    return run


@pytest.fixture
def command(python: Shell) -> Shell:
    """Runs the catopt command, given as one text."""
    return lambda words, **options: python("-m", "catopt", *words.split(), **options)


@pytest.fixture
def write(tmp_path: Path) -> Callable[[str, str], Path]:
    def save(name: str, text: str) -> Path:
        (tmp_path / name).write_text(textwrap.dedent(text), encoding="utf-8")
        return tmp_path / name

    return save


def ends_soon(pid: int) -> bool:
    """A process that nobody has waited for counts as ended."""
    for _ in range(100):
        state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout.strip()
        if state[:1] in ("", "Z"):
            return True
        time.sleep(0.05)
    return False
