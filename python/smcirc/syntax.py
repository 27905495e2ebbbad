"""Theories with their rules open to inspection."""
from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from . import _core, _html
from ._calls import Call
from ._inputs import READ_BEFORE, Input, ReadBefore, Settings, Source, keywords, sources
from .terms import Term, Value

if TYPE_CHECKING:
    from typing_extensions import Unpack

Kind = Literal["true", "false", "atom", "comparison", "not", "and", "or", "implies", "iff", "forall", "exists",
               "choice", "aggregate", "aggregate-pair", "set-relation", "set-introduction", "set", "element",
               "second-order"]


@dataclass(frozen=True, repr=False)
class Formula:
    """A node of a statement. The manual's page on Python says what each kind has."""

    kind: Kind
    text: str
    name: str
    relations: tuple[str, ...]
    variables: tuple[str, ...]
    terms: tuple[Value, ...]
    parts: tuple[Formula, ...]

    @property
    def term(self) -> Term:
        """An atom as a term."""
        if self.kind != "atom":
            raise TypeError(f"{self.text} is no atom")
        return Term(self.name, *self.terms)

    def walk(self) -> Iterator[Formula]:
        """This formula and all within it, in the order in which they begin."""
        waiting = [self]
        while waiting:
            yield (formula := waiting.pop())
            waiting.extend(reversed(formula.parts))

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<{self.kind}: {self.text}>"


@dataclass(frozen=True, repr=False)
class Rule(ReadBefore):
    """A statement: the disjunction of `head` follows from the conjunction of `body`.

    A constraint has an empty head, and a formula that is no implication an empty body.
    """

    text: str
    formula: Formula
    head: tuple[Formula, ...]
    body: tuple[Formula, ...]

    @property
    def positive(self) -> tuple[Formula, ...]:
        """The members of the body that are atoms."""
        return tuple(item for item in self.body if item.kind == "atom")

    @property
    def negative(self) -> tuple[Formula, ...]:
        """The atoms that are members of the body under one `not`."""
        return tuple(item.parts[0] for item in self.body if item.kind == "not" and item.parts[0].kind == "atom")

    def __repr__(self) -> str:
        return f"<Rule: {self.text}>"


def rule(head: Iterable[object] | str = (), body: Iterable[object] | str = ()) -> str:
    """The text of a rule. The members are formulas, terms or text: `rule(["a", "b"], ["not c"])`."""
    heads, bodies = ([part] if isinstance(part, str) else [*map(str, part)] for part in (head, body))
    separator = "; " if any(":" in item for item in bodies) else ", "  # A comma would go on with a condition.
    if not bodies and (not heads or any("-" in item for item in heads)):  # Without `:-`, a `-` can mean `not`.
        bodies = ["#true"]
    return f"{' ; '.join(heads)}{' :- ' if bodies else ''}{separator.join(bodies)}.".lstrip()


@dataclass(frozen=True, repr=False)
class Theory(ReadBefore):
    """What `parse` returns, and what a claim that is a function receives. Every command takes it as input."""

    text: str
    """A file that reads back as this theory, without any option."""
    rules: tuple[Rule, ...]
    predicates: tuple[str, ...]
    """As in `p/1`."""
    minimized: tuple[str, ...]
    """The predicates that are intensional, minimized or closed."""
    universe: tuple[str, ...]
    """The terms and intervals that are written or declared."""

    def map(self, change: Callable[[Rule], Rule | str | Iterable[Rule | str]]) -> Theory:
        """The theory with each rule replaced by what `change` returns for it: one rule, or a list of any length.

        Its blocks and directives stay, and it loses no predicate and no member of its universe.
        """
        lines = self.text.split("\n")
        position = 0
        for old in self.rules:
            position = lines.index(old.text, position) + 1
            new = change(old)
            if not isinstance(new, (Rule, str, Iterable)):
                raise TypeError(f"a rule must become a rule or a list of rules, and {old} became {new!r}")
            lines[position - 1] = "\n".join(map(str, [new] if isinstance(new, (Rule, str)) else new))
        changed = parse(Source(READ_BEFORE, "\n".join(lines)))
        for directive, had, has in (("#defined", self.predicates, set(changed.predicates)),
                                    ("#universe", self.universe, set(changed.universe))):
            lines += [f"{directive} {lost}." for lost in had if lost not in has]
        return changed if lines[-1] == "" else parse(Source(READ_BEFORE, "\n".join(lines)))

    def __repr__(self) -> str:
        return f"<Theory: {' '.join(self.text.splitlines())}>"

    def _repr_html_(self) -> str:
        return _html.display(_html.listing(self.text))


def parse(theory: Input, **settings: Unpack[Settings]) -> Theory:
    """Reads a theory, with its constants, pools and settings applied."""
    read: Theory = Call(_core.parse, sources(theory), keywords(settings)).result()
    return read
