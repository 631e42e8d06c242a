"""One run of a solver written in Python."""

from __future__ import annotations

import time
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ._arrays import Array, pairs_of
from ._functions import Functions
from ._link import Link, Stop
from ._plugins import Plugin, count


class SolverRun(Functions):
    """The run's problem, as the functions that the solver is given."""

    def __init__(self, link: Link, start_and_bounds: Array) -> None:
        rows = start_and_bounds.reshape(3, -1)
        self.link = link
        self.n = rows.shape[1]
        self.x0 = rows[0]
        self.bounds = pairs_of(rows[1:])
        self.args = ()
        self._iterate: Array = self.x0.copy()
        self._began = time.perf_counter()
        self._waited = 0.0
        self._is_over = False

    def solve(self, plugin: Plugin, values: Mapping[str, str]) -> None:
        given = {name: getattr(self, name) for name in plugin.wants}
        if "callback" not in given:
            given.update({name: self._reporting(given[name]) for name in ("jac", "fun_and_jac") if name in given})
        try:
            result = plugin.bound(values)(**given)
        finally:
            # The solver may have left threads behind, which must not speak into the next run.
            with self.link.lock:
                was_stopped, self._is_over = self._is_over, True
        if was_stopped:
            raise Stop
        point = self._iterate if result is None else self._vector(getattr(result, "x", result), "the solver's result")
        self.link.say([f"done {self._own_seconds()!r} {getattr(result, 'message', '')}"], point)

    def _own_seconds(self) -> float:
        return time.perf_counter() - self._began - self._waited

    def _ask(self, what: str, numbers: Array) -> Array:
        with self.link.lock:
            if self._is_over:
                raise Stop
            start = time.perf_counter()
            self.link.say([what], numbers)
            try:
                return self.link.reply().numbers
            except Stop:
                self._is_over = True
                raise
            finally:
                self._waited += time.perf_counter() - start

    def callback(self, x: Any, *_: Any) -> None:
        """Ends an iteration."""
        self._iterate = self._vector(getattr(x, "x", x)).copy()
        self._ask(f"iterate {self._own_seconds()!r}", self._iterate)

    def _reporting(self, function: Callable[[Any], Any]) -> Callable[[Any], Any]:
        """For a solver without a callback: each point whose gradient it asks for is an iterate."""

        def reported(x: Any) -> Any:
            result = function(x)
            if not np.array_equal(x, self._iterate):
                count("inferred_iterations")
                self.callback(x)
            return result

        return reported
