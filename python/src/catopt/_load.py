"""catopt's problems and result folders, for Python."""

from __future__ import annotations

import itertools
import json
import os
import sys
import warnings
import weakref
from collections.abc import Iterable, Mapping
from typing import Any, Union

from . import _jvm
from ._arrays import Array, pairs_of
from ._functions import Functions
from ._link import Link, Message
from ._plugins import registry

FileName = Union[str, "os.PathLike[str]"]
_ids = itertools.count()


class LoadedProblem(Functions):
    """A problem in the JVM, with `name`, `n`, `x0`, `bounds`, `variables` and `note`.

    `bounds` is an n × 2 array, or None. The problem can be shared by threads, and pickled.
    """

    def __init__(self, request: Mapping[str, Any]) -> None:
        self._request = request
        self._id = str(next(_ids))
        self._home: _jvm.Jvm | None = None
        description = _jvm.use(self._load)
        # Where a plug-in has loaded it, its rows depend on these.
        for file in [*description.fields["files"].split("\t"), *Message(fields=request).under("plugin.").values()]:
            if file:
                sys.audit("catopt.load", file)
        rows = description.numbers.reshape(3, -1)
        self.name: str = description.fields["name"]
        self.note: str = description.fields["note"]
        self.variables: list[str] = [name for name in description.fields["variables"].split("\t") if name]
        self.n = rows.shape[1]
        self.x0: Array = rows[0].copy()
        self.bounds = pairs_of(rows[1:])

    def _load(self, jvm: _jvm.Jvm, link: Link) -> Message:
        unused, jvm.unused = jvm.unused, []
        description = link.call(
            "-", "load", Message(fields={**self._request, "id": self._id, "drop": " ".join(unused)})
        )
        self._home = jvm
        weakref.finalize(self, _forget, jvm, self._id)
        return description

    def _in(self, jvm: _jvm.Jvm, link: Link) -> str:
        """Returns its name in a JVM. One that has replaced the first must load it again."""
        if jvm is not self._home:
            self._load(jvm, link)
        return self._id

    def _ask(self, what: str, numbers: Array) -> Array:
        return _jvm.use(lambda jvm, link: link.call(self._in(jvm, link), what, Message(numbers))).numbers

    def __reduce__(self) -> tuple[Any, ...]:
        return LoadedProblem, (self._request,)

    def __repr__(self) -> str:
        return f"<catopt problem {self.name}, n = {self.n}>"


def _forget(jvm: _jvm.Jvm, name: str) -> None:
    jvm.unused.append(name)


def plugin_fields(plugins: FileName | Iterable[FileName]) -> dict[str, str]:
    paths = [plugins] if isinstance(plugins, (str, os.PathLike)) else plugins
    return {"base": os.getcwd(), **{f"plugin.{k}": os.path.abspath(path) for k, path in enumerate(paths)}}


def load(
    spec: FileName,
    *,
    sif_dir: FileName | None = None,
    plugins: FileName | Iterable[FileName] = (),
    ignore_bounds: bool = False,
) -> Any:
    """Returns a problem as the command line names it: "rosenbrock:n=10", "ARWHEAD:N=1000", or a SIF file's path.

    SIF names are looked up in `sif_dir`, else in $MASTSIF. `plugins` are files that offer more problems.
    The result is a LoadedProblem, or for a problem that is defined in this interpreter, its own Problem.
    """
    name, _, settings = os.fspath(spec).partition(":")
    own = registry.get(("problem", name))
    if own is not None and not plugins:
        pairs = [setting.partition("=") for setting in settings.split(",") if setting]
        return own.bound({key.strip(): text.strip() for key, _, text in pairs})()
    if sif_dir is not None and not os.path.isdir(sif_dir):
        raise ValueError(f"sif_dir, {os.fspath(sif_dir)}, is not a folder")
    folder = sif_dir or os.environ.get("MASTSIF", "").strip()
    request = {"spec": os.fspath(spec), "sif": folder and os.path.abspath(folder)}
    return LoadedProblem({**request, "ignore-bounds": ignore_bounds, **plugin_fields(plugins)})


def read_results(folder: FileName) -> list[dict[str, Any]]:
    """Returns a result folder's runs, with the columns of results.csv, as pandas.DataFrame takes them.

    The column "stale" is judged now, and a warning names the rows that are stale or could not be checked.
    """
    request = Message(fields={"folder": os.path.abspath(folder)})
    reply = _jvm.use(lambda _, link: link.call("-", "results", request))
    for remark in reply.under("remark.").values():
        warnings.warn(remark, stacklevel=2)
    return [
        {key: cell if key in _TEXT_COLUMNS or not isinstance(cell, str) else float(cell) for key, cell in row.items()}
        for row in map(json.loads, reply.under("row.").values())
    ]


#: In any other column, a text stands for a number that is not finite.
_TEXT_COLUMNS = ("problem", "solver", "status", "message", "note", "verdict", "stale")
