"""`solve` and `query`: the models of a theory, and what holds in all of them."""
from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from . import _core, _html
from ._calls import Call
from ._inputs import Engine, Horizon, Input, Names, Settings, horizon_of, keywords, listed, sources
from .answers import Answer
from .errors import UnknownError
from .syntax import Formula
from .terms import Term, Value, read_term, term_text

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Timepoint:
    """The fluents that hold, those that are released from inertia, and the events."""

    time: int
    holding: tuple[str, ...]
    released: tuple[str, ...]
    events: tuple[str, ...]


@dataclass(frozen=True, repr=False)
class Timeline:
    """A model of the event calculus, ordered by time. `others` are the shown atoms of other predicates."""

    timepoints: tuple[Timepoint, ...]
    others: tuple[str, ...]

    def select(self, *, fluents: Names | None = None, events: Names | None = None) -> Timeline:
        """Only these fluents and events, each given by its name or whole. None means all."""
        def terms(names: Names | None) -> list[str] | None:
            read = None if names is None else read_term(f"({listed(names)})")
            return None if read is None else [*map(term_text, read if isinstance(read, tuple) else [read])]

        return _core.timeline_part(self, terms(fluents), terms(events))

    def text(self, *, fold: bool = True) -> str:
        """The changes and events at each time. `fold` gives a quiet stretch one line."""
        return _core.timeline_text(self, fold)

    def svg(self, *, fold: bool = True) -> str:
        """Fluents as bars over time, with events as marks."""
        return _core.timeline_svg(self, fold)

    def __repr__(self) -> str:
        return self.text().rstrip("\n")

    def _repr_svg_(self) -> str:
        return self.svg()

    def _repr_html_(self) -> str:
        return _html.display(self.svg())


@dataclass(frozen=True, repr=False)
class Model:
    """`"p(1)" in model` tests an atom, and iterating gives the atoms in order."""

    atoms: frozenset[str]
    """The shown atoms and terms."""
    costs: tuple[int, ...] = ()
    """Highest priority first; empty unless the theory optimizes."""
    optimal: bool = False
    timeline: Timeline | None = None
    """For a DEC file, or with `timeline=True`."""
    step: int = 0
    """Of an incremental program."""

    @cached_property
    def terms(self) -> frozenset[Value]:
        """The same as `atoms`, with their structure."""
        return frozenset(map(read_term, self.atoms))

    def __contains__(self, atom: Value) -> bool:
        return term_text(read_term(atom) if isinstance(atom, str) else atom) in self.atoms

    def __iter__(self) -> Iterator[str]:
        return iter(sorted(self.atoms))

    def __repr__(self) -> str:
        costs = f" costs {' '.join(map(str, self.costs))}" if self.costs else ""
        return _html.braced(self.atoms) + costs + (" (optimal)" if self.optimal else "")

    def _repr_html_(self) -> str:
        return self.timeline._repr_html_() if self.timeline else _html.display(_html.listing(repr(self)))


@dataclass(frozen=True, repr=False)
class Summary(Answer):
    """How a search ended. `more` says that there may be models besides those counted."""

    models: int
    more: bool
    costs: tuple[int, ...]
    horizon: int | None
    statistics: Mapping[str, float]


class Models:
    """An iterator that looks for each model when it is asked for it. Dropping or closing it stops the search.

    It is true if the theory has a model. If the search is cut short, it raises `UnknownError` after the models that
    it found, so that a part is never taken for the whole.
    """

    _SHOWN = 10

    def __init__(self, call: Call) -> None:
        self._call = call
        self._turn = threading.Lock()
        self._ahead: deque[Model] = deque()
        self._found = False
        self._closed = False
        self._summary: Summary | None = None
        self._take(None)  # Up to the end of reading, so that a syntax error comes from `solve` itself.

    def _take(self, answer: int | None = 0) -> None:
        kind, value = self._call.next_event(answer)
        if kind == "model":
            self._found = True
            self._ahead.append(value)
        elif kind == "result":
            self._summary = value

    def _look_ahead(self, count: int) -> None:
        while len(self._ahead) < count and self._summary is None:
            self._take()

    def __iter__(self) -> Models:
        return self

    def __next__(self) -> Model:
        with self._turn:
            if self._closed:
                raise StopIteration
            self._look_ahead(1)
            if self._ahead:
                return self._ahead.popleft()
            bool(self._summary)  # Raises if it is unknown.
            raise StopIteration

    def __bool__(self) -> bool:
        with self._turn:
            self._look_ahead(0 if self._found else 1)
            return self._found or bool(self._summary)

    def finish(self) -> Summary:
        """Passes over the remaining models, and tells how the search ended."""
        with self._turn:
            while self._summary is None:
                self._ahead.clear()
                self._take()
            self._ahead.clear()
            return self._summary

    def close(self) -> None:
        """Stops the search, from any thread."""
        self._closed = True
        self._call.stop()

    def __enter__(self) -> Models:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Models: {'not yet listed' if self._summary is None else self._summary.status}>"

    def _repr_html_(self) -> str:
        """The first few, which stay in the iterator."""
        with self._turn:
            try:
                self._look_ahead(self._SHOWN + 1)
            except UnknownError as error:
                return _html.display(_html.paragraph(str(error)))
            shown = [model._repr_html_() for model in [*self._ahead][:self._SHOWN]]
            if self._summary is None:
                return _html.display(*shown, _html.paragraph("There are more models."))
            return _html.display(*shown, _html.paragraph(self._summary.status, bold=True),
                                 _html.paragraph(self._summary.reason))


@dataclass(frozen=True, repr=False)
class Entailment(Answer):
    """True if it is `ENTAILED`. A theory without models is `INCONSISTENT`, which is false."""

    countermodel: Model | None
    new_individuals: tuple[str, ...]
    """Those that `fresh` added to the universe of the countermodel."""
    statistics: Mapping[str, float]
    scope: str = ""
    """The universes that the answer is about."""

    def __str__(self) -> str:
        return self.status + ("" if self.countermodel is None else f"\nCountermodel: {self.countermodel}")

    def _repr_html_(self) -> str:
        model = () if self.countermodel is None else (_html.paragraph("Countermodel:"), self.countermodel._repr_html_())
        return _html.display(_html.paragraph(self.status, bold=True), _html.paragraph(self.reason), *model,
                             _html.paragraph(f"Scope: {self.scope}."))


def solve(theory: Input, *, models: int = 1, project: bool | Literal["auto", "show", "project"] = False,
          enum_mode: Literal["auto", "brave", "cautious", "domRec"] = "auto", opt_mode: str = "opt",
          dom_mod: str | None = None,
          horizon: Horizon | None = None, minimal_events: bool = False, timeline: bool | None = None,
          engine: Engine = "cegar", threads: int = 1, trace: Callable[[str], object] | None = None,
          **settings: Unpack[Settings]) -> Models:
    """The models of a theory: as many as `models` says, and all for 0.

    A theory is text, a `pathlib.Path`, a `Source`, a `Theory`, or a list of those. One that optimizes gives better and
    better models, or with `opt_mode="optN"` the optimal ones. `"enum"` lists all, `"enum,3"` those that cost at most 3,
    and `"ignore"` drops the costs. `enum_mode="domRec"` with `dom_mod="false,show"` lists the minimal ones.
    `horizon=("n", 0, 10)` finds the least n that has a model. `trace` is called with a line for each step of the loop.
    `Settings` lists the other keywords.
    """
    own = keywords(settings, models=models, project=project, enum_mode=enum_mode, opt_mode=opt_mode, _trace=trace,
                   horizon=horizon_of(horizon), minimal_events=minimal_events, timeline=timeline, engine=engine,
                   threads=threads, dom_mod=dom_mod)
    return Models(Call(_core.solve, sources(theory), own))


def query(theory: Input, goal: str | Term | Formula, *, fresh: int = 0, minimal_events: bool = False,
          timeline: bool | None = None, engine: Engine = "cegar", threads: int = 1,
          trace: Callable[[str], object] | None = None, **settings: Unpack[Settings]) -> Entailment:
    """Does every model satisfy the goal? `fresh` asks also with up to that many more individuals in the universe."""
    own = keywords(settings, goal=str(goal), fresh=fresh, minimal_events=minimal_events, timeline=timeline,
                   engine=engine, threads=threads, _trace=trace)
    answer: Entailment = Call(_core.query, sources(theory), own).result()
    return answer
