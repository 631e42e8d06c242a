"""Builds the Java distribution, and puts it into the package. That needs a JDK and Maven; using the wheel does not."""

from __future__ import annotations

import shutil
import subprocess
import sysconfig
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

ROOT = Path(__file__).resolve().parents[1]


class BuildWithJars(build_py):
    def run(self) -> None:
        if not (ROOT / "pom.xml").is_file():
            raise SystemExit(f"catopt is built from its whole repository, and {ROOT} has no pom.xml")
        # An earlier build may have left modules and jars that are no longer wanted.
        shutil.rmtree(Path(self.build_lib, "catopt"), ignore_errors=True)
        super().run()
        subprocess.run(["sh", str(ROOT / "catopt"), "--version"], check=True)
        for folder in ("bin", "lib", "testkit"):
            shutil.copytree(ROOT / "target/launcher-state/app" / folder, Path(self.build_lib, "catopt/app", folder))


class PlatformWheel(bdist_wheel):
    """The jars hold one platform's native libraries, and suit any Python."""

    def finalize_options(self) -> None:
        self.plat_name = self.plat_name or sysconfig.get_platform()
        super().finalize_options()


setup(cmdclass={"build_py": BuildWithJars, "bdist_wheel": PlatformWheel})
