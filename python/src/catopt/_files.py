"""Tells which files a plug-in's results depend on."""

from __future__ import annotations

import functools
import hashlib
import os
import sys
from collections.abc import Callable
from pathlib import Path
from types import FrameType
from typing import Any
from urllib.parse import unquote, urlsplit

_EVENTS = frozenset(["open", "sqlite3.connect", "ctypes.dlopen", "catopt.load", "os.listdir", "os.scandir"])


class Files:
    """Notes the files that this process reads and the modules that it imports, since rows depend on them."""

    def __init__(self, script: Path | None) -> None:
        self.seen: set[str] = {str(script)}
        self.modules: set[str] = set()
        self.module_count = 0
        self.news: list[str] = []
        self.library = os.path.dirname(os.__file__) + os.sep
        self.client = getattr(globals()["__loader__"], "archive", os.path.dirname(os.path.dirname(__file__)) + os.sep)
        self.note(os.path.realpath(sys.executable))
        sys.addaudithook(self.audit)
        for owner, name in ((os.path, "exists"), (os.path, "isfile"), (Path, "exists"), (Path, "is_file")):
            setattr(owner, name, self.watched(getattr(owner, name)))

    def audit(self, event: str, arguments: tuple[Any, ...]) -> None:
        if event not in _EVENTS:
            return
        name = arguments[0]
        if event == "sqlite3.connect" and isinstance(name, str) and name.startswith("file:"):
            name = unquote(urlsplit(name).path)
        is_listing = event.startswith("os.")
        path = self.own_path("." if is_listing and name is None else name)
        if path is None or path in self.seen:
            return
        if event == "open" and arguments[2] & (os.O_WRONLY | os.O_CREAT):
            self.seen.add(path)
        elif not is_listing:
            self.note(path)
        elif os.path.isdir(path) and os.access(path, os.R_OK) and not self.is_search(path, sys._getframe(1)):
            self.seen.add(path)
            names = os.fsencode("\n".join(sorted(os.listdir(path))))
            self.news.append(f"read {hashlib.sha256(names).hexdigest()} {path}")

    def is_search(self, folder: str, lister: FrameType) -> bool:
        """Returns whether a folder is listed in search of modules, by Python or by an installed package."""
        file = lister.f_code.co_filename
        return "importlib" in file or ("-packages" in file and folder in map(os.path.abspath, [*sys.path, "."]))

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
        foreign = self.is_installed(path) or "__pycache__" in path or path.startswith(("/proc/", "/sys/", "/dev/"))
        return None if foreign or "\0" in path else path

    def is_installed(self, path: str) -> bool:
        """This package counts as installed. The JVM has the checksum of its text, which outlasts its jar's."""
        return path.startswith((self.library, self.client)) or "site-packages" in path or "dist-packages" in path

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
