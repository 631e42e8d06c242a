"""No result outlives a change to a plug-in's code or data."""

from __future__ import annotations

import os
import signal
import threading
from pathlib import Path
from typing import Any

import pytest
from conftest import ROOT, Shell, ends_soon

import catopt


@pytest.mark.parametrize("edited", ["rule.py", "bowl.py", "factor.txt", "helper.py"])
def test_only_the_rows_that_used_a_file_go_stale(command: Shell, write: Any, tmp_path: Path, edited: str) -> None:
    rule = "import catopt\n@catopt.radius_rule\ndef read(attempt, ratio, accepted):\n"
    write("rule.py", rule + "    return attempt.step_norm * (float(open('factor.txt').read()) if accepted else 0.2)\n")
    write("factor.txt", "4")
    write("helper.py", "def f(x): return x @ x")
    write("bowl.py", "import catopt, helper\n@catopt.problem\ndef bowl(): return catopt.Problem(helper.f, [1, 2])")
    bench = "bench --plugins rule.py --plugins bowl.py --problem bowl --problem rosenbrock --solver cat"
    bench += " --solver cat:radius=read --no-report --jobs 1 --out runs"
    command(bench)
    with (tmp_path / edited).open("a") as file:
        file.write("\n")
    with pytest.warns(UserWarning):
        rows = catopt.read_results(tmp_path / "runs")
    of_problem = edited in ("bowl.py", "helper.py")
    expected = [row["problem"] == "bowl" if of_problem else row["solver"] != "cat" for row in rows]
    assert [bool(row["stale"]) for row in rows] == expected and sum(expected) == 2
    assert "stale" in command(bench, code=2).stderr


BOWL = """
    import os, pathlib, time, catopt, centre
    @catopt.problem
    def bowl(data=pathlib.Path("weight.txt"), top=99.0):
        weight = float(data.read_text()) if top != 50 else 1
        def fun(x):
            time.sleep(999 * (x[0] == 13))
            return weight * (x[0] - centre.VALUE) ** 2
        return catopt.Problem(fun, [0], bounds=[(-99, top)], note=str(os.getpid()))
"""


def test_a_file_is_loaded_afresh_after_an_edit_or_an_interrupt(write: Any) -> None:
    script = write("bowl.py", BOWL)
    write("centre.py", "VALUE = 1")
    first = catopt.load("bowl:top=50", plugins=script)
    write("centre.py", "VALUE = 22")
    second = catopt.load("bowl:top=50", plugins=script)
    assert second.fun([22]) == 0 and ends_soon(int(first.note))
    with pytest.raises(ValueError, match="has changed"):
        first.fun([1])
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        second.fun([13])
    assert catopt.minimize(second).x[0] == pytest.approx(22)
    with pytest.raises(ValueError, match="must lie within"):
        catopt.minimize(second, bounds=[(0, 60)])


def test_a_default_file_counts_though_another_row_names_it(command: Shell, write: Any, tmp_path: Path) -> None:
    for name, text in {"bowl.py": BOWL, "centre.py": "VALUE = 1", "weight.txt": "2", "other.txt": "3"}.items():
        write(name, text)
    problems = "--problem bowl:data=weight.txt --problem bowl --problem bowl:data=other.txt"
    command(f"bench --plugins bowl.py {problems} --solver cat2 --jobs 1 --no-report --out runs")
    write("weight.txt", "5")
    with pytest.warns(UserWarning):
        stale = {row["problem"] for row in catopt.read_results(tmp_path / "runs") if row["stale"]}
    assert stale == {"bowl", "bowl:data=weight.txt"}


def test_a_file_works_in_the_folder_where_python_is_now(write: Any, tmp_path: Path, monkeypatch: Any) -> None:
    script = write("bowl.py", BOWL)
    write("centre.py", "VALUE = 1")
    for weight in (2, 3):
        (tmp_path / str(weight)).mkdir()
        write(f"{weight}/weight.txt", str(weight))
        monkeypatch.chdir(tmp_path / str(weight))
        assert catopt.load("bowl", plugins=script).fun([0]) == weight


@pytest.mark.parametrize(
    ("reading", "changed"),
    [
        ("glob.glob('*.dat')", "new.dat"),
        ("sqlite3.connect('file:my%20data.db?mode=ro', uri=True)", "my data.db"),
        ("catopt.load('./BOWL.SIF')", "BOWL.SIF"),
    ],
)
def test_other_ways_to_read_count(command: Shell, write: Any, tmp_path: Path, reading: str, changed: str) -> None:
    write("my data.db", "")
    write("BOWL.SIF", (ROOT / ".ci" / "BOWL.SIF").read_text())
    (tmp_path / "runs").mkdir()
    problem = f"@catopt.problem\ndef bowl():\n    {reading}\n    return catopt.Problem(lambda x: x @ x, [1])"
    write("bowl.py", "import catopt, glob, sqlite3\n" + problem)
    bench = "bench --plugins bowl.py --problem bowl --solver cat2 --no-report --out runs"
    printed = command(bench)
    assert "tale" not in printed.stdout + printed.stderr
    with (tmp_path / changed).open("a") as file:
        file.write("\n")
    assert "stale" in command(bench, code=2).stderr
