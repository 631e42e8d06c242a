#!/usr/bin/env bash
# The workbench's own costs: the wall time of 10,000 tiny runs, and of a report on 100,000 rows.
set -euo pipefail
catopt=$(cd "$(dirname "$0")/.." && pwd)/catopt
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"$catopt" --version

timed() {
  TIMEFORMAT="$1: %1R s"
  time "$catopt" "${@:2}" >/dev/null 2>&1
}
timed '10,000 solvers on one problem' bench --problem rosenbrock --solver cat --sweep r1=1..10000 \
  --jobs 1 --no-report --out "$work/solvers"
timed '10,000 problems' bench --problem scaled:scale=1..10000,length=1 --solver cat \
  --jobs 1 --no-report --out "$work/problems"
timed '100,000 runs' bench --problem scaled:scale=1..10000,length=1 --solver cat --sweep r1=1..10 \
  --no-report --out "$work/rows"
timed 'their report' report "$work/rows"
