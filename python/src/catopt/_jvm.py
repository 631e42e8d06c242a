"""The Java process that serves this interpreter.

There is one, started at the first call. Calls that overlap, from threads or from within an objective, each get a
connection of their own: two named pipes, whose files are gone once the JVM has connected.
"""

from __future__ import annotations

import atexit
import contextlib
import errno
import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from typing import TypeVar

from . import _java
from ._link import Declined, Disconnected, Link, keep_from_forks

Result = TypeVar("Result")
#: Small problems are solved many times over, and leave the JIT no core to work on. So its quick compiler starts
#: sooner than usual, and its slow one takes only the loops of large problems.
_OPTIONS = """-Dcatopt.serve=true
    -XX:Tier0InvokeNotifyFreqLog=2 -XX:Tier3InvocationThreshold=8 -XX:Tier3MinInvocationThreshold=4
    -XX:Tier3CompileThreshold=100 -XX:Tier4InvocationThreshold=500000 -XX:Tier4CompileThreshold=1500000""".split()
if sys.platform == "linux":
    _OPTIONS.append("-XX:+UseTransparentHugePages")


class Jvm:
    def __init__(self) -> None:
        if not hasattr(os, "mkfifo"):
            raise RuntimeError("calling catopt from Python needs Linux or macOS; on Windows, use WSL")
        environment = _java.environment()
        environment["JAVA_OPTS"] = " ".join([*_OPTIONS, environment.get("JAVA_OPTS", "")])
        # In a session of its own it is spared the terminal's Ctrl-C. It ends when its input does.
        self.process = subprocess.Popen(
            _java.launcher(),
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            env=environment,
            start_new_session=True,
        )
        keep_from_forks(self.process.stdin)
        self.idle: list[tuple[Link, str]] = []
        #: The loaded problems that are no longer needed. The JVM is told at the next load.
        self.unused: list[str] = []
        self.has_answered = False
        self.is_warm = False
        self.started = time.monotonic()

    def tell(self, line: str) -> None:
        with contextlib.suppress(OSError, ValueError):
            assert self.process.stdin is not None
            self.process.stdin.write(os.fsencode(line + "\n"))

    def connect(self) -> tuple[Link, str]:
        with tempfile.TemporaryDirectory() as folder:
            incoming, outgoing = os.path.join(folder, "from-java"), os.path.join(folder, "to-java")
            os.mkfifo(incoming)
            os.mkfifo(outgoing)
            with open(os.open(incoming, os.O_RDONLY | os.O_NONBLOCK), "rb", buffering=0) as reading:
                self.tell(f"connect {folder}")
                ends = self._when_read(outgoing), os.dup(reading.fileno())
        for end in ends:
            os.set_blocking(end, True)
            _enlarge(end)
        link = Link(ends[1], ends[0])
        link.stay_awake()
        return link, folder

    def _when_read(self, pipe: str) -> int:
        """Opens a named pipe for writing, once the JVM has opened it for reading."""
        while self.process.poll() is None:
            try:
                end = os.open(pipe, os.O_WRONLY | os.O_NONBLOCK)
            except OSError as error:
                if error.errno != errno.ENXIO:
                    raise
                time.sleep(0.001)
            else:
                self.has_answered = True
                return end
        if not self.has_answered:
            raise RuntimeError(_java.failure())
        raise Disconnected

    def close(self) -> None:
        while self.idle:
            self.idle.pop()[0].close()
        assert self.process.stdin is not None
        self.process.stdin.close()
        try:
            self.process.wait(2)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()


def _enlarge(pipe: int) -> None:
    """A large array crosses faster in fewer turns. Only Linux can do this, and only within a quota."""
    if sys.platform == "linux":
        import fcntl

        with contextlib.suppress(OSError):
            fcntl.fcntl(pipe, getattr(fcntl, "F_SETPIPE_SZ", 1031), 1 << 19)


_lock = threading.Lock()
_current: Jvm | None = None
#: A fork's copies of its parent's. They are kept, since collecting one would warn that it still runs.
_inherited: list[Jvm | None] = []


def current() -> Jvm:
    global _current
    with _lock:
        if _current is None or _current.process.poll() is not None:
            _close()
            _current = Jvm()
        return _current


def use(work: Callable[[Jvm, Link], Result], *, retry: bool = True) -> Result:
    """Does some work on a link. An exception from it, such as the user's own or Ctrl-C, cancels the JVM's part."""
    jvm = current()
    link, address = None, ""
    try:
        try:
            link, address = jvm.idle.pop()
        except IndexError:
            link, address = jvm.connect()
        link.has_heard = False
        result = work(jvm, link)
    except Declined as declined:
        assert link is not None
        jvm.idle.append((link, address))
        raise declined.error from None
    except BaseException as error:
        if link is not None:
            link.close()
            jvm.tell(f"cancel {address}")
        if not isinstance(error, Disconnected):
            raise
        with contextlib.suppress(subprocess.TimeoutExpired):
            jvm.process.wait(1)
        if retry and (link is None or not link.has_heard):
            return use(work, retry=False)
        how = f"ended with code {jvm.process.returncode}" if jvm.process.poll() is not None else "hung up"
        raise RuntimeError(f"catopt's Java process {how} during the call; the next call starts afresh") from None
    jvm.idle.append((link, address))
    return result


@atexit.register
def _close() -> None:
    global _current
    jvm, _current = _current, None
    if jvm is not None:
        jvm.close()


def _after_fork() -> None:
    global _current, _lock
    _inherited.append(_current)
    _current, _lock = None, threading.Lock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
