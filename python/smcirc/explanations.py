"""`explain`: why there is no model, why some atoms are not one, and why an atom is true or false."""
from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from . import _core, _html
from ._calls import Call
from ._inputs import Horizon, Input, Settings, horizon_of, keywords, listed, sources
from .answers import Answer
from .errors import Place
from .models import Timeline
from .terms import Term

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Citation:
    """A statement, and a ground instance where one matters. `built_in` is for bundled and implicit ones."""

    place: Place | None
    instance: str | None
    built_in: bool


@dataclass(frozen=True)
class Step:
    """Of a derivation. An atom that is given has a rule without a place."""

    atom: str
    rule: Citation
    premises: tuple[str, ...]


@dataclass(frozen=True)
class StoryLine:
    """The lines that follow it at a greater depth tell why it is so."""

    depth: int
    text: str
    source: Citation


@dataclass(frozen=True, repr=False)
class Explanation(Answer):
    """True if there is a model, the given atoms are one, or what `why` asks holds. `reason` is the summary."""

    statements: tuple[Citation, ...]
    steps: tuple[Step, ...]
    story: tuple[StoryLine, ...]
    model: frozenset[str] | None
    """The one that the explanation is about."""
    smaller: frozenset[str] | None
    """The u that shows that it is not minimal."""
    unfounded: frozenset[str]
    in_every_model: bool | None
    other_model: frozenset[str] | None
    """One in which the atom has the other value."""
    timeline: Timeline | None
    other_timeline: Timeline | None
    horizon: int | None
    text: str

    def __str__(self) -> str:
        return self.text.rstrip("\n")

    def _repr_html_(self) -> str:
        verdict, rest = self.text.split("\n", 1)
        return _html.display(_html.paragraph(verdict, bold=True), _html.listing(rest),
                             self.timeline.svg() if self.timeline else "")


def explain(theory: Input, *, why: str | Term | None = None, model: str | Iterable[str | Term] | None = None,
            minimal_events: bool = False, horizon: Horizon | None = None, **settings: Unpack[Settings]) -> Explanation:
    """Alone, it tells why there is no model. `model` asks whether these atoms are one, and `why` about one atom.

    That atom may follow `not`. With both keywords, it is explained in that model.
    """
    own = keywords(settings, why=None if why is None else str(why), model=None if model is None else listed(model),
                   minimal_events=minimal_events, horizon=horizon_of(horizon))
    answer: Explanation = Call(_core.explain, sources(theory), own).result()
    return answer
