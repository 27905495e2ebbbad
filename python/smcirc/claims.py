"""`verify`: testing a claim that is a claim file or a Python function."""
from __future__ import annotations

import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from . import _core, _html
from ._calls import Call, in_search
from ._inputs import File, Input, Names, RawSource, Settings, keywords, listed, shard_of, source, sources
from .analyses import Property
from .answers import Answer
from .errors import Place, misuse
from .models import Models
from .syntax import Theory

if TYPE_CHECKING:
    from typing_extensions import Unpack

Test = Callable[..., object]


@dataclass(frozen=True)
class Claim:
    """Its name, and the prose of its file."""

    name: str
    source: str
    statement: str


@dataclass(frozen=True)
class Hypothesis:
    """On the example or the counterexample."""

    name: str
    holds: bool
    reason: str
    place: Place | None


@dataclass(frozen=True)
class Side:
    """A set of models that a conclusion speaks of."""

    expression: str
    models: tuple[frozenset[str], ...]


@dataclass(frozen=True)
class Conclusion:
    """On the example or the counterexample."""

    text: str
    holds: bool
    reason: str
    sides: tuple[Side, ...]


@dataclass(frozen=True)
class Search:
    """`tried` counts the theories that met the hypotheses. All up to `complete_size` were looked at."""

    generated: int
    tried: int
    with_models: int
    complete_size: int


@dataclass(frozen=True)
class Decision:
    """The bounds or the size of the counterexample, the values that falsify the formula, and the second opinion."""

    atoms: int
    rules: int
    witnesses: tuple[str, ...]
    confirmed: bool


@dataclass(frozen=True, repr=False)
class Verification(Answer):
    """True if the claim `HOLDS`. After a search that is evidence, and not proof."""

    claim: Claim
    counterexample: str | None
    """The text of a file, shrunk until nothing can be removed."""
    hypotheses: tuple[Hypothesis, ...]
    conclusions: tuple[Conclusion, ...]
    search: Search | None
    decision: Decision | None
    text: str
    theories: tuple[Theory, ...] = ()
    """For a claim that is a function: the arguments on which it fails."""
    scope: str = ""
    """What the verdict covers: `this example`, `the theories searched` or `bounded`."""

    def __str__(self) -> str:
        return self.text.rstrip("\n")

    def _repr_html_(self) -> str:
        verdict = _html.paragraph(f"{self.claim.name}: {self.status}", bold=True)
        if self.status != "COUNTEREXAMPLE":
            lines = (line for line in self.text.split("\n")[1:] if line != self.status)
            return _html.display(verdict, _html.listing("\n".join(lines).lstrip()))
        pieces = [verdict, _html.paragraph(self.claim.statement)]
        pieces += [_html.table([[self.counterexample]], ["counterexample"])] if self.counterexample else []
        pieces += [_html.table([witness] for witness in self.decision.witnesses)] if self.decision else []
        for conclusion in self.conclusions:
            if conclusion.holds:
                continue
            models = dict.fromkeys(model for side in conclusion.sides for model in side.models)
            accepted = [set(side.models) for side in conclusion.sides]
            rows = ([_html.braced(model), *("yes" if model in one else "no" for one in accepted)] for model in models)
            pieces += [_html.paragraph(f"{conclusion.text} fails: {conclusion.reason}"),
                       _html.table(rows, ["model", *(side.expression for side in conclusion.sides)])]
        return _html.display(*pieces)


def bundled_claims() -> tuple[Claim, ...]:
    """The claims that `verify` knows by name."""
    return _core.bundled_claims()


def _claim_file(claim: File) -> RawSource:
    if not isinstance(claim, str) or ":" in claim:
        return source(claim, "<claim>")
    if bundled := _core.bundled_claim(claim):
        return bundled
    raise misuse(f"no bundled claim is called {claim!r}; bundled_claims() lists them, and a file is a pathlib.Path")


def _arity(test: Test) -> int:
    parameters = inspect.signature(test).parameters.values()
    return sum(p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD) and p.default is p.empty for p in parameters)


def _holds(test: Test, theories: tuple[Theory, ...]) -> bool:
    """Only a truth value counts, so that a forgotten `return` or a generator passes for no verdict."""
    try:
        verdict = test(*theories)
        if not isinstance(verdict, (bool, Answer, Models, Property)):
            raise TypeError(f"{getattr(test, '__name__', test)} must return True or False, and returned {verdict!r}")
        return bool(verdict)
    except Exception as error:
        if hasattr(error, "add_note"):
            error.add_note("It was given:\n" + "\nand:\n".join(theory.text.rstrip() for theory in theories))
        raise


def _search(test: Test, hypothesis: Test | None, entries: dict[str, object], own: dict[str, object]) -> Verification:
    name = getattr(test, "__name__", "").strip("<>")
    entries = {"claim": name if name.isascii() and name[:1].isalpha() else "function", **entries,
               "statement": inspect.getdoc(test) if inspect.isfunction(test) else None}
    text = "".join(f"{key}: {' '.join(str(value).split())}\n" for key, value in entries.items() if value is not None)
    call = Call(_core.verify_function, [source(text, "<claim>")], {**own, "_arity": _arity(test)})
    theories: tuple[Theory, ...] = ()
    outer = in_search.set(True)
    try:
        kind, value = call.next_event()
        while kind != "result":
            theories = value
            if hypothesis is not None and not _holds(hypothesis, theories):
                kind, value = call.next_event(_core.DOES_NOT_APPLY)
            else:
                kind, value = call.next_event(_core.HOLDS if _holds(test, theories) else _core.FAILS)
    finally:
        in_search.reset(outer)
        call.stop()
    result: Verification = value
    return replace(result, theories=theories) if result.status == "COUNTEREXAMPLE" else result


def verify(claim: File | Test, example: Input | None = None, *, search: int | None = None, seed: int | None = None,
           shard: tuple[int, int] | None = None, atoms: int | None = None, rules: int | None = None,
           drop_hypotheses: bool = False, threads: int | None = None, family: str | None = None,
           hypothesis: str | Test | None = None, predicates: Names | None = None,
           names: str | Iterable[object] | None = None, size: int | None = None,
           **settings: Unpack[Settings]) -> Verification:
    """Tests a claim: the name of a bundled one, a claim file as text or as a path, or a function.

    With `example`, it is checked on that. A claim with a formula is decided for up to `atoms` atoms and `rules` rules.
    For any other, `search` theories are tried, 1000 by default, and a counterexample is shrunk.

    A function takes one, two or three `Theory` objects of the `family`, and returns whether the claim holds of them.
    `hypothesis` is another such function, or conditions as in a claim file. `predicates`, `names` and `size` are a
    claim file's `predicates`, `constants` and `size`.
    """
    bounded = atoms is not None or rules is not None
    searched = search is not None or seed is not None or shard is not None
    if (example is not None) + bounded + (searched or callable(claim)) > 1:
        raise misuse("give one of an example, bounds on atoms and rules, and a search; a function takes only a search")
    own = keywords(settings, search=1000 if searched and search is None else search, seed=seed,
                   shard=shard_of(shard), atoms=atoms, rules=rules, drop_hypotheses=drop_hypotheses, threads=threads)
    entries: dict[str, object] = {
        "family": family, "size": size, "hypothesis": None if callable(hypothesis) else hypothesis,
        "predicates": None if predicates is None else listed(predicates),
        "constants": None if names is None else listed(names)}
    if callable(claim):
        if family is None:
            raise misuse('a claim that is a function needs a family, such as family="normal-programs"')
        return _search(claim, hypothesis if callable(hypothesis) and not drop_hypotheses else None, entries, own)
    if hypothesis is not None or any(value is not None for value in entries.values()):
        raise misuse("family, hypothesis, predicates, names and size are for a function; a claim file has its own")
    given = [] if example is None else sources(example)
    answer: Verification = Call(_core.verify, given, {**own, "_claim": _claim_file(claim)}).result()
    return answer
