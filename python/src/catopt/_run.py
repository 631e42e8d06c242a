"""One run in the JVM, on a problem here or there."""

from __future__ import annotations

import inspect
import re
import sys
import time
import warnings
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from . import _jvm
from ._arrays import Array
from ._link import Declined, Link, Message
from ._load import LoadedProblem, plugin_fields
from ._plugins import registry, serving
from ._problem import Evaluator, Problem
from ._service import Callee, Service

#: In the order of their numbers in a result.
STATUSES = (
    "converged",
    "iteration_limit",
    "time_limit",
    "stalled",
    "unbounded",
    "evaluation_error",
    "subproblem_failure",
    "cancelled",
    "crashed",
)
#: Counted from the start of the JVM, so a slow machine waits no longer.
_WARM_UP_SECONDS = 0.7
_RUN_OPTIONS = ("tol", "maxiter", "maxfev", "time_limit", "threads", "certify")
_SYNONYMS = {"gtol": "tol", "maxfun": "maxfev"}
#: The default tolerance goes to the precision of f, which meets any of these.
_MET_ANYWAY = ("ftol", "xtol", "fatol", "xatol", "disp")
#: SciPy's methods and shgo have these, and pass them to any method.
_OF_SCIPY = """eps finite_diff_rel_step iprint maxls norm return_all verbose workers f_min f_tol infty_constraints
    local_iter maxev maxhgrd maxtime minhgrd minimize_every_iter symmetry""".split()


class Result(dict):  # type: ignore[type-arg]
    """Stands in for SciPy's OptimizeResult in a program that has not imported that, which takes long."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(name) from None

    def __setattr__(self, name: str, value: Any) -> None:
        self[name] = value

    def __dir__(self) -> list[str]:
        return list(self)

    def __repr__(self) -> str:
        return "\n".join(f"{key:>16}: {value}" for key, value in self.items())


def result_of(**fields: Any) -> Any:
    return getattr(sys.modules.get("scipy.optimize"), "OptimizeResult", Result)(**fields)


def request_for(spec: str, options: Mapping[str, Any]) -> dict[str, Any]:
    """Sorts options into those of the run and the solver's parameters."""
    fields: dict[str, Any] = {"solver": spec}
    for given, value in options.items():
        key = _SYNONYMS.get(given, given)
        if value is None or key in _MET_ANYWAY:
            continue
        if key == "plugins":
            fields.update(plugin_fields(value))
        elif key in _OF_SCIPY:
            warnings.warn(f"catopt has no option {key}, and ignores it", stacklevel=4)
        else:
            name = next((plugin.name for plugin in registry.values() if plugin.marked is value), value)
            fields[key if key in _RUN_OPTIONS else "." + key] = name
    return fields


class _Fault(BaseException):
    """Carries a user's exception past the handlers of a solver that is waiting for the JVM's answer."""


def _raise(error: Exception) -> None:
    raise _Fault(error)


def exchange(
    what: str, request: Message, callees: Mapping[str, Callee], loaded: LoadedProblem | None = None
) -> Message:
    """Calls the JVM, and serves it meanwhile. If the user's exception ended the work, that is raised."""
    # Only the plug-ins that the call names are offered, so a clash with a built-in name harms no other call.
    named = [str(value) for key, value in request.fields.items() if key == "solver" or key.startswith(".")]
    words = set(re.split(r"\s*[:,=]\s*", ",".join(named).lower()))
    offers = [plugin for plugin in list(registry.values()) if plugin.name.lower() in words and plugin.kind != "problem"]

    def work(jvm: _jvm.Jvm, link: Link) -> tuple[Message, Exception | None]:
        fields = {**request.fields, "offers": bool(offers), "problem": loaded._in(jvm, link) if loaded else ""}
        service = link.serve = Service(link, _raise)
        service.callees.update(callees)
        service.offers = offers
        outer, serving.link = serving.link, link
        try:
            return link.call("-", what, Message(request.numbers, fields)), service.last_error
        except Declined as declined:
            if service.last_error is None or isinstance(declined.error, ValueError):
                raise
            return Message(fields={"status": "crashed"}), service.last_error
        finally:
            link.serve, serving.link = None, outer

    try:
        reply, error = _jvm.use(work)
    except _Fault as fault:
        reply, error = Message(fields={"status": "crashed"}), fault.args[0]
    if "refusal" in reply.fields:
        raise ValueError(reply.fields["refusal"])
    if error is not None and reply.fields.get("status") in ("evaluation_error", "crashed"):
        raise error
    return reply


def run(problem: Evaluator | LoadedProblem, description: Message, fields: Mapping[str, Any], callback: Any) -> Any:
    """Returns the result in SciPy's form, with catopt's own fields added."""
    _warm_up()
    callees: dict[str, Callee] = {"problem": problem} if isinstance(problem, Evaluator) else {}
    if callback is not None:
        callees["callback"] = _listener(callback)
    request = Message(description.numbers, {**description.fields, **fields, "callback": callback is not None})
    reply = exchange("minimize", request, callees, problem if isinstance(problem, LoadedProblem) else None)
    n, found = problem.n, reply.fields
    result = result_of(
        message=found["message"],
        success=found["status"] == "converged",
        status=STATUSES.index(found["status"]),
        status_name=found["status"],
        verdict=found["verdict"],
        fun=float(reply.numbers[n]),
        x=reply.numbers[:n].copy(),
        jac=reply.numbers[n + 1 :].copy() if reply.numbers.size > n + 1 else np.full(n, np.nan),
        gradient_norm=float(found["gradient_norm"]),
        **{key: int(text) for key, text in reply.under("count.").items()},
        counters={key: float(text) for key, text in reply.under("counter.").items()},
        running_off=[int(key) for key in reply.under("running_off.")],
        seconds=float(found["seconds"]),
    )
    if isinstance(problem, Evaluator):
        calls = problem.calls
        result.update(nfev=calls["fun"], njev=calls["jac"] or result.njev, nhev=calls["hess"] or result.nhev)
    return result


def _warm_up() -> None:
    """Gives the JIT a head start at the first call. Without it, the next few hundred would be several times slower."""
    jvm = _jvm.current()
    if jvm.is_warm:
        return
    jvm.is_warm = True

    def value(x: Array) -> float:
        return float((x @ x - 1) ** 2 + x[0] / 8)

    def gradient(x: Array) -> Array:
        return 4 * float(x @ x - 1) * x + [1 / 8, 0]

    def hessian(x: Array) -> Array:
        return 8 * np.outer(x, x) + 4 * float(x @ x - 1) * np.eye(2)

    turn = 0
    while time.monotonic() - jvm.started < _WARM_UP_SECONDS:
        turn += 1
        problem = Evaluator(Problem(value, [2, 1 / turn], jac=gradient, hess=hessian))
        run(problem, problem.description(), {"solver": "cat2"}, None)


def _listener(callback: Callable[..., Any]) -> Callee:
    try:
        wants_result = list(inspect.signature(callback).parameters) == ["intermediate_result"]
    except ValueError:
        wants_result = False

    def listen(_: str, given: Message) -> Message:
        number, value, norm = given.numbers[:3].tolist()
        x = given.numbers[3:]
        try:
            if wants_result:
                callback(intermediate_result=result_of(x=x, fun=value, nit=int(number), gradient_norm=norm))
            else:
                callback(x)
        except StopIteration:
            return Message(np.zeros(1))
        return Message(np.ones(1))

    return listen
