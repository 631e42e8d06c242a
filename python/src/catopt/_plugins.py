"""The decorators that make plug-ins, and what they declare."""

from __future__ import annotations

import enum
import inspect
import numbers
import re
import threading
from collections.abc import Iterable, Mapping
from pathlib import Path, PurePath
from typing import Any, Callable, TypeVar, overload

from ._link import Link, as_text

Marked = TypeVar("Marked", bound=Callable[..., Any])

#: What each kind of plug-in gets by position.
_POSITIONAL = {"ratio": 1, "radius": 3, "accept": 2}
#: What each kind may ask for by name.
_NAMED = {
    "solver": ("fun", "x0", "args", "jac", "hess", "hessp", "sparse_hess", "fun_and_jac", "bounds", "callback"),
    "subproblem": ("g", "hess", "hessp", "sparse_hess", "radius", "accuracy"),
}
_FIRST_THREE = ("g", "hess", "radius")
_READERS: dict[str, Callable[[str], Any]] = {
    "flag": "true".__eq__,
    "integer": int,
    "real": float,
    "text": str,
    "file": Path,
}


class Plugin:
    """A marked function, or a marked class, of which each run gets an instance to call."""

    def __init__(self, kind: str, marked: Callable[..., Any], trait: str = "-") -> None:
        self.kind = kind
        self.marked = marked
        if not hasattr(marked, "__name__"):
            raise TypeError(f"a plug-in is named as its function or class, and a {type(marked).__name__} has no name")
        self.name = marked.__name__.replace("_", "-")
        self.is_class = inspect.isclass(marked) and kind not in ("solver", "problem")
        declared = list(inspect.signature(marked).parameters.values())
        called = declared
        if self.is_class:
            self.name = re.sub("(?<=[a-z0-9])(?=[A-Z])", "-", self.name).lower()
            called = list(inspect.signature(inspect.getattr_static(marked, "__call__")).parameters.values())[1:]
        #: The arguments that it names. A subproblem solver may also name its first three as it likes.
        self.wants = [each.name for each in called if each.name in _NAMED.get(kind, ())]
        self.by_position = kind == "subproblem" and any(
            each.default is each.empty and each.name not in self.wants for each in called[:3]
        )
        if self.by_position:
            first = [each.name if each.name in self.wants else usual for each, usual in zip(called, _FIRST_THREE)]
            self.wants = [*first, *(each.name for each in called[3:] if each.name in self.wants)]
        own = declared if self.is_class else declared[3 if self.by_position else _POSITIONAL.get(kind, 0) :]
        self.parameters = {
            each.name: (found, each.default)
            for each in own
            if (self.is_class or each.name not in self.wants) and (found := _kind_of(each))
        }
        self.trait = ("bounds" if "bounds" in self.wants else "free") if kind == "solver" else trait

    def declaration(self) -> list[str]:
        summary = (inspect.getdoc(self.marked) or "A Python plug-in").splitlines()[0]
        parameters = [f"parameter {kind} {key} {as_text(usual)}" for key, (kind, usual) in self.parameters.items()]
        return [f"{self.kind} {self.name} {self.trait} {summary}", *parameters]

    def values(self, texts: Mapping[str, str]) -> dict[str, Any]:
        """Reads the parameters. A file that is not named keeps its default."""
        kinds = {key: self.parameters.get(key, ("text", ""))[0] for key in texts}
        return {key: _READERS[kinds[key]](text) for key, text in texts.items() if text or kinds[key] != "file"}

    def bound(self, texts: Mapping[str, str]) -> Callable[..., Any]:
        """Returns what one run calls."""
        values = self.values(texts)
        if self.is_class:
            instance: Callable[..., Any] = self.marked(**values)
            return instance
        return lambda *given, **named: self.marked(*given, **named, **values)


def _kind_of(parameter: inspect.Parameter) -> str | None:
    usual = parameter.default
    if isinstance(usual, enum.Enum):
        return None
    if isinstance(usual, bool):
        return "flag"
    if isinstance(usual, numbers.Integral) and parameter.annotation not in (float, "float"):
        return "integer"
    if isinstance(usual, (int, float)):
        return "real" if usual == usual else None
    return "text" if isinstance(usual, str) else "file" if isinstance(usual, PurePath) else None


#: By kind and name. Defining one again replaces it, as running a notebook's cell again should.
registry: dict[tuple[str, str], Plugin] = {}


def greeting(plugins: Iterable[Plugin]) -> list[str]:
    return [line for plugin in plugins for line in plugin.declaration()]


def _mark(kind: str, marked: Marked, trait: str = "-") -> Marked:
    plugin = Plugin(kind, marked, trait)
    registry[kind, plugin.name] = plugin
    return marked


def solver(function: Marked) -> Marked:
    """Offers a function of the shape of scipy.optimize.minimize, which gets the arguments that it names.

    As for every plug-in, each further argument that has a default is a parameter.
    """
    return _mark("solver", function)


def problem(function: Marked) -> Marked:
    """Offers a function that returns a Problem."""
    return _mark("problem", function)


@overload
def subproblem_solver(function: Marked) -> Marked: ...
@overload
def subproblem_solver(*, certifies: bool) -> Callable[[Marked], Marked]: ...
def subproblem_solver(function: Any = None, *, certifies: bool = True) -> Any:
    """Offers `function(g, hess, radius)`, which returns the step and its multiplier, or None if it has none.

    It may name `hessp` or `sparse_hess` in place of `hess`, and also `accuracy`. One whose steps need not meet the
    paper's conditions (6a–d) says `certifies=False`.
    """
    trait = "certified" if certifies else "uncertified"
    return (
        (lambda marked: _mark("subproblem", marked, trait))
        if function is None
        else _mark("subproblem", function, trait)
    )


def ratio_rule(function: Marked) -> Marked:
    """Offers `function(attempt)`, which says how well a step did against the model."""
    return _mark("ratio", function)


def radius_rule(function: Marked) -> Marked:
    """Offers `function(attempt, ratio, accepted)`, which returns the next radius."""
    return _mark("radius", function)


def acceptance_rule(function: Marked) -> Marked:
    """Offers `function(attempt, ratio)`, which returns whether to take the step."""
    return _mark("accept", function)


class Serving(threading.local):
    """The link whose call this thread is serving. In a plug-in's own process, all threads share one."""

    link: Link | None = None


serving = Serving()


def count(name: str, amount: float = 1) -> None:
    """Adds to a counter of a solver's or subproblem solver's own, which becomes a column of the results."""
    if serving.link is not None:
        serving.link.say([f"count {name} {float(amount)!r}"])


def count_factorization() -> None:
    """Counts a factorization or an eigendecomposition of order n, as the built-in solvers do."""
    count("@factorizations")
