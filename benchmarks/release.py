#!/usr/bin/env python3
"""Times this checkout beside a release, which it builds, by running the two in turn.

    python3 benchmarks/release.py [--base COMMIT] [--out DIR] [large] [threads] [cold] [hard] [reproduce]

`large` and `threads` need MASTSIF. With --out, the builds and rows are kept there.
"""
import argparse
import csv
import math
import os
import pathlib
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time

ROOT = pathlib.Path(__file__).resolve().parent.parent
LIMIT, FLOOR, TURN = 10, 0.01, 19


def run(*command, **options):
    return subprocess.run([str(word) for word in command], check=True, capture_output=True, **options).stdout


def build(commit, folder):
    if not folder.exists():
        folder.mkdir(parents=True)
        run("tar", "-x", "-C", folder, input=run("git", "-C", ROOT, "archive", commit))
    for tree in (folder, ROOT):
        run(tree / "catopt", "--version")
    return folder


def bench(tree, out, problems, *options):
    shutil.rmtree(out, ignore_errors=True)
    run(tree / "catopt", "bench", *(word for problem in problems for word in ("--problem", problem)),
        "--jobs", 1, "--no-report", "--out", out, *options)
    with open(out / "results.csv", encoding="utf-8-sig") as table:
        return list(csv.DictReader(table))


def solved(row):
    return row["status"] == "converged"


def charged(row):
    return max(FLOOR, float(row["seconds"])) if solved(row) else LIMIT


def name(row):
    return row["problem"].split(":")[0]


def suite():
    lines = (ROOT / "cat-problems/src/main/resources/io/catopt/problems/suites/large.txt").read_text().splitlines()
    return [line.split()[0] for line in lines if not line.startswith("#")]


def large(base, out):
    problems, pairs = suite(), []
    for first in range(0, len(problems), TURN):
        pairs += zip(*(bench(tree, out / f"large-{side}-{first}", problems[first:first + TURN], "--time-limit", LIMIT)
                       for side, tree in (("base", base), ("here", ROOT))))
    means = [statistics.geometric_mean(charged(pair[side]) for pair in pairs) for side in (0, 1)]
    for side, label in enumerate(("base", "here")):
        print(f"{label}: {sum(solved(pair[side]) for pair in pairs)} of {len(pairs)} in {means[side]:.4f} s;",
              "fails", *(name(pair[side]) for pair in pairs if not solved(pair[side])))
    print(f"{means[0] / means[1]:.2f} times as fast")
    for old, new in pairs:
        before, after = float(old["f"] or math.nan), float(new["f"] or math.nan)
        if charged(new) > 2 * charged(old):
            print(f"slower: {name(new)} from {charged(old):.3f} to {charged(new):.3f} s")
        if after - before > 1e-5 * max(1, abs(before)) and (solved(old) or solved(new)):
            print(f"higher: {name(new)} from {before:.7g} to {after:.7g}")
    return [new["problem"] for _, new in pairs if solved(new) and charged(new) > 1]


def threads(out, problems):
    gains = []
    for problem in problems:
        one, two = (bench(ROOT, out / "threads", [problem], "--time-limit", 2 * LIMIT, "--threads", count)[0]
                    for count in (1, 2))
        if solved(one) and solved(two) and float(one["seconds"]) > 1:
            gains.append(float(one["seconds"]) / float(two["seconds"]))
            print(f"{name(one)}: {float(one['seconds']):.2f} and {float(two['seconds']):.2f} s,",
                  f"{one['iterations']} and {two['iterations']} iterations")
    print(f"two threads: {statistics.geometric_mean(gains):.2f} times as fast")


def wall(title, base, rounds, command):
    times = {base: [], ROOT: []}
    for _ in range(rounds):
        for tree, taken in times.items():
            words = command(tree)
            began = time.perf_counter()
            run(*words)
            taken.append(time.perf_counter() - began)
    old, new = (statistics.median(taken) for taken in times.values())
    print(f"{title}: base {old:.3f} s, here {new:.3f} s, ratio {new / old:.2f}")


def first_program(tree, out):
    folder = out / f"first-{tree == ROOT:d}"
    jars = [jar for jar in (tree / "target/launcher-state/app/lib").iterdir()
            if re.match("cat-(api|core|dense|subproblem|autodiff|problems)|asm|slf4j-api|commons-numbers", jar.name)]
    path = os.pathsep.join(map(str, [folder, *jars]))
    if not folder.exists():
        folder.mkdir()
        (folder / "First.java").write_text(re.search("```java\n(.*?)```", (tree / "README.md").read_text(), re.S)[1])
        run("javac", "-encoding", "UTF-8", "-cp", path, folder / "First.java")
    return "java", "-cp", path, "First"


def hard(base, out):
    options = ("--solver", "cat:theta=0,r1=1.5,subproblem=bisection", "--tol", 1e-3, "--max-iter", 2_000_000)
    rounds = [[float(bench(tree, out / "hard", ["hard"], *options)[0]["seconds"]) for tree in (base, ROOT)]
              for _ in range(7)]
    old, new = (statistics.median(side) for side in zip(*rounds))
    print(f"a million iterations on hard: base {old:.3f} s, here {new:.3f} s, ratio {new / old:.2f}")


def measure(parts, base, out):
    slow = large(base, out) if "large" in parts else suite()
    if "threads" in parts:
        threads(out, slow)
    if "cold" in parts:
        wall("solve rosenbrock", base, 15, lambda tree: (tree / "catopt", "solve", "rosenbrock"))
        wall("the first program", base, 15, lambda tree: first_program(tree, out))
    if "hard" in parts:
        hard(base, out)
    if "reproduce" in parts:
        wall("reproduce", base, 1, lambda tree: (tree / "catopt", "reproduce", "--out", tempfile.mkdtemp(dir=out)))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--base", default="fe082ae")
    parser.add_argument("--out", type=pathlib.Path)
    parser.add_argument("parts", nargs="*", default=["large", "threads", "cold", "hard"])
    arguments = parser.parse_args()
    os.environ.setdefault("JAVA_OPTS", "-Xmx4g")
    with tempfile.TemporaryDirectory() as scratch:
        out = (arguments.out or pathlib.Path(scratch)).resolve()
        try:
            measure(arguments.parts, build(arguments.base, out / arguments.base), out)
        except subprocess.CalledProcessError as failure:
            sys.exit(f"{' '.join(failure.cmd[:3])} failed:\n{failure.stderr.decode()}")


if __name__ == "__main__":
    main()
