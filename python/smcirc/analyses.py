"""`analyze` and `translate`: the syntactic classes of a theory, and its other forms."""
from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from . import _core
from ._calls import Call
from ._inputs import Input, Settings, keywords, sources
from .errors import Place

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Property:
    """True if the theory has it. `value` is None where the definition does not apply, and `place` is the culprit."""

    name: str
    value: bool | None
    reason: str
    place: Place | None

    def __bool__(self) -> bool:
        return self.value is True


@dataclass(frozen=True, repr=False)
class Analysis:
    """`analysis["tight"]` is that property."""

    properties: tuple[Property, ...]
    splitting_sets: tuple[frozenset[str], ...]
    """The least one around each predicate."""
    all_splitting_sets: bool
    """False when that list stops short."""
    dependency_graph: str
    """In Graphviz's language."""
    text: str

    def __getitem__(self, name: str) -> Property:
        return {found.name: found for found in self.properties}[name]

    def __repr__(self) -> str:
        return self.text.rstrip("\n")


def analyze(theory: Input, **settings: Unpack[Settings]) -> Analysis:
    """The syntactic classes that the theory is in. Raises `UnknownError` when time runs out."""
    analysis: Analysis = Call(_core.analyze, sources(theory), keywords(settings)).result()
    return analysis


def translate(theory: Input, to: str, **settings: Unpack[Settings]) -> str:
    """The theory in another form, such as `second-order` or `clingo`. Raises `UnknownError` when time runs out."""
    text: str = Call(_core.translate, sources(theory), keywords(settings, to=to)).result()
    return text
