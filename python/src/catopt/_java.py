"""Finds Java and catopt's jars."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
from pathlib import Path

_INSTALL = "Install Java 17 or later (apt install default-jre-headless, or conda install openjdk), or set JAVA_HOME"


def launcher() -> list[str]:
    """Returns the command that starts catopt, whose script chooses the JVM's options."""
    home = os.environ.get("JAVA_HOME")
    if not shutil.which(os.path.join(home, "bin", "java") if home else "java"):
        place = f"in JAVA_HOME, {home}" if home else "on the PATH"
        raise RuntimeError(f"catopt needs Java, and there is none {place}. {_INSTALL}")
    package = Path(__file__).absolute().parent
    name = "catopt.bat" if os.name == "nt" else "catopt"
    # The places of a wheel's, of the JVM's that runs this as a plug-in, and of a checkout's.
    scripts = [package / "app" / "bin" / name]
    scripts += [Path(parent, "bin", name) for parent in [os.environ.get("CATOPT_PARENT_HOME")] if parent]
    scripts += [package.parents[2] / name] if package.parent.match("python/src") else []
    for script in scripts:
        if script.is_file():
            return [str(script)] if os.name == "nt" else ["/bin/sh", str(script)]
    raise RuntimeError(f"the package in {package} has no jars; install it again")


def environment() -> dict[str, str]:
    return {"CATOPT_PYTHON": sys.executable, **os.environ}


def failure() -> str:
    """Says why the JVM does not start, by starting it again and listening."""
    tried = subprocess.run([*launcher(), "--version"], capture_output=True, text=True, errors="replace")
    if tried.returncode == 0:
        return "catopt's Java process ended as it started"
    return f"catopt's Java process does not start: {(tried.stdout + tried.stderr).strip()[-800:]}\n{_INSTALL}"
