"""Waiting for a job of the extension, and passing on what it tells."""
from __future__ import annotations

import atexit
import codecs
import inspect
import os
import warnings
from collections.abc import Callable
from contextvars import ContextVar
from typing import Any

from . import _core
from ._inputs import READ_BEFORE, RawSource
from .errors import Diagnostic, InputError, InputWarning, UnknownError

Start = Callable[[list[RawSource], dict[str, object]], _core.Job]

BETWEEN_SIGNAL_CHECKS = 0.05
PATIENCE = 1.0  # Seconds that a cancelled job gets to end in. After that it ends in the background.

# While a claim is tested, the theories are generated, and so are their slips.
in_search = ContextVar("in_search", default=False)

atexit.register(_core.stop_all_jobs, 5 * PATIENCE)


def warn(diagnostic: Diagnostic) -> None:
    """Blames the first caller outside this package."""
    if diagnostic.place and (diagnostic.place.file == READ_BEFORE or in_search.get()):
        return
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(InputWarning(diagnostic), stacklevel=level)


def hints(sources: list[RawSource]) -> list[Diagnostic]:
    """For a text that is the name of a file."""
    texts = (os.fsdecode(text.removeprefix(codecs.BOM_UTF8)) for _, text in sources if text and len(text) < 1000)
    messages = (f"a str is the text itself; to read the file, pass pathlib.Path({text!r})"
                for text in texts if os.path.isfile(text))
    return [Diagnostic("note", message, None, "", f"note: {message}") for message in messages]


class Call:
    """A running command. Whatever exception leaves it, Ctrl-C included, stops the job."""

    def __init__(self, start: Start, sources: list[RawSource], keywords: dict[str, object]) -> None:
        self._job = start(sources, keywords)
        self._sources = sources
        self._trace: Any = keywords.get("_trace")
        self._stopped = False

    def next_event(self, answer: int | None = None) -> tuple[str, Any]:
        """The next event that is no warning or trace. The job waits for an answer to any but the last, `result`."""
        try:
            if answer is not None:
                self._job.answer(answer)
            while True:
                event = None if self._stopped else self._job.wait(BETWEEN_SIGNAL_CHECKS)
                if self._stopped:
                    raise UnknownError("the search was stopped")
                if event is None:
                    continue
                kind, value = event
                if isinstance(value, UnknownError):
                    raise value
                if kind == "warning":
                    warn(value)
                elif kind == "trace":
                    self._trace(value)
                    self._job.answer(0)
                else:
                    return event
        except InputError as error:
            self.stop()
            error.diagnostics += tuple(hints(self._sources))
            raise
        except BaseException:
            self.stop()
            raise

    def result(self) -> Any:
        """Of a command that asks nothing."""
        return self.next_event()[1]

    def stop(self) -> None:
        """Safe from any thread."""
        self._stopped = True
        self._job.cancel()
        self._job.join(PATIENCE)
