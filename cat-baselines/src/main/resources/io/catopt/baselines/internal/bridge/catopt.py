"""catopt's Python client, for version 1 of the protocol in docs/bridge.md.

A plug-in marks functions of the shape of scipy.optimize.minimize with @catopt.solver. catopt runs this file
itself, so there is nothing to install but NumPy, and SciPy for sparse Hessians and SciPy's own methods.
"""

from __future__ import annotations

import ast
import faulthandler
import functools
import hashlib
import inspect
import os
import platform
import runpy
import signal
import sys
import threading
import time
import traceback
from pathlib import Path
from typing import Any, Callable

_GIVEN = ("fun", "x0", "args", "jac", "hess", "hessp", "sparse_hess", "fun_and_jac", "bounds", "callback")
_KINDS = {bool: "flag", int: "integer", float: "real", str: "text"}
_solvers: dict[str, Callable[..., Any]] = {}
_link: _Link


class _Stop(BaseException):
    """catopt has ended the run. It is no Exception, so that a solver's own handlers let it pass."""


def solver(function: Callable[..., Any]) -> Callable[..., Any]:
    """Offers a function under its name. Each further argument that has a default is a parameter."""
    _solvers[function.__name__.replace("_", "-")] = function
    return function


def count(name: str, amount: float = 1) -> None:
    """Adds to a counter of the solver's own, which becomes a column of the results."""
    _link.say(f"count {name} {float(amount)!r}")


class _Files:
    """Notes the files that this process reads and the modules that it imports, since rows depend on them."""

    def __init__(self, script: Path | None) -> None:
        self.seen: set[str] = {str(script)}
        self.modules: set[str] = set()
        self.module_count = 0
        self.news: list[str] = []
        self.library = os.path.dirname(os.__file__) + os.sep
        self.note(os.path.realpath(sys.executable))
        sys.addaudithook(self.audit)
        for owner, name in ((os.path, "exists"), (os.path, "isfile"), (Path, "exists"), (Path, "is_file")):
            setattr(owner, name, self.watched(getattr(owner, name)))

    def audit(self, event: str, arguments: tuple[Any, ...]) -> None:
        if event in ("open", "sqlite3.connect", "os.listdir", "os.scandir"):
            path = self.own_path(arguments[0])
            if path is None:
                return
            if event == "open" and arguments[2] & (os.O_WRONLY | os.O_CREAT):
                self.seen.add(path)
            elif not event.startswith("os."):
                self.note(path)
            # Importing lists the folders of the search path, and outputs land in the working one.
            elif path not in self.seen and path not in map(os.path.abspath, [*sys.path, "."]):
                self.seen.add(path)
                if os.path.isdir(path) and os.access(path, os.R_OK) and "importlib" not in sys._getframe(1).f_code.co_filename:
                    names = os.fsencode("\n".join(sorted(os.listdir(path))))
                    self.news.append(f"read {hashlib.sha256(names).hexdigest()} {path}")

    def watched(self, test: Callable[..., bool]) -> Callable[..., bool]:
        """A file that was looked for in vain would matter if it came."""

        def exists(path: Any, **options: Any) -> bool:
            found = test(path, **options)
            own = None if found else self.own_path(path)
            if own is not None:
                self.note(own)
            return found

        return exists

    def find_spec(self, name: str, *_: Any) -> None:
        """Python asks this last, so the module is nowhere. It would matter if it came beside the plug-in."""
        if "." not in name and sys.path:
            self.note(os.path.join(sys.path[0], name + ".py"))

    def own_path(self, given: Any) -> str | None:
        """Returns the absolute path of a file that is no part of Python or of the system."""
        if not isinstance(given, (str, bytes, os.PathLike)):
            return None
        path = os.path.abspath(os.fsdecode(given))
        foreign = self.is_installed(path) or "__pycache__" in path or path.startswith(("/proc/", "/sys/"))
        return None if foreign or "\0" in path else path

    def is_installed(self, path: str) -> bool:
        return path.startswith(self.library) or "site-packages" in path or "dist-packages" in path

    def note(self, path: str) -> None:
        if path not in self.seen:
            self.seen.add(path)
            if not os.access(path, os.F_OK):
                self.news.append(f"read absent {path}")
            elif os.path.isfile(path) and os.access(path, os.R_OK):
                digest = hashlib.sha256()
                with open(path, "rb") as file:
                    for block in iter(lambda: file.read(1 << 20), b""):
                        digest.update(block)
                self.news.append(f"read {digest.hexdigest()} {path}")

    def note_module(self, name: str, path: str) -> None:
        """An installed package is known by its metadata, and any other module by its own file."""
        home = next((entry for entry in Path(path).parents if entry.name in ("site-packages", "dist-packages")), None)
        if home is None and self.is_installed(path):
            return
        records = _records(home, name.split(".")[0]) if home else []
        for file in records or [path]:
            self.note(file)

    def take_news(self) -> list[str]:
        if len(sys.modules) != self.module_count:
            self.module_count = len(sys.modules)
            for name in set(sys.modules) - self.modules:
                self.modules.add(name)
                path = getattr(sys.modules.get(name), "__dict__", {}).get("__file__")
                if isinstance(path, str):
                    self.note_module(name, os.path.abspath(path))
        news, self.news = self.news, []
        return news


@functools.lru_cache(maxsize=None)
def _records(home: Path, package: str) -> list[str]:
    found = [*home.glob(f"{package}-*.dist-info/METADATA"), *home.glob(f"{package}-*.egg-info/PKG-INFO")]
    return [str(file) for file in found]


class _Link:
    """The process's own streams. Whatever else prints, in Python or in C, goes to standard error."""

    def __init__(self, files: _Files) -> None:
        self.files = files
        self.reader = sys.stdin.buffer
        self.writer = os.fdopen(os.dup(1), "wb")
        os.dup2(2, 1)
        sys.stdout = sys.stderr
        sys.stdin = open(os.devnull)

    def say(self, line: str, payload: bytes = b"") -> None:
        for each in [*self.files.take_news(), line]:
            self.writer.write(b"@@" + each.replace("\n", " ").encode(errors="replace") + b"\n")
        self.writer.write(payload)
        self.writer.flush()

    def line(self) -> str:
        line = self.reader.readline()
        if not line:
            os._exit(0)
        return line.decode().rstrip("\n")


class _Run:
    """The problem of one run, as the functions that a solver is given."""

    def __init__(self, n: int) -> None:
        import numpy

        self.np = numpy
        self.n = n
        self.x0, self.lower, self.upper = self.read(3 * n).reshape(3, n)
        self.began = time.perf_counter()
        self.waited = 0.0

    def read(self, size: int) -> Any:
        numbers = self.np.empty(size, "<f8")
        if size and _link.reader.readinto(numbers) < 8 * size:
            os._exit(0)
        return numbers

    def pack(self, vector: Any) -> bytes:
        numbers = self.np.asarray(vector, "<f8")
        if numbers.size != self.n:
            raise ValueError(f"a vector has {numbers.size} numbers, but the problem has {self.n} variables")
        return numbers.tobytes()

    def own_seconds(self) -> float:
        return time.perf_counter() - self.began - self.waited

    def ask(self, request: str, *vectors: Any) -> Any:
        start = time.perf_counter()
        _link.say(request, b"".join(map(self.pack, vectors)))
        reply = _link.line()
        if reply == "stop":
            raise _Stop
        numbers = self.read(int(reply[3:]))
        self.waited += time.perf_counter() - start
        return numbers

    def fun(self, x: Any) -> float:
        return float(self.ask("value", x)[0])

    def jac(self, x: Any) -> Any:
        return self.ask("gradient", x)

    def fun_and_jac(self, x: Any) -> tuple[float, Any]:
        both = self.ask("both", x)
        return float(both[0]), both[1:]

    def hessp(self, x: Any, v: Any) -> Any:
        return self.ask("product", x, v)

    def hess(self, x: Any) -> Any:
        return self.ask("dense", x).reshape(self.n, self.n)

    def sparse_hess(self, x: Any) -> Any:
        from scipy import sparse

        numbers = self.ask("sparse", x)
        rows, values = numbers[self.n + 1 :].reshape(2, -1)
        lower = sparse.csc_matrix((values, rows.astype(int), numbers[: self.n + 1].astype(int)), (self.n, self.n))
        return (lower + sparse.tril(lower, -1).T).tocsc()

    def callback(self, x: Any, *_: Any) -> None:
        self.ask(f"iterate {self.own_seconds()!r}", getattr(x, "x", x))

    def reporting(self, function: Callable[[Any], Any]) -> Callable[[Any], Any]:
        """For a solver without a callback: each point whose gradient it asks for is an iterate."""
        last = [self.x0.copy()]

        def reported(x: Any) -> Any:
            result = function(x)
            if not self.np.array_equal(x, last[0]):
                last[0] = self.np.array(x)
                count("inferred_iterations")
                self.callback(x)
            return result

        return reported

    def arguments(self, names: Any) -> dict[str, Any]:
        given = {name: getattr(self, name) for name in _GIVEN if name in names and hasattr(self, name)}
        if "args" in names:
            given["args"] = ()
        if "bounds" in names:
            bounded = self.np.isfinite(self.lower).any() or self.np.isfinite(self.upper).any()
            given["bounds"] = self.np.column_stack([self.lower, self.upper]) if bounded else None
        if "callback" not in names:
            given.update({name: self.reporting(given[name]) for name in ("jac", "fun_and_jac") if name in given})
        return given


def _scipy(fun: Any, x0: Any, jac: Any, hess: Any, hessp: Any, fun_and_jac: Any, bounds: Any, callback: Any,
           method: str = "", options: str = "", **chosen: str) -> Any:
    """SciPy's own tests of convergence and its limits are turned off, since catopt applies its own."""
    from scipy.optimize import Bounds, minimize

    many = 2**31 - 1
    settings: dict[str, Any] = {
        "l-bfgs-b": {"gtol": 0, "ftol": 0, "maxfun": many},
        "tnc": {"gtol": 0, "ftol": 0, "xtol": 0, "maxfun": many},
        "newton-cg": {"xtol": 0},
        "slsqp": {"ftol": 0},
        "trust-constr": {"gtol": 0, "xtol": 1e-300, "barrier_tol": 0},
        "nelder-mead": {"xatol": 0, "fatol": 0},
        "powell": {"xtol": 1e-12, "ftol": 0},
        "cobyla": {"tol": 1e-14},
    }.get(method, {"gtol": 0})
    if method != "tnc":
        settings["maxiter"] = many
    chosen.update(pair.split("=", 1) for pair in options.split(";") if pair.strip())
    settings.update({name.strip(): _literal(text.strip()) for name, text in chosen.items()})
    uses: dict[str, Any] = {}
    if method in ("l-bfgs-b", "tnc"):
        fun, uses = fun_and_jac, {"jac": True}
    elif method not in ("nelder-mead", "powell", "cobyla"):
        uses = {"jac": jac}
    if method in ("trust-exact", "dogleg"):
        uses["hess"] = hess
    elif method in ("trust-krylov", "trust-ncg", "trust-constr", "newton-cg"):
        uses["hessp"] = hessp
    if bounds is not None:
        uses["bounds"] = Bounds(*bounds.T, keep_feasible=True)
    return minimize(fun, x0, method=method, callback=callback, options=settings, **uses)


def _literal(text: str) -> Any:
    try:
        return ast.literal_eval(text)
    except (ValueError, SyntaxError):
        return text


def _parameters(function: Callable[..., Any]) -> dict[str, Any]:
    declared = inspect.signature(function).parameters
    return {name: each.default for name, each in declared.items() if name not in _GIVEN and type(each.default) in _KINDS}


def _solve(name: str, n: int, values: dict[str, str]) -> None:
    run = _Run(n)
    function = _solvers[name]
    kinds = {key: type(default) for key, default in _parameters(function).items()}
    try:
        chosen = {key: text == "true" if kinds.get(key) is bool else kinds.get(key, str)(text) for key, text in values.items()}
        result = function(**run.arguments(inspect.signature(function).parameters), **chosen)
        point = run.pack(getattr(result, "x", result))
        _link.say(f"done {run.own_seconds()!r} {getattr(result, 'message', '')}", point)
    except _Stop:
        _link.say("stopped")
    except Exception as error:
        traceback.print_exc()
        frame = traceback.extract_tb(error.__traceback__)[-1]
        _link.say(f"failed {type(error).__name__}: {str(error)[:500]} ({Path(frame.filename).name}, line {frame.lineno})")


def _greet() -> None:
    for name, function in _solvers.items():
        takes = "bounds" if "bounds" in inspect.signature(function).parameters else "free"
        _link.say(f"solver {name} {takes} {(inspect.getdoc(function) or 'A Python plug-in').splitlines()[0]}")
        for key, default in _parameters(function).items():
            _link.say(f"parameter {_KINDS[type(default)]} {key} {default}")
    _link.say(f"uses {platform.python_version()} Python")
    _link.say(f"uses {hashlib.sha256(os.fsencode(os.environ.get('PYTHONPATH', ''))).hexdigest()} PYTHONPATH")
    for name, module in sorted(sys.modules.items()):
        file = Path(getattr(module, "__file__", None) or "")
        if "site-packages" in file.parts or "dist-packages" in file.parts:
            version = vars(module).get("__version__")
            if "." not in name and isinstance(version, str):
                _link.say(f"uses {version.replace(' ', '_')} package {name}")
    _link.say("ready")


def _leave_with_parent() -> None:
    parent = os.getppid()
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)


def main(arguments: list[str]) -> None:
    """Serves the plug-in in the given file, or with none SciPy's methods, until the input ends."""
    global _link
    script = Path(arguments[0]) if arguments else None
    _link = _Link(_Files(script))
    threading.Thread(target=_leave_with_parent, daemon=True).start()
    faulthandler.enable()
    if hasattr(faulthandler, "register"):
        faulthandler.register(signal.SIGTERM, all_threads=False, chain=True)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _link.say("catopt 1")
    # The working directory is not the plug-in's, and its files must not stand in for libraries.
    sys.path[:] = ([str(script.parent)] if script else []) + [entry for entry in sys.path if entry]
    try:
        __import__("numpy")
        if script:
            sys.meta_path.append(_link.files)
            runpy.run_path(str(script), run_name=script.stem)
        else:
            __import__("scipy.optimize")
            _solvers["scipy"] = _scipy
    except ModuleNotFoundError as error:
        _link.say(f"missing {sys.executable} has no module {error.name}")
        return
    _greet()
    while True:
        _, name, n, size = _link.line().split(" ")
        _solve(name, int(n), dict(_link.line().split(" ", 1) for _ in range(int(size))))
