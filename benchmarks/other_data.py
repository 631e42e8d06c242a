"""Writes seeded data for the eight cases of ApplicationsBenchmark, and prints their specs.

    python3 benchmarks/other_data.py SEED FOLDER

The seed also draws each case's size, noise and conditioning.
"""

import sys
from pathlib import Path

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

Array = NDArray[np.float64]


def size(random: Generator, usual: int, factor: float = 2) -> int:
    return round(float(usual * factor ** random.uniform(-1, 1)))


def features(random: Generator, rows: int, columns: int) -> Array:
    """Returns correlated columns, whose singular values fall by a power between 0 and 1."""
    spectrum = np.arange(1.0, columns + 1) ** -random.uniform(0, 1)
    scaled = random.normal(size=(rows, columns)) * spectrum
    mixed = scaled @ np.linalg.qr(random.normal(size=(columns, columns))).Q
    standard: Array = mixed / mixed.std(axis=0)
    return standard


def logistic(random: Generator) -> str:
    data = features(random, size(random, 20_000), size(random, 120))
    data *= data > random.uniform(0.5, 1.5)
    scores = data @ random.normal(size=data.shape[1])
    labels = 2 * (scores - scores.mean()) / scores.std() > random.logistic(size=len(data))
    return "".join(
        f"{1 if label else -1} {' '.join(f'{j + 1}:{row[j]:.6g}' for j in np.flatnonzero(row))}\n"
        for label, row in zip(labels, data, strict=True)
    )


def softmax(random: Generator) -> Array:
    data = features(random, size(random, 2_500), size(random, 40))
    scores = data @ random.normal(size=(data.shape[1], size(random, 7)))
    noisy = random.uniform(2, 8) * scores / scores.std() + random.gumbel(size=scores.shape)
    return np.column_stack([data, noisy.argmax(axis=1)])


def regression(random: Generator) -> Array:
    data = features(random, size(random, 200, 1.5), 10)
    weights = random.normal(size=10) * (random.random(10) < 0.7) / 3
    response = np.sin(data @ weights) + 0.3 * data[:, 0] * data[:, 1]
    response += random.uniform(0.2, 0.7) * random.normal(size=len(data))
    return np.column_stack([data, (response - response.mean()) / response.std()])


def returns(random: Generator) -> Array:
    reaction, persistence = random.uniform(0.05, 0.15), random.uniform(0.9, 0.99)
    series: Array = random.standard_t(8, size(random, 5_000)) * np.sqrt(0.75)
    variance = 1.0
    for t in range(len(series)):
        series[t] *= np.sqrt(variance)
        variance = 1 - persistence + reaction * series[t] ** 2 + (persistence - reaction) * variance
    return series + 0.04


def populations(random: Generator) -> Array:
    """Returns noisy counts 0.2 apart, from parameters within a tenth of the problem's start."""
    a, b, c, d, prey, predators = np.array([0.7, 0.04, 0.7, 0.03, 30, 4]) * random.uniform(0.9, 1.1, 6)
    rows = []
    for _ in range(size(random, 80, 1.3)):
        for _ in range(1000):
            prey += 2e-4 * prey * (a - b * predators)
            predators += 2e-4 * predators * (d * prey - c)
        rows.append((prey, predators))
    noisy: Array = np.array(rows) + random.normal(size=(len(rows), 2))
    return noisy


def lattices(random: Generator) -> Array:
    sites = 1.1 * (np.indices((6, 6, 6)).reshape(3, -1).T - 2.5)
    nearest = sites[np.argsort(np.linalg.norm(sites, axis=1), kind="stable")[: size(random, 100, 1.5)]]
    starts: Array = nearest.ravel() + random.uniform(0.04, 0.09) * random.normal(size=(20, nearest.size))
    return starts


def image(random: Generator) -> Array:
    side = size(random, 400, 1.4)
    y, x = np.indices((side, side)) / side
    picture = 0.3 + 0.2 * x
    for centre_x, centre_y, radius, shade in random.random((30, 4)):
        picture = np.where(np.hypot(x - centre_x, y - centre_y) < radius / 5, shade, picture)
    noisy: Array = picture + random.uniform(0.05, 0.12) * random.normal(size=picture.shape)
    return noisy


def main(seed: int, folder: Path) -> None:
    random = np.random.default_rng(seed)
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "logistic.txt").write_text(logistic(random))
    print(f"logistic:data={folder / 'logistic.txt'}")
    for problem, table, variants in [
        ("softmax", softmax, [""]),
        ("gaussian-process", regression, [",scales=1", ",scales=10"]),
        ("garch", returns, [""]),
        ("predator-prey", populations, [""]),
        ("cluster", lattices, [""]),
        ("denoise", image, [""]),
    ]:
        file = folder / f"{problem}.txt"
        np.savetxt(file, table(random), fmt="%.10g")
        print(*(f"{problem}:data={file}{variant}" for variant in variants), sep="\n")


if __name__ == "__main__":
    main(int(sys.argv[1]), Path(sys.argv[2]))
