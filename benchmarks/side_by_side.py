"""What the SciPy comparisons share: one thread each, a live JVM, and the table."""

from __future__ import annotations

import os

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

import json
import subprocess
from pathlib import Path
from typing import Any, Callable

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]


class Catopt:
    """A JVM that solves on request."""

    def __init__(self) -> None:
        command = [str(Path(__file__).parent / "java"), "SolveServer"]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def ask(self, *words: object) -> dict[str, Any]:
        assert self.process.stdin and self.process.stdout
        print(*words, sep="\t", file=self.process.stdin, flush=True)
        return json.loads(self.process.stdout.readline())

    def start_of_same(
        self,
        spec: str,
        value_and_gradient: Callable[[Vector], tuple[float, Vector]],
        product: Callable[[Vector, Vector], Vector],
    ) -> Vector:
        """Returns the start, after checking that both sides have the same function."""
        java = self.ask("probe", spec)
        start = np.array(java["start"])
        v = np.cos(np.arange(1, start.size + 1))
        value, gradient = value_and_gradient(start + 0.1 * v)
        for name, ours in ("f", value), ("gradient", gradient), ("product", product(start + 0.1 * v, v)):
            if np.linalg.norm(ours - np.array(java[name])) > 1e-9 * np.linalg.norm(ours):
                raise SystemExit(f"{spec}: the {name} differs between NumPy and Java")
        return start


def compare(label: str, java: dict[str, Any], scipy: Any, seconds: float) -> float:
    """Prints one pair of runs, and returns SciPy's time over catopt's."""
    ratio = seconds / java["seconds"]
    print(
        f"{label:26} catopt {java['seconds']:7.3f} s {java['iterations']:5} it |g| {java['gradient_norm']:.0e}"
        f"   SciPy {seconds:7.3f} s {scipy.nit:5} it |g| {np.linalg.norm(scipy.jac):.0e}   ratio {ratio:6.1f}",
        flush=True,
    )
    return ratio
