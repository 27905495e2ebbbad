"""A workload maps a size and a source of randomness to one problem, stated for smcirc and for clingo."""
from collections.abc import Iterable
from dataclasses import dataclass, field


@dataclass
class Problem:
    ours: str
    peer: str = ""  # empty: clingo reads the same text
    all_models: bool = False
    our_flags: list[str] = field(default_factory=list)
    peer_flags: list[str] = field(default_factory=list)
    suffix: str = ".lp"
    right_side: str = ""  # makes it a question of strong equivalence; clingo's models are then counterexamples


def facts(name: str, rows: Iterable[Iterable[object]]) -> str:
    return "".join(f"{name}({','.join(map(str, row))}).\n" for row in rows)
