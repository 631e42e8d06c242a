"""minimize and least_squares, with the arguments and the results of SciPy's."""

from __future__ import annotations

import functools
import warnings
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ._arrays import ShapeError, box, pairs_of, shaped, sides
from ._link import Message
from ._load import LoadedProblem
from ._plugins import registry
from ._problem import Evaluator, Problem, start_from, with_bounds
from ._run import exchange, request_for, run


def minimize(
    fun: Callable[..., Any] | Problem | LoadedProblem,
    x0: Any = None,
    args: Any = (),
    method: Any = None,
    jac: Any = None,
    hess: Any = None,
    hessp: Callable[..., Any] | None = None,
    bounds: Any = None,
    constraints: Any = (),
    tol: float | str | None = None,
    callback: Callable[..., Any] | None = None,
    options: Mapping[str, Any] | None = None,
) -> Any:
    """Minimises a function, as scipy.optimize.minimize does.

    `fun` may also be a Problem or what `load` returns, and then `x0` and `bounds` are optional. `method` is a spec
    such as "cat:theta=0.2"; the default is "cat2". `tol` bounds the gradient's Euclidean norm. Without it, success
    means a local minimiser to the precision of f. `options` are maxiter, maxfev, time_limit, threads, certify,
    plugins, disp, and the method's own parameters.

    Beyond SciPy's fields, the result has status_name, verdict, gradient_norm, hessian_products, factorizations,
    counters, running_off and seconds.
    """
    if constraints is not None and (not isinstance(constraints, (tuple, list)) or constraints):
        raise ValueError("catopt takes bounds, but no other constraints")
    options = {"tol": tol, **(options or {})}
    fields = request_for(_spec(method), options)
    if not isinstance(fun, (Problem, LoadedProblem)):
        if x0 is None:
            raise TypeError("minimize needs a function and x0, or else a Problem, or what catopt.load returns")
        evaluator = Evaluator(Problem(fun, x0, args, jac, hess, hessp, bounds))
        result = run(evaluator, evaluator.description(), fields, callback)
    elif any(given is not None for given in (jac, hess, hessp)) or not isinstance(args, tuple) or args:
        raise TypeError("a problem has its own derivatives and args, so minimize takes none with it")
    else:
        start = fun.x0 if x0 is None else shaped(start_from(x0), "x0", fun.x0.size)
        numbers = with_bounds(start, fun.bounds if bounds is None else pairs_of(box(bounds, start.size)))
        if isinstance(fun, LoadedProblem) and fun.bounds is not None:
            lower, upper = numbers.reshape(3, -1)[1:]
            if (lower < fun.bounds[:, 0]).any() or (upper > fun.bounds[:, 1]).any():
                raise ValueError(f"the bounds must lie within those of {fun.name}; ignore_bounds drops a SIF file's")
        own = Evaluator(fun) if isinstance(fun, Problem) else fun
        described = own.description().fields if isinstance(own, Evaluator) else {}
        result = run(own, Message(numbers, described), fields, callback)
    if options.get("disp"):
        _show(result)
    return result


def _spec(method: Any) -> str:
    marked = [plugin.name for plugin in registry.values() if plugin.marked is method]
    spec = marked[0] if marked else "cat2" if method is None else getattr(method, "spec", method)
    if not isinstance(spec, str):
        raise TypeError(f"method must be a spec such as 'cat:theta=0.2', but is {method!r}")
    return spec


def _show(result: Any) -> None:
    print(f"{result.status_name}: {result.message}\nf = {result.fun:.12g} after {result.nit} iterations")


def least_squares(
    fun: Callable[..., Any],
    x0: Any,
    jac: Any = "2-point",
    bounds: Any = (-np.inf, np.inf),
    method: Any = None,
    ftol: float | None = None,
    xtol: float | None = None,
    gtol: float | None = None,
    x_scale: Any = None,
    loss: str = "linear",
    f_scale: float = 1.0,
    diff_step: Any = None,
    tr_solver: Any = None,
    tr_options: Any = None,
    jac_sparsity: Any = None,
    max_nfev: int | None = None,
    verbose: int = 0,
    args: Any = (),
    kwargs: Mapping[str, Any] | None = None,
    callback: Callable[..., Any] | None = None,
    workers: Any = None,
    options: Mapping[str, Any] | None = None,
) -> Any:
    """Minimises half the sum of squares of what `fun` returns, as scipy.optimize.least_squares does.

    `method` and `options` are as in `minimize`, and `gtol` is its `tol`. `max_nfev` limits the steps that are tried,
    since in SciPy it leaves out differences. catopt scales the variables, chooses its
    differences and its linear algebra, and goes to the precision of f, so it needs no ftol, xtol, x_scale,
    diff_step, tr_solver or tr_options. `status` is positive on success, 0 at a limit, and otherwise -1.
    """
    if method in ("trf", "dogbox"):
        raise ValueError(f"{method} is SciPy's own method; leave method out for cat2, or name another of catopt's")
    if jac_sparsity is not None and not callable(jac):
        warnings.warn("catopt ignores jac_sparsity, and takes dense differences; give a sparse jac", stacklevel=2)
    start = start_from(x0)
    is_pair = bounds is not None and not hasattr(bounds, "lb")
    if is_pair and len(bounds) != 2:
        raise ShapeError("bounds must be a Bounds object, or the pair (lower, upper)")
    both = sides(bounds[0], bounds[1], start.size) if is_pair else box(bounds, start.size)
    if kwargs:
        fun = functools.partial(fun, **kwargs)
        jac = functools.partial(jac, **kwargs) if callable(jac) else jac
    problem = Problem.of_residuals(fun, start, tuple(args), jac, pairs_of(both), loss=loss, f_scale=f_scale)
    evaluator = Evaluator(problem)
    fields = request_for(_spec(method), {"tol": gtol, "maxiter": max_nfev, **(options or {})})
    result = run(evaluator, evaluator.description(), fields, callback)
    if verbose:
        _show(result)
    x, gradient = result.x, result.jac
    active = (x >= both[1]).astype(int) - (x <= both[0])
    is_limit = result.status_name in ("iteration_limit", "time_limit", "cancelled")
    result.update(
        cost=result.fun,
        fun=evaluator.residuals(x.copy()).copy(),
        jac=_jacobian(evaluator, x),
        grad=gradient,
        optimality=float(abs(np.clip(x - gradient, *both) - x).max() if active.any() else abs(gradient).max()),
        active_mask=active,
        status=1 if result.success else 0 if is_limit else -1,
    )
    result.update(nfev=evaluator.calls["fun"], njev=evaluator.calls["jac"] + 1 if problem.jac else None)
    return result


def _jacobian(evaluator: Evaluator, x: Any) -> Any:
    problem = evaluator.problem
    if problem.jac:
        matrix = problem.jac(x.copy(), *problem.args)
        return matrix if hasattr(matrix, "tocsr") or hasattr(matrix, "matvec") else np.array(matrix, float, ndmin=2)
    differences = exchange("jacobian", Message(with_bounds(x, problem.bounds)), {"problem": evaluator})
    return differences.numbers.reshape(-1, x.size)
