"""Smooth optimization, with or without bounds, by the consistently adaptive trust-region method.

The algorithms run in a Java process, which starts at the first call. docs/python.md is the manual.
"""

from ._load import LoadedProblem, load, read_results
from ._method import Method
from ._minimize import least_squares, minimize
from ._parts import Accuracy, Attempt
from ._plugins import (
    acceptance_rule,
    count,
    count_factorization,
    problem,
    radius_rule,
    ratio_rule,
    solver,
    subproblem_solver,
)
from ._problem import Problem

__version__ = "0.1.0"

arc = Method("arc")
arcqk = Method("arcqk")
arncg = Method("arncg")
arp = Method("arp")
cat = Method("cat")
cat2 = Method("cat2")
cat_2024 = Method("cat-2024")
crn = Method("crn")
gradient_descent = Method("gradient-descent")
lbfgs = Method("lbfgs")
lm = Method("lm")
newton_tr = Method("newton-tr")
tr_newton_cg = Method("tr-newton-cg")
trace = Method("trace")
utr = Method("utr")

__all__ = [
    "Accuracy",
    "Attempt",
    "LoadedProblem",
    "Method",
    "Problem",
    "acceptance_rule",
    "count",
    "count_factorization",
    "least_squares",
    "load",
    "minimize",
    "problem",
    "radius_rule",
    "ratio_rule",
    "read_results",
    "solver",
    "subproblem_solver",
]
