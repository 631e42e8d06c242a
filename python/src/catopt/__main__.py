"""The catopt command."""

from __future__ import annotations

import os
import subprocess
import sys

from . import _java


def main() -> None:
    """Runs the command line, with this interpreter for Python plug-ins."""
    try:
        command = [*_java.launcher(), *sys.argv[1:]]
    except RuntimeError as error:
        print(f"catopt: {error}", file=sys.stderr)
        sys.exit(2)
    if os.name == "nt":
        sys.exit(subprocess.call(command, env=_java.environment()))
    os.execvpe(command[0], command, _java.environment())


if __name__ == "__main__":
    main()
