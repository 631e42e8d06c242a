"""The process in which the JVM runs a Python plug-in."""

from __future__ import annotations

import faulthandler
import hashlib
import os
import platform
import signal
import sys
import threading
import time
import traceback
import types
from pathlib import Path
from typing import Any

from . import _plugins, _scipy
from ._files import Files
from ._link import Disconnected, Link
from ._service import Service


def main(arguments: list[str]) -> None:
    """Serves the plug-in in the given file, or with none SciPy's methods, until the input ends."""
    script = Path(arguments[0]) if arguments else None
    files = Files(script)
    link = _plugins.Serving.link = _take_streams(files)
    _tie_to_parent()
    link.say(["catopt 2"])
    try:
        if script:
            _import(script, files)
        else:
            __import__("scipy.optimize")
            _plugins.solver(_scipy.scipy)
    except ModuleNotFoundError as error:
        link.say([f"missing {sys.executable} has no module {error.name}"])
        return
    service = link.serve = Service(link, lambda _: traceback.print_exc())
    try:
        link.say([*_plugins.greeting(_plugins.registry.values()), *_versions(), "ready"])
        while True:
            service(link.line().split(" "))
    except Disconnected:
        _leave()


def _take_streams(files: Files) -> Link:
    """Whatever else prints, in Python or in C, goes to standard error, and whatever else reads gets nothing."""
    link = Link(os.dup(0), os.dup(1), files.take_news)
    os.dup2(2, 1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    sys.stdout = sys.stderr
    return link


def _tie_to_parent() -> None:
    """This process leads a group, so that all that it starts can be ended with it."""
    if hasattr(os, "setpgid"):
        os.setpgid(0, 0)
    parent = os.getppid()

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        _leave()

    threading.Thread(target=watch, daemon=True).start()
    faulthandler.enable()
    if hasattr(faulthandler, "register"):
        faulthandler.register(signal.SIGTERM, all_threads=False, chain=True)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "register_at_fork"):
        # A pool ends its workers by SIGTERM, which is no fault to report.
        os.register_at_fork(after_in_child=lambda: faulthandler.unregister(signal.SIGTERM))


def _leave() -> None:
    if hasattr(os, "killpg") and os.getpgrp() == os.getpid():
        os.killpg(0, signal.SIGKILL)
    os._exit(0)


def _import(script: Path, files: Any) -> None:
    """Makes the plug-in a module like any other, so that pickle and multiprocessing find its functions."""
    name = script.stem.replace(".", "_")
    name = "catopt_plugin_" + name if name in sys.modules or name in ("scipy", "catopt") else name
    module = sys.modules[name] = types.ModuleType(name)
    module.__file__ = str(script)
    sys.path.insert(0, str(script.parent))
    sys.argv = [str(script)]
    sys.meta_path.append(files)
    exec(compile(script.read_bytes(), script, "exec", dont_inherit=True), vars(module))


def _versions() -> list[str]:
    search_path = hashlib.sha256(os.fsencode(os.environ.get("PYTHONPATH", ""))).hexdigest()
    lines = [f"uses {platform.python_version()} Python", f"uses {search_path} PYTHONPATH"]
    for name, module in sorted(sys.modules.items()):
        parts = Path(getattr(module, "__dict__", {}).get("__file__") or "").parts
        if "." not in name and name != "catopt" and ("site-packages" in parts or "dist-packages" in parts):
            version = vars(module).get("__version__")
            if isinstance(version, str):
                lines.append(f"uses {version.replace(' ', '_')} package {name}")
    return lines
