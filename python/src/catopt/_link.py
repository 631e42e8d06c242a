"""Lines and numbers to and from the JVM, whichever of the two started the other. docs/bridge.md gives the protocol."""

from __future__ import annotations

import io
import os
import select
import threading
import weakref
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from ._arrays import Array

NOTHING: Array = np.empty(0)
_BUFFER = 1 << 16
_NO_FIELDS: Mapping[str, Any] = {}
#: Whether to yield the core before each poll, as NamedPipe does. So many take about a tenth of a millisecond.
_POLLS = [poll % 16 == 0 for poll in range(200)]


class Stop(BaseException):
    """catopt has ended the run. It is no Exception, so that a solver's own handlers let it pass."""


class Disconnected(BaseException):
    """The JVM has gone. This too must pass a user's handlers."""


class Message:
    """What a call or its reply carries."""

    __slots__ = ("fields", "numbers")

    def __init__(self, numbers: Array = NOTHING, fields: Mapping[str, Any] = _NO_FIELDS) -> None:
        self.numbers = numbers
        self.fields = fields

    def under(self, prefix: str) -> dict[str, str]:
        """Returns the fields whose keys begin in some way, without that beginning."""
        return {key[len(prefix) :]: text for key, text in self.fields.items() if key.startswith(prefix)}


class Link:
    """One connection. While it waits for a reply, it hands the JVM's own requests to `serve`.

    Every array is of native doubles, which are little-endian wherever catopt runs.
    A small function takes a few microseconds, and so must a message. `news` gives lines to send before any other.
    """

    def __init__(self, reading: int, writing: int, news: Callable[[], Sequence[str]] | None = None) -> None:
        self.serve: Callable[[list[str]], None] | None = None
        self.has_heard = False
        self._news = news
        self._reader = io.BufferedReader(io.FileIO(reading), _BUFFER)
        self._writer = io.BufferedWriter(io.FileIO(writing, "w"), _BUFFER)
        self._is_ready: Callable[[int], object] | None = None
        # A plug-in's threads take turns, a question and its answer at a time.
        self.lock = threading.RLock()
        keep_from_forks(self._reader, self._writer)

    def stay_awake(self) -> None:
        """From now on it awaits a message for a moment without sleep, since waking takes longer than many calls."""
        poller = select.poll()
        poller.register(self._reader, select.POLLIN)
        self._is_ready = poller.poll

    def say(self, lines: Sequence[str], numbers: Array = NOTHING) -> None:
        self._write("".join(["@@" + line.replace("\n", " ") + "\n" for line in lines]), numbers)

    def send(self, head: str, message: Message) -> None:
        numbers, fields = message.numbers, message.fields
        if fields:
            lines = [f"{key} {as_text(value)}" for key, value in fields.items()]
            self.say([f"{head} {numbers.size} {len(fields)}", *lines], numbers)
        else:
            self._write(f"@@{head} {numbers.size} 0\n", numbers)

    def _write(self, text: str, numbers: Array) -> None:
        with self.lock:
            if self._news:
                text = "".join(["@@" + line.replace("\n", " ") + "\n" for line in self._news()]) + text
            try:
                self._writer.write(text.encode("utf-8", "replace"))
                # A copy is quicker than a view for a small array.
                self._writer.write(numbers.tobytes() if numbers.size < 1000 else np.ascontiguousarray(numbers).data)
                self._writer.flush()
            except ConnectionError:
                raise Disconnected from None

    def line(self) -> str:
        try:
            line = self._reader.readline()
        except ConnectionError:
            raise Disconnected from None
        if not line:
            raise Disconnected
        return line[:-1].decode()

    def body(self, size: int | str, count: str = "0") -> Message:
        """Reads `count` fields, and then `size` numbers."""
        fields = _NO_FIELDS if count == "0" else dict([self.line().split(" ", 1) for _ in range(int(count))])
        numbers = np.empty(int(size))
        try:
            if self._reader.readinto(numbers) < numbers.nbytes:  # type: ignore[arg-type,unused-ignore]
                raise Disconnected
        except ConnectionError:
            raise Disconnected from None
        return Message(numbers, fields)

    def reply(self) -> Message:
        is_ready = self._is_ready
        while True:
            if is_ready:
                for yields in _POLLS:
                    if yields:
                        os.sched_yield()
                    if is_ready(0):
                        break
            words = self.line().split(" ")
            self.has_heard = True
            if words[0] == "ok":
                return self.body(*words[1:])
            if words[0] == "stop":
                raise Stop
            if words[0] in ("refused", "failed") or self.serve is None:
                raise Declined(words[0] == "refused", " ".join(words[1:]))
            self.serve(words)

    def call(self, target: str, what: str, message: Message) -> Message:
        self.send(f"call {target} {what}", message)
        return self.reply()

    def close(self) -> None:
        """Whatever is left in the buffer is dropped, since nobody may be reading."""
        for file in (self._writer, self._reader):
            if not file.closed:
                _disconnect(file)
                file.close()


class Declined(BaseException):
    """The JVM has answered a call with an error, and the link is still in order."""

    def __init__(self, is_bad_input: bool, cause: str) -> None:
        super().__init__(cause)
        self.error = ValueError(cause) if is_bad_input else RuntimeError(cause)


def as_text(value: object) -> str:
    return str(value).lower() if isinstance(value, (bool, np.bool_)) else str(value)


_private: weakref.WeakSet[Any] = weakref.WeakSet()


def keep_from_forks(*files: Any) -> None:
    """A fork must not hold these open, or the other end could not tell when this process has gone."""
    _private.update(files)


def _disconnect(file: Any) -> None:
    """Unlike closing, this takes no lock and writes nothing."""
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, file.fileno(), inheritable=False)
    os.close(nowhere)


def _after_fork() -> None:
    for file in list(_private):
        if not file.closed:
            _disconnect(file)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
