"""What the results of all questions share."""
from __future__ import annotations

from dataclasses import dataclass

from .errors import UnknownError


@dataclass(frozen=True, repr=False)
class Answer:
    """True where the program ends with status 0. Testing one that is unknown raises `UnknownError`."""

    status: str
    """The program's word for it, as in `NOT ENTAILED`."""
    value: bool | None
    """The truth value, or None if it is unknown."""
    reason: str
    """What was established, or why nothing was. It may be empty."""

    def __bool__(self) -> bool:
        if self.value is None:
            raise UnknownError(f"the answer is unknown: {self.reason}")
        return self.value

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.status}>"
