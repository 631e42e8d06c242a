"""`cat` beside SciPy's trust-exact on lds and completion: trust_exact.py [AUSGRID.csv]"""

from __future__ import annotations

from side_by_side import Catopt, Vector, compare  # first, because it sets the thread counts

import sys
import tempfile
import time
import timeit
from pathlib import Path

import numpy as np
from scipy.optimize import minimize


class LinearSystem:
    """The instance of `lds:seed=...`."""

    def __init__(self, catopt: Catopt, spec: str, steps: int = 50, d: int = 4, sigma: float = 0.01) -> None:
        self.steps, self.d, self.weight = steps, d, 1 / sigma**2
        # At 0 the gradient in h is -2x, and the Hessian between h(t+1) and B is -2u/sigma^2.
        java = catopt.ask("dense", spec)
        self.n = len(java["gradient"])
        self.observed = -np.array(java["gradient"][: (steps - 1) * d]).reshape(-1, d) / 2
        columns = np.array(java["hessian"]).reshape(self.n, self.n)
        self.inputs = -columns[d : steps * d : d, -d * d : -d * d + d] / (2 * self.weight)

    def split(self, x: Vector) -> tuple[Vector, Vector, Vector]:
        d = self.d
        h = x[: self.steps * d].reshape(-1, d)
        a, b = x[self.steps * d :].reshape(2, d, d)
        return h, a, h[1:] - h[:-1] @ a.T - self.inputs @ b.T

    def value_and_gradient(self, x: Vector) -> tuple[float, Vector]:
        h, a, r = self.split(x)
        e, s = h[:-1] - self.observed, 2 * self.weight * r
        in_h = np.zeros_like(h)
        in_h[1:] += s
        in_h[:-1] += 2 * e - s @ a
        gradient = np.concatenate([in_h.ravel(), -(s.T @ h[:-1]).ravel(), -(s.T @ self.inputs).ravel()])
        return self.weight * np.vdot(r, r) + np.vdot(e, e), gradient

    def hessian(self, x: Vector) -> Vector:
        h, a, r = self.split(x)
        d, steps, m = self.d, self.steps, self.steps * self.d
        t, eye = np.arange(steps - 1), np.eye(d)
        z = np.stack([h[:-1], self.inputs], axis=1)  # [t, A or B, j]
        states = np.zeros((steps, d, steps, d))
        states[t + 1, :, t + 1, :] = eye
        states[t, :, t, :] += a.T @ a + eye / self.weight
        states[t + 1, :, t, :] = -a
        states[t, :, t + 1, :] = -a.T
        cross = np.zeros((steps, d, 2, d, d))  # [t, k, A or B, i, j]
        cross[1:] -= eye[None, :, None, :, None] * z[:, None, :, None, :]
        cross[:-1] += a.T[None, :, None, :, None] * z[:, None, :, None, :]
        cross[:-1, :, 0] -= eye[None, :, None, :] * r[:, None, :, None]
        gram = (z.reshape(-1, 2 * d).T @ z.reshape(-1, 2 * d)).reshape(2, 1, d, 2, 1, d)
        out = np.empty((self.n, self.n))
        out[:m, :m] = states.reshape(m, m)
        out[:m, m:] = cross.reshape(m, -1)
        out[m:, :m] = out[:m, m:].T
        out[m:, m:] = (gram * eye[None, :, None, None, :, None]).reshape(2 * d * d, -1)
        out *= 2 * self.weight
        return out


class Completion:
    """The published model, on a matrix with NaN where it is not observed."""

    def __init__(self, cells: Vector, rank: int = 9, penalty: float = 0.001) -> None:
        self.mask, self.data = (~np.isnan(cells)).astype(float), np.nan_to_num(cells)
        self.mean, self.rank, self.penalty = self.data.mean(), rank, penalty

    def split(self, x: Vector) -> tuple[Vector, Vector, float, Vector]:
        """Returns P, Q, the loss, and its gradient in X = PQ'."""
        m, k = self.data.shape
        p, q = x[: m * self.rank].reshape(m, -1), x[m * self.rank :].reshape(k, -1)
        fit = p @ q.T
        r, c = fit.mean(1, keepdims=True) - self.mean, fit.mean(0, keepdims=True) - self.mean
        e = self.mask * (fit + r + c + self.mean - self.data)
        slope = e + e.mean(1, keepdims=True) + e.mean(0, keepdims=True) + 2 * self.penalty * (r / k + c / m)
        return p, q, 0.5 * np.vdot(e, e) + self.penalty * (np.vdot(r, r) + np.vdot(c, c)), slope

    def value_and_gradient(self, x: Vector) -> tuple[float, Vector]:
        p, q, loss, slope = self.split(x)
        gradient = np.concatenate([(slope @ q).ravel(), (slope.T @ p).ravel()]) + 2 * self.penalty * x
        return loss + self.penalty * (x @ x), gradient

    def own_block(self, mask: Vector, q: Vector) -> Vector:
        """Returns the block of P with itself; with the mask transposed, that of Q."""
        m, rank, mean = len(mask), self.rank, q.mean(0)
        u = q + mean
        outer = lambda a, b: (a[:, :, None] * b[:, None, :]).reshape(len(a), -1)
        half = (mask @ outer(u, q)).reshape(m, rank, rank) / m
        half += (q.T * (mask.sum(0) + 2 * self.penalty)) @ q / (2 * m * m)
        block = half[:, :, None, :] + half.transpose(2, 0, 1)[None]
        own = (mask @ outer(u, u)).reshape(m, rank, rank) + 2 * self.penalty * (np.outer(mean, mean) + np.eye(rank))
        block[np.arange(m), :, np.arange(m), :] += own
        return block.reshape(m * rank, -1)

    def hessian(self, x: Vector) -> Vector:
        p, q, _, slope = self.split(x)
        (m, k), rank, w = self.data.shape, self.rank, self.mask
        u, v = q + q.mean(0), p + p.mean(0)
        by_row = (w @ u + 2 * self.penalty * q.mean(0))[:, :, None] * p[:, None, :] / k + q.T @ w.T @ p / (m * k)
        by_column = q.T[:, :, None] * (w.T @ v + 2 * self.penalty * p.mean(0))[None] / m
        cross = (w[:, None, :] * u.T[None])[..., None] * v[:, None, None, :]
        cross += by_row[:, :, None, :]
        cross += by_column[None]
        cross[:, np.arange(rank), :, np.arange(rank)] += slope
        cross = cross.reshape(m * rank, -1)
        return np.block([[self.own_block(w, q), cross], [cross.T, self.own_block(w.T, p)]])


def race(catopt: Catopt, label: str, spec: str, problem: LinearSystem | Completion, limit: int) -> tuple[float, bool]:
    start = catopt.start_of_same(spec, problem.value_and_gradient, lambda x, v: problem.hessian(x) @ v)
    java = catopt.ask("solve", spec, "cat", limit)
    began = time.perf_counter()
    options = {"gtol": 1e-5, "maxiter": limit}
    scipy = minimize(problem.value_and_gradient, start, jac=True, hess=problem.hessian, method="trust-exact", options=options)
    seconds = time.perf_counter() - began
    each = timeit.timeit(lambda: (problem.value_and_gradient(start), problem.hessian(start)), number=20) / 20
    return compare(f"{label} (NumPy {each * scipy.nhev / seconds:.0%})", java, scipy, seconds), java["status"] == "converged" and scipy.nit < limit


def summarise(name: str, races: list[tuple[float, bool]]) -> None:
    both = [ratio for ratio, solved in races if solved]
    print(f"{name}: geometric mean of the ratio {np.exp(np.log(both).mean()):.1f} on the {len(both)} that both finished\n")


def main() -> None:
    catopt = Catopt()
    catopt.ask("solve", "lds:seed=0", "cat", 2000)  # JIT warm-up
    specs = [f"lds:seed={seed}" for seed in range(1, 11)]
    summarise("lds", [race(catopt, spec, spec, LinearSystem(catopt, spec), 600) for spec in specs])
    if len(sys.argv) < 2:
        print("completion: skipped; pass Ausgrid's Adamstown FY2021 file")
        return
    load = np.genfromtxt(sys.argv[1], delimiter=",", skip_header=2, max_rows=30)[:, 4:52].T
    races = []
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(1, 6):
            cells = np.where(np.random.default_rng(seed).random(load.shape) < 0.5, load, np.nan)
            file = Path(folder, f"{seed}.csv")
            np.savetxt(file, cells, delimiter=",")
            races.append(race(catopt, f"completion {seed}", f"completion:observed=1,data={file}", Completion(cells), 1000))
    summarise("completion", races)


if __name__ == "__main__":
    main()
