"""`equiv`: whether one theory can replace another."""
from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from . import _core, _html
from ._calls import Call
from ._inputs import File, Input, Settings, keywords, source, sources
from .answers import Answer
from .errors import Place

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class HereAndThere:
    """A pair that satisfies one side, and violates this instance of a statement of the other."""

    here: frozenset[str]
    there: frozenset[str]
    violated: Literal["left", "right"]
    statement: Place | None
    instance: str | None


@dataclass(frozen=True)
class Counterexample:
    """With the text `context` added to both sides, only one has the model, or has it at these costs."""

    context: str
    model: frozenset[str]
    only_in: Literal["left", "right"]
    costs: tuple[str, ...]
    other_costs: tuple[str, ...] | None
    pair: HereAndThere | None

    def _repr_html_(self) -> str:
        own, other = "a model", "no model"
        if self.other_costs is not None:
            own, other = (f"costs {', '.join(costs)}" for costs in (self.costs, self.other_costs))
        cells = [own, other] if self.only_in == "left" else [other, own]
        table = _html.table([[self.context or "nothing", _html.braced(self.model), *cells]],
                            ["added to both", "atoms", "left", "right"])
        if not self.pair:
            return _html.display(table)
        violated = self.pair.instance or (self.pair.statement.text if self.pair.statement else "")
        pair = [_html.braced(self.pair.here), _html.braced(self.pair.there), violated]
        return _html.display(table, _html.table([pair], ["here", "there", f"violates, on the {self.pair.violated}"]))


@dataclass(frozen=True)
class Obligation:
    """A first-order entailment that the proof rests on."""

    name: str
    description: str
    status: Literal["proved", "open", "untried"]
    smtlib: str | None


@dataclass(frozen=True, repr=False)
class Equivalence(Answer):
    """True if it is `EQUIVALENT`. `reason` says exactly what was established."""

    all_universes: bool
    """It is proved, and not confined to the universes that were tried."""
    sizes: tuple[int, ...]
    """Of the universes that were searched to the end."""
    counterexample: Counterexample | None
    argument: tuple[str, ...]
    obligations: tuple[Obligation, ...]
    assumed_guide: str | None
    text: str
    inputs: tuple[str, ...] = ()
    """The predicates that a context may add to."""
    outputs: tuple[str, ...] = ()
    """The predicates that are compared. `#show` stands for all that is shown."""
    placeholders: tuple[str, ...] = ()
    assumed: tuple[str, ...] = ()
    """A sentence for each further limit on an `EQUIVALENT`."""
    fault: str | None = None
    """Set when a proof was complete and yet a counterexample was confirmed, which is a fault of smcirc's."""

    @property
    def context(self) -> str | None:
        """The text that tells the sides apart when it is added to both. None without a counterexample."""
        return self.counterexample.context if self.counterexample else None

    def __str__(self) -> str:
        return self.text.rstrip("\n")

    def _repr_html_(self) -> str:
        verdict, rest = self.text.split("\n", 1)
        if not self.counterexample:
            return _html.display(_html.paragraph(verdict, bold=True), _html.listing(rest))
        guide = _html.table([[self.assumed_guide]], ["the guide that was assumed"]) if self.assumed_guide else ""
        return _html.display(_html.paragraph(verdict, bold=True), _html.paragraph(self.reason),
                             self.counterexample._repr_html_(), guide)


def equiv(left: Input, right: Input, *, mode: Literal["strong", "uniform", "ordinary", "external"] | None = None,
          guide: File | None = None, outline: File | None = None, instance: Input | None = None,
          direction: Literal["universal", "forward", "backward"] | None = None, fresh: int | None = None,
          proof_only: bool = False, smtlib: bool = False, threads: int = 1,
          **settings: Unpack[Settings]) -> Equivalence:
    """Are the sides equivalent? The mode is `strong`, or `external` if any of the four keywords after it is given.

    `guide` and `outline` are in anthem's formats, and `instance` is added to both sides. A side that is a
    specification has a name that ends in `.spec`. `fresh` asks only about universes with up to that many new
    constants. `smtlib` fills in the text of each obligation.
    """
    shared = [] if instance is None else sources(instance, "instance")
    files = {"guide": guide, "outline": outline, "instance": instance}
    own = keywords(settings, mode=mode or None, direction=direction, fresh=fresh, proof_only=proof_only,
                   threads=threads, _right=sources(right, "right") + shared, _smtlib=bool(smtlib),
                   _guide=None if guide is None else source(guide, "<guide>"),
                   _outline=None if outline is None else source(outline, "<outline>"),
                   **{name: name for name, file in files.items() if file is not None})
    answer: Equivalence = Call(_core.equiv, sources(left, "left") + shared, own).result()
    return answer
