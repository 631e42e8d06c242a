"""The peers of ApplicationsBenchmark: SciPy and scikit-learn, as their users would call them.

Each line of input names an application and its file, and then any numbers that it takes,
separated by tabs. Each line of output has the seconds, the final f and the method. Reading the file
is not timed. Where there are several methods, the fastest one answers.
"""

import sys
import time
import warnings
from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import linalg, optimize, signal, special
from sklearn.datasets import load_svmlight_file
from sklearn.linear_model import LogisticRegression

Array = NDArray[np.float64]
Methods = dict[str, Callable[[], float]]


@cache
def table(file: str) -> Array:
    return np.loadtxt(file)


def lbfgsb(function: Callable[[Array], Any], start: Any, **more: Any) -> float:
    return float(optimize.minimize(function, start, method="L-BFGS-B", **more).fun)


def classifier(features: Any, classes: Any, solvers: list[str]) -> Methods:
    def fit(solver: str) -> float:
        model = LogisticRegression(solver=solver, fit_intercept=False, tol=1e-6, max_iter=10_000)
        weights = model.fit(features, classes).coef_
        scores = features @ weights.T
        if len(weights) == 1:
            loss = np.logaddexp(0, scores[:, 0]).sum() - scores[classes == 1].sum()
        else:
            loss = special.logsumexp(scores, 1).sum() - scores[range(len(classes)), classes].sum()
        return float(loss + np.square(weights).sum() / 2)

    return {solver: partial(fit, solver) for solver in solvers}


def logistic(file: str) -> Methods:
    features, labels = load_svmlight_file(file)
    features.indices = features.indices.astype(np.int32)
    features.indptr = features.indptr.astype(np.int32)
    classes = np.unique(labels, return_inverse=True)[1]
    return classifier(features, classes, ["newton-cholesky", "liblinear", "lbfgs"])


def softmax(file: str) -> Methods:
    features = table(file).copy()
    classes = np.unique(features[:, -1], return_inverse=True)[1]
    features[:, -1] = 1
    return classifier(features, classes, ["newton-cg", "lbfgs"])


def gaussian_process(file: str, scales: int) -> Methods:
    features, response = table(file)[:, :-1], table(file)[:, -1]
    size = len(response)
    each = np.square(features.T[:, :, None] - features.T[:, None, :]).reshape(-1, size * size) / 2
    gaps = np.stack([each[k::scales].sum(0) for k in range(scales)])
    identity = np.eye(size)

    def likelihood(p: Array) -> tuple[float, Array]:
        weights, noise = np.exp(-2 * p[2:]), np.exp(2 * p[1])
        kernel = np.exp(2 * p[0] - weights @ gaps).reshape(size, size)
        factor = linalg.cho_factor(kernel + noise * identity)
        solved = linalg.cho_solve(factor, response)
        slope = linalg.cho_solve(factor, identity) - np.outer(solved, solved)
        weighted = (slope * kernel).ravel()
        gradient = np.r_[weighted.sum(), noise * slope.trace(), weights * (gaps @ weighted)]
        return response @ solved / 2 + np.log(factor[0].diagonal()).sum(), gradient

    return {"L-BFGS-B": partial(lbfgsb, likelihood, np.r_[0, -1, np.ones(scales)], jac=True)}


def garch(file: str) -> Methods:
    returns = table(file)
    first = returns.var()

    def likelihood(p: Array) -> float:
        shocks = np.square(returns - p[0])
        variances = signal.lfilter([1], [1, -p[3]], np.r_[first, p[1] + p[2] * shocks[:-1]])
        return float((np.log(variances) + shocks / variances).sum() / 2)

    bounds = [(None, None), (1e-8, None), (0, 1), (0, 1)]
    return {"L-BFGS-B": partial(lbfgsb, likelihood, [0, 0.1, 0.1, 0.8], bounds=bounds)}


def predator_prey(file: str) -> Methods:
    seen = table(file)
    step, half, sixth = 0.02, 0.01, 0.02 / 6

    def misfit(p: Array) -> Array:
        birth, hunting, death, feeding, x, y = p.tolist()

        def rate(prey: float, predators: float) -> tuple[float, float]:
            return prey * (birth - hunting * predators), predators * (feeding * prey - death)

        states = []
        for _ in seen:
            for _ in range(10):
                ax, ay = rate(x, y)
                bx, by = rate(x + half * ax, y + half * ay)
                cx, cy = rate(x + half * bx, y + half * by)
                dx, dy = rate(x + step * cx, y + step * cy)
                x += sixth * (ax + dx + 2 * (bx + cx))
                y += sixth * (ay + dy + 2 * (by + cy))
            states.append((x, y))
        return np.ravel(states - seen)

    start = [0.7, 0.04, 0.7, 0.03, 30, 4]
    return {"LM": lambda: float(optimize.least_squares(misfit, start, method="lm").cost)}


def cluster(file: str) -> Methods:
    def energy(x: Array) -> tuple[float, Array]:
        atoms = x.reshape(-1, 3)
        inner = atoms @ atoms.T
        squared = inner.diagonal()[:, None] + inner.diagonal() - 2 * inner
        np.fill_diagonal(squared, np.inf)
        attraction = 1 / (squared * squared * squared)
        pull = attraction * (24 - 48 * attraction) / squared
        gradient = pull.sum(1)[:, None] * atoms - pull @ atoms
        return 2 * (attraction * (attraction - 1)).sum(), gradient.ravel()

    starts = table(file)
    return {"L-BFGS-B": lambda: float(np.mean([lbfgsb(energy, x, jac=True) for x in starts]))}


def denoise(file: str) -> Methods:
    noisy = table(file)

    def energy(x: Array) -> tuple[float, Array]:
        image = x.reshape(noisy.shape)
        gradient = image - noisy
        down = image[1:, :-1] - image[:-1, :-1]
        across = image[:-1, 1:] - image[:-1, :-1]
        slope = np.sqrt(down * down + across * across + 1e-4)
        value = np.vdot(gradient, gradient) / 2 + slope.sum() / 10
        np.divide(0.1, slope, out=slope)
        down *= slope
        across *= slope
        gradient[1:, :-1] += down
        gradient[:-1, 1:] += across
        gradient[:-1, :-1] -= down + across
        return float(value), gradient.ravel()

    return {"L-BFGS-B": partial(lbfgsb, energy, noisy.ravel(), jac=True)}


def network(file: str, *start: float) -> Methods:
    features, response = table(file).copy(), table(file)[:, -1]
    features[:, -1] = 1

    def loss(x: Array) -> tuple[float, Array]:
        units = x[:-1].reshape(-1, features.shape[1] + 1)
        hidden = np.tanh(features @ units[:, :-1].T)
        errors = hidden @ units[:, -1] + x[-1] - response
        inner = (1 - hidden * hidden) * np.outer(errors, units[:, -1])
        gradient = np.append(np.c_[inner.T @ features, errors @ hidden], errors.sum())
        return errors @ errors / 2 + x @ x / 10, gradient + x / 5

    return {"L-BFGS-B": partial(lbfgsb, loss, start, jac=True)}


APPLICATIONS: dict[str, Callable[..., Methods]] = {
    "logistic": logistic,
    "softmax": softmax,
    "gaussian-process": gaussian_process,
    "garch": garch,
    "predator-prey": predator_prey,
    "cluster": cluster,
    "denoise": denoise,
    "network": network,
}


def timed(name: str, method: Callable[[], float]) -> tuple[float, float, str]:
    began = time.perf_counter()
    value = method()
    return time.perf_counter() - began, value, name


def main() -> None:
    warnings.simplefilter("ignore")
    for line in sys.stdin:
        application, file, *words = line.rstrip("\n").split("\t")
        numbers = [int(word) if word.isdigit() else float(word) for word in words]
        methods = APPLICATIONS[application](file, *numbers)
        print(*min(timed(name, method) for name, method in methods.items()), flush=True)


if __name__ == "__main__":
    main()
