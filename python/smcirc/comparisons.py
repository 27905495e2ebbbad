"""`compare`: which semantics accepts which model."""
from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from . import _core, _html
from ._calls import Call
from ._inputs import Engine, Input, Names, Settings, keywords, listed, sources
from .errors import UnknownError, misuse

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Column:
    """A semantics or a policy. `inapplicable` says why the theory is outside it, if it is."""

    label: str
    inapplicable: str | None
    complete: bool


@dataclass(frozen=True)
class Row:
    """For each column, whether it accepts these atoms. None where it does not apply, or was not decided."""

    atoms: frozenset[str]
    accepted: tuple[bool | None, ...]


@dataclass(frozen=True, repr=False)
class Comparison:
    """`comparison["flp"]` is the set of the models that this column accepts."""

    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    reason: str
    """Why some column is not complete."""
    svg: str | None
    """The rows ordered by inclusion, if all are known and they are at most 100."""
    text: str

    _SHOWN = 100

    def __getitem__(self, label: str) -> frozenset[frozenset[str]]:
        index = {column.label: i for i, column in enumerate(self.columns)}[label]
        column = self.columns[index]
        if column.inapplicable:
            raise misuse(column.inapplicable)
        if not column.complete:
            raise UnknownError(f"the models of {label} are unknown: {self.reason}")
        return frozenset(row.atoms for row in self.rows if row.accepted[index])

    def __repr__(self) -> str:
        return self.text.rstrip("\n")

    def _repr_html_(self) -> str:
        def cell(accepted: bool | None, column: Column) -> str:
            return "n/a" if column.inapplicable else {True: "yes", False: "no", None: "?"}[accepted]

        rows = ([_html.braced(row.atoms), *map(cell, row.accepted, self.columns)] for row in self.rows[:self._SHOWN])
        notes = [*dict.fromkeys(f"n/a: {column.inapplicable}" for column in self.columns if column.inapplicable)]
        notes += [f"{len(self.rows) - self._SHOWN} more rows are not shown."] if len(self.rows) > self._SHOWN else []
        notes += [f"UNKNOWN: {self.reason}"] if self.reason else []
        return _html.display(_html.table(rows, ["model", *(column.label for column in self.columns)]),
                             *map(_html.paragraph, notes), self.svg if self.svg and self.rows else "")


def compare(theory: Input, *, among: Names | None = None, policies: Names = (), engine: Engine = "cegar",
            **settings: Unpack[Settings]) -> Comparison:
    """A column for each semantics in `among`, and one for each policy of circumscription, as in `"p/1 > q/1; z/1"`.

    Without either, the columns are all semantics but `classical`. With that one, the picture shows what they reject.
    """
    if settings.get("semantics"):
        raise misuse("among chooses the columns of compare, and not semantics")
    own = keywords(settings, among=listed(among or ()).replace(",", " ").split(), engine=engine,
                   policies=policies if isinstance(policies, str) else [*policies])
    table: Comparison = Call(_core.compare, sources(theory), own).result()
    return table
