"""Terms as Python values. An integer is an `int`, a string a `str`, and a tuple a `tuple`."""
from __future__ import annotations

import re
from dataclasses import dataclass
from functools import total_ordering
from typing import Union

from .errors import misuse


@total_ordering
class Term:
    """A constant, a function term or an atom: `Term("edge", 1, Term("a"))` prints as `edge(1,a)`.

    Strong negation is part of the name, as in `Term("-p")`. The extreme terms have the names `#inf` and `#sup`.
    """

    __slots__ = ("_name", "_arguments", "_text")
    __match_args__ = ("name", "arguments")

    def __init__(self, name: str, *arguments: Value) -> None:
        self._name = name
        self._arguments = arguments
        # Kept, so that a deep term is printed, hashed and compared without recursion.
        self._text = name + (term_text(arguments) if name == "-" else _listed(arguments))

    @property
    def name(self) -> str:
        """What stands before the brackets."""
        return self._name

    @property
    def arguments(self) -> tuple[Value, ...]:
        """Empty for a constant."""
        return self._arguments

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"Term({', '.join(map(repr, (self._name, *self._arguments)))})"

    def __hash__(self) -> int:
        return hash(self._text)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Term) and self._text == other._text

    def __lt__(self, other: Term) -> bool:
        return _order(self) < _order(other)


@dataclass(frozen=True)
class Variable:
    """A variable of a rule or a formula."""

    name: str

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True)
class Operation:
    """Arithmetic, an interval `..`, an absolute value `|`, or in a model the `=` that gives a function its value."""

    sign: str
    arguments: tuple[Value, ...]

    def __str__(self) -> str:
        if self.sign == "=":
            return "=".join(map(term_text, self.arguments))
        texts = [f"({a})" if isinstance(a, Operation) or (isinstance(a, int) and a < 0) else term_text(a)
                 for a in self.arguments]
        if self.sign == "|":
            return f"|{texts[0]}|"
        return self.sign + texts[0] if len(texts) == 1 else self.sign.join(texts)


Value = Union[int, str, tuple["Value", ...], Term, Variable, Operation]


def term_text(value: Value) -> str:
    """The value as a theory writes it. A string gets its quotes and escapes."""
    if isinstance(value, str):
        return '"' + value.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'
    if isinstance(value, tuple):
        return f"({term_text(value[0])},)" if len(value) == 1 else _listed(value) or "()"
    if isinstance(value, bool) or not (isinstance(value, (Term, Variable, Operation)) or hasattr(value, "__index__")):
        raise TypeError(f"{value!r} is no term")
    return str(value)


def _listed(values: tuple[Value, ...]) -> str:
    return f"({','.join(map(term_text, values))})" if values else ""


def _order(value: Value) -> tuple[object, ...]:
    if isinstance(value, int):
        return (0, value)
    if isinstance(value, (Term, tuple)):
        name, arguments = (value.name, value.arguments) if isinstance(value, Term) else ("", value)
        return (1, name, tuple(map(_order, arguments)))
    return (2, term_text(value))


_PIECE = re.compile(r"""\s*(?: (?P<number>-?[0-9]+) | "(?P<string>(?:[^"\\]|\\["\\n])*)"
                           | (?P<opening>[-\#]?[\w'$]*)\( | (?P<name>[-\#]?[\w'$]+) | (?P<sign>[),=]|\Z) )""", re.X)


@dataclass
class _Open:
    """A term whose closing bracket is still to come."""

    name: str
    arguments: list[Value]

    def closed(self, last: Value | None) -> Value:
        if not self.name and not self.arguments and last is not None:
            return last
        arguments = self.arguments if last is None else [*self.arguments, last]
        return Term(self.name, *arguments) if self.name else tuple(arguments)


def read_term(text: str) -> Value:
    """The structure of a ground term or atom, written as models print it."""
    stack: list[_Open] = []
    last: Value | None = None
    function: Value | None = None
    position = 0
    while piece := _PIECE.match(text, position):
        position = piece.end()
        kind, word = piece.lastgroup, piece[piece.lastgroup or 0]
        if kind != "sign" and last is not None:
            break
        if kind == "number":
            last = int(word)
        elif kind == "string":
            last = re.sub(r"\\(.)", lambda escape: "\n" if escape[1] == "n" else escape[1], word)
        elif kind == "name":
            last = Term(word)
        elif kind == "opening":
            stack.append(_Open(word, []))
        elif word == ")" and stack:
            last = stack.pop().closed(last)
        elif word == "," and stack and last is not None:
            stack[-1].arguments.append(last)
            last = None
        elif word == "=" and not stack and last is not None and function is None:
            function, last = last, None
        elif word == "" and not stack and last is not None:
            return last if function is None else Operation("=", (function, last))
        else:
            break
    raise misuse(f"{text!r} is no ground term; reading stopped at character {position}")
