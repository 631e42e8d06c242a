#!/usr/bin/env python3
"""Sets cat-2024 beside its authors' published rows, on the problems that both finish.

Usage: revision.py RESULTS.csv PUBLISHED.csv
The first comes from `catopt reproduce revision`. The second has the columns of `report --include`.
"""

import csv
import statistics
import sys

COUNTS = ["function_evaluations", "gradient_evaluations", "hessian_evaluations", "factorizations"]


def converged(path):
    with open(path, encoding="utf-8") as file:
        return [row for row in csv.DictReader(file) if row["status"] == "converged"]


def main(results, published):
    theirs = {row["problem"]: row for row in converged(published)}
    ours = {row["problem"].split(":")[0]: row for row in converged(results) if row["solver"] == "cat-2024"}
    both = sorted(ours.keys() & theirs.keys())
    for name in both:
        print(f"{name:12}", *(f"{ours[name][count]:>7} {theirs[name][count]:>7}" for count in COUNTS))
    for count in COUNTS:
        ratios = [max(1, float(ours[name][count])) / max(1, float(theirs[name][count])) for name in both]
        print(f"# {count}: {statistics.geometric_mean(ratios):.3f} times the published on {len(both)} problems,"
              f" equal on {ratios.count(1)}")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
