"""Subproblem solvers and rules written in Python, and their answers to the JVM."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from ._arrays import Array, shaped
from ._functions import symmetric
from ._link import NOTHING, Link, Message
from ._plugins import Plugin


class Accuracy(NamedTuple):
    """What a step must meet: the right side of the paper's (6a), and γ2 and γ3 of (6b) and (6d)."""

    residual: float
    gamma2: float
    gamma3: float


class _Caller:
    """Whoever called a part. It answers only until the part returns."""

    def __init__(self, link: Link) -> None:
        self.link: Link | None = link

    def ask(self, what: str, numbers: Array = NOTHING) -> Array:
        if self.link is None:
            raise RuntimeError("an attempt or a hessp serves only during the call that it was given to")
        with self.link.lock:
            return self.link.call("caller", what, Message(numbers)).numbers


class _Quantity:
    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, attempt: Attempt, owner: type) -> float:
        if attempt is None:
            return self
        value = vars(attempt)[self.name] = float(attempt._caller.ask(self.name)[0])
        return value


class Attempt:
    """A step d from x, and what f is at its end. Each quantity is fetched when it is first read.

    Where the region is scaled, lengths and gradient norms are in its variables.
    """

    #: f(x)
    value = _Quantity()
    #: f(x) − f(x + d); NaN or −∞ outside the domain of f
    reduction = _Quantity()
    #: the quadratic model's reduction
    predicted_reduction = _Quantity()
    radius = _Quantity()
    step_norm = _Quantity()
    #: δ, which is 0 for Newton's step
    multiplier = _Quantity()
    gradient_norm = _Quantity()
    #: ‖∇f(x + d)‖, which may cost a gradient
    trial_gradient_norm = _Quantity()
    #: the least gradient norm that the run has seen
    least_gradient_norm = _Quantity()
    #: ∇f(x)·d
    slope = _Quantity()
    #: ∇f(x + d)·d, which may cost a gradient
    trial_slope = _Quantity()

    def __init__(self, caller: _Caller) -> None:
        self._caller = caller

    @property
    def would_end_run(self) -> bool:
        """Whether x + d meets the run's numeric tolerance. It may cost a gradient."""
        return bool(self._caller.ask("would_end_run")[0])

    @property
    def direction(self) -> Array:
        """d, in the problem's own variables."""
        return self._caller.ask("direction")


class Part:
    """One run's subproblem solver or rule."""

    def __init__(self, link: Link, plugin: Plugin, values: Mapping[str, str]) -> None:
        self.link = link
        self.plugin = plugin
        self.function = plugin.bound(values)

    def __call__(self, what: str, given: Message) -> Message:
        caller = _Caller(self.link)
        apply = self._step if self.plugin.kind == "subproblem" else self._rule
        try:
            return Message(apply(caller, given.numbers))
        finally:
            caller.link = None

    def _rule(self, caller: _Caller, numbers: Array) -> Array:
        ratio_and_accepted = [*map(float, numbers[:1]), *map(bool, numbers[1:])]
        return shaped(self.function(Attempt(caller), *ratio_and_accepted), f"the result of {self.plugin.name}")

    def _step(self, caller: _Caller, numbers: Array) -> Array:
        n, name = numbers.size - 4, self.plugin.name
        makers: dict[str, Callable[[], Any]] = {
            "g": lambda: numbers[4:],
            "radius": lambda: float(numbers[0]),
            "accuracy": lambda: Accuracy(*map(float, numbers[1:4])),
            "hess": lambda: caller.ask("dense").reshape(n, n),
            "sparse_hess": lambda: symmetric(caller.ask("sparse"), n),
            "hessp": lambda: lambda v: caller.ask("product", shaped(v, "the argument of hessp", n)),
        }
        named = {key: makers[key]() for key in self.plugin.wants}
        given = [named.pop(key) for key in self.plugin.wants[:3]] if self.plugin.by_position else []
        result = self.function(*given, **named)
        if result is None:
            return NOTHING
        if not isinstance(result, (tuple, list)) or len(result) != 2:
            raise TypeError(f"{name} must return the step and its multiplier")
        return np.append(shaped(result[0], f"the step of {name}", n), shaped(result[1], f"the multiplier of {name}"))
