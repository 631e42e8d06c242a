"""Answers the JVM's requests on one link."""

from __future__ import annotations

import traceback
from pathlib import Path
from typing import Callable

from ._arrays import ShapeError
from ._link import Link, Message, Stop
from ._parts import Part
from ._plugins import Plugin, greeting, registry
from ._problem import Evaluator, Problem
from ._solver import SolverRun

Callee = Callable[[str, Message], Message]


class Service:
    """Holds the problems and parts that the JVM may call.

    Differences and the verdict probe far from the iterates, so an ArithmeticError or ValueError from a problem may
    only mark the edge of its domain. The JVM is told of it, and decides. Any other exception is a `fault`.
    """

    def __init__(self, link: Link, fault: Callable[[Exception], None]) -> None:
        self.link = link
        self.fault = fault
        self.callees: dict[str, Callee] = {"-": self._make}
        self.offers: list[Plugin] = []
        self.last_error: Exception | None = None

    def __call__(self, words: list[str]) -> None:
        is_problem = False
        try:
            if words[0] == "greet":
                self.link.say(["catopt 2", *greeting(self.offers), "ready"])
            elif words[0] == "solve":
                given = self.link.body(3 * int(words[2]), words[3])
                SolverRun(self.link, given.numbers).solve(registry["solver", words[1]], given.fields)
            else:
                given = self.link.body(*words[3:])
                callee = self.callees[words[1]]
                is_problem = isinstance(callee, Evaluator)
                self.link.send("ok", callee(words[2], given))
        except Stop:
            self.link.say(["stopped"])
        except Exception as error:
            if is_problem and isinstance(error, (ArithmeticError, ValueError)) and not isinstance(error, ShapeError):
                self.last_error = error
            else:
                self.fault(error)
            self.link.say([f"{'refused' if words[1:2] == ['-'] else 'failed'} {summary(error)}"])

    def _make(self, kind: str, given: Message) -> Message:
        for unused in given.fields["drop"].split():
            self.callees.pop(unused, None)
        plugin = registry[kind, given.fields["name"]]
        if kind != "problem":
            self.callees[given.fields["id"]] = Part(self.link, plugin, given.under("."))
            return Message()
        problem = plugin.bound(given.under("."))()
        if not isinstance(problem, Problem):
            raise TypeError(f"{plugin.name} must return a catopt.Problem, but returned a {type(problem).__name__}")
        evaluator = self.callees[given.fields["id"]] = Evaluator(problem)
        return evaluator.description()


def summary(error: BaseException) -> str:
    """Names an exception, and the last line outside this package that it passed."""
    frames = traceback.extract_tb(error.__traceback__)
    frames[:] = [frame for frame in frames if Path(frame.filename).parent != Path(__file__).parent]
    place = f" ({Path(frames[-1].filename).name}, line {frames[-1].lineno})" if frames else ""
    return f"{type(error).__name__}: {str(error)[:500]}{place}"
