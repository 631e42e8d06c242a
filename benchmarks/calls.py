"""A plug-in that only asks for gradients, to time a call over the bridge.

catopt solve rosenbrock:n=10 --plugins benchmarks/calls.py --solver calls --json
"""

import time

import catopt


@catopt.solver
def calls(x0, jac, callback, count=100_000):
    callback(x0)
    start = time.perf_counter()
    for k in range(count):
        jac(x0 + 1e-9 * (k + 1))
    catopt.count("microseconds_per_call", 1e6 * (time.perf_counter() - start) / count)
    return x0
