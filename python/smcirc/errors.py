"""Exceptions and warnings, with their places in the input."""
from __future__ import annotations

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Place:
    """Lines and columns count from 1. `text` is what stands there, on one line."""

    file: str
    line: int
    column: int
    text: str

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}"


@dataclass(frozen=True)
class Diagnostic:
    """One message. `name` tells the kinds of warning apart, and `text` adds the place, the line and a caret."""

    severity: Literal["error", "warning", "note"]
    message: str
    place: Place | None
    name: str
    text: str

    def __str__(self) -> str:
        return self.text.rstrip("\n")


class InputError(ValueError):
    """The input or an option is wrong."""

    def __init__(self, *diagnostics: Diagnostic) -> None:
        super().__init__(*diagnostics)
        self.diagnostics = diagnostics

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))


class LimitError(InputError):
    """The input passes a size limit, which a keyword such as `max_ground_size` raises."""


class UnknownError(RuntimeError):
    """An answer was asked for, and there is none: time ran out, the search was stopped, or a solver gave up."""


class InputWarning(UserWarning):
    """The input has a likely slip. The message begins with the name of the warning, so that filters can match it."""

    def __init__(self, diagnostic: Diagnostic) -> None:
        super().__init__(diagnostic)
        self.diagnostic = diagnostic

    def __str__(self) -> str:
        return f"{self.diagnostic.name}: {self.diagnostic}"


def misuse(message: str) -> InputError:
    """An error that has no place in the input."""
    return InputError(Diagnostic("error", message, None, "", f"smcirc: error: {message}"))
