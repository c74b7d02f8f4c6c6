"""Runs a compiled job on a thread of its own, while the caller's thread listens.

That keeps Ctrl-C, warnings and the progress callback on the thread that made the call.
"""

from __future__ import annotations

import atexit
import inspect
import os
import threading
import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional, TypeVar, Union

from redoubt import _core
from redoubt._columns import columns_of
from redoubt._errors import InputError, Interrupted, RedoubtWarning
from redoubt._frames import Table

T = TypeVar("T")
PathLike = Union[str, "os.PathLike[str]"]

PACKAGE = Path(__file__).parent
_POLL_SECONDS = 0.05
_FLAGS = {"resume", "demand_history", "no_sensitivity"}
_LISTS = {"open", "close", "fail", "files", "scale", "vary"}
_NAMES = {"open", "close", "fail", "hazard"}
_PATHS = {"output", "export", "path", "files"}

_running: dict[_core.Call, threading.Event] = {}


@dataclass(frozen=True)
class Progress:
    """Where a long call stands. A search has an objective and a bound, and a simulation trials."""

    stage: str
    seconds: float
    objective: Optional[float]
    bound: Optional[float]
    trials_done: Optional[int]
    trials: Optional[int]


OnProgress = Optional[Callable[[Progress], object]]


def warn(message: str) -> None:
    """The warning points at the first line outside the package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, RedoubtWarning, level)


def _several(value: Any) -> Iterable[Any]:
    return value if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def _as_path(text: str) -> bytes:
    """A shell would expand the ~ for the command. Numbers and choices have none."""
    return os.fsencode(os.path.expanduser(text))


class Call:
    """Options are passed as text, and the library judges them as it does the command line's."""

    def __init__(self, progress: OnProgress = None, **options: Any) -> None:
        self._core = _core.Call(os.fsencode(PACKAGE / "redoubt-cbc"))
        self._progress = progress
        for name, value in options.items():
            if value is not None:
                self.add(name, value)

    def add(self, name: str, value: Any) -> None:
        if name in _FLAGS and value not in (True, False):
            raise InputError(f"{name}: {value!r} is neither True nor False")
        if name in _FLAGS and not value:
            return
        if name in ("scale", "vary") and isinstance(value, Mapping):
            value = [f"{key}={','.join(map(str, _several(by)))}" for key, by in value.items()]
        for one in _several(value) if name in _LISTS else [value]:
            if name in _PATHS and not (isinstance(one, (str, os.PathLike)) and os.fspath(one)):
                raise InputError(f"{name}: must be a path, not {one!r}")
            text = os.fspath(one) if isinstance(one, os.PathLike) else str(one)
            if "\0" in text:
                raise InputError(f"{name}: {text!r} holds a null character")
            is_name = name in _NAMES
            self._core.add(name, text.encode(errors="replace") if is_name else _as_path(text))

    def hold(self, name: str, title: str, tables: Mapping[str, tuple[str, Table]]) -> None:
        """Each table comes by its name, with how messages name it."""
        self._core.hold(name, title, columns_of(tables))

    def answer(self, job: str, kind: Callable[[str], T]) -> T:
        """Runs the job of this name, and makes a `kind` of its JSON document."""
        return self(lambda core: kind(_core.document_job(core, job)))

    def __call__(self, job: Callable[[_core.Call], T]) -> T:
        returned: list[T] = []
        raised: list[BaseException] = []
        done = threading.Event()

        def work() -> None:
            _running[self._core] = done
            try:
                returned.append(job(self._core))
            except BaseException as error:
                raised.append(error)
            finally:
                del _running[self._core]
                done.set()

        worker = threading.Thread(target=work, name="redoubt", daemon=True)
        try:
            worker.start()
            while not done.wait(_POLL_SECONDS):
                self._pass_on()
            self._pass_on()
        except BaseException as cause:
            self._core.stop()
            if worker.ident is not None:
                done.wait()  # a second Ctrl-C leaves the job to wind up alone
            if not isinstance(cause, KeyboardInterrupt):
                raise
            interrupted = Interrupted()
            interrupted.result = returned[0] if returned else None
            raise interrupted from None
        if raised:
            raise raised.pop()
        return returned[0]

    def _pass_on(self) -> None:
        for message in self._core.take_warnings():
            warn(message)
        if self._progress and (latest := self._core.take_progress()):
            self._progress(Progress(*latest))


@atexit.register
def _wind_up() -> None:
    """A job that outlived the interpreter would crash it."""
    for call, done in list(_running.items()):
        call.stop()
        done.wait()


os.register_at_fork(after_in_child=_running.clear)
