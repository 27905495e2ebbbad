"""Workloads of circumscription."""
from random import Random

from problem import Problem, facts


def diagnosis(n: int, rng: Random) -> Problem:
    """Circumscription with varied predicates: all minimal diagnoses of a circuit of n NAND gates."""
    inputs = max(2, n // 5)
    value, gates = [rng.random() < 0.5 for _ in range(inputs)], []
    broken = rng.sample(range(n), min(n, 6))
    for g in range(n):
        a, b = rng.sample(range(max(0, len(value) - 2 * inputs), len(value)), 2)
        gates.append((f"g{g}", a, b, len(value)))
        value.append((value[a] and value[b]) == (g in broken))
    read = {w for gate in gates for w in gate[1:3]}
    seen = [w for w in range(len(value)) if w < inputs or w not in read or w % 2]
    data = facts("nand", gates) + f"wire(0..{len(value) - 1}).\n#show ab/1.\n"
    data += "".join(f":- {'not ' * value[w]}high({w}).\n" for w in seen)
    return Problem(
        data + "#closed nand/4, wire/1.\n#predicate high(wire).\n"
        "nand(G,A,B,O) & not ab(G) -> (high(O) <-> not (high(A) & high(B))).\n",
        data + """{ high(W) } :- wire(W).
{ ab(G) } :- nand(G,_,_,_).
:- nand(G,A,B,O), not ab(G), high(A), high(B), high(O).
:- nand(G,A,B,O), not ab(G), not high(A), not high(O).
:- nand(G,A,B,O), not ab(G), not high(B), not high(O).
""", True, ["--semantics", "circ", "--minimize", "ab/1", "--vary", "high/1", "--project"],
        ["--heuristic=Domain", "--dom-mod=5,16", "--enum-mode=domRec"])


Clause = list[tuple[bool, int]]


def minimality(clauses: list[Clause], names: list[str], minimized: list[int], varied: list[int], w: str) -> str:
    """Saturation: no assignment to the minimized and varied atoms is a smaller model of the clauses."""
    free = sorted(minimized + varied)

    def falsified(sign: bool, v: int) -> str:
        return f"{'off' if sign else 'on'}({w},{v})" if v in free else "not " * sign + names[v]

    text = "".join(f"{w} :- {', '.join(falsified(*x) for x in clause)}.\n" for clause in clauses)
    text += "".join(f"on({w},{v}) | off({w},{v}).\non({w},{v}) :- {w}.\noff({w},{v}) :- {w}.\n" for v in free)
    for v in minimized:
        text += f"{w} :- on({w},{v}), not {names[v]}.\nkept({w},{v}) :- on({w},{v}).\n"
        text += f"kept({w},{v}) :- not {names[v]}.\n"
    return text + f"{w} :- {', '.join(f'kept({w},{v})' for v in minimized)}.\n:- not {w}.\n"


def random_circumscription(n: int, rng: Random, levels: int) -> Problem:
    """Minimized (p), varied (z) and fixed (f) atoms under random clauses; clingo needs saturation."""
    names = [("f" if v < max(1, n // 16) else "p" if v % 2 else "z") + str(v) for v in range(n)]
    clauses = [[(rng.random() < 0.5, v) for v in rng.sample(range(n), 3)] for _ in range(int(3.6 * n))]
    minimized, varied = ([v for v in range(n) if names[v][0] == kind] for kind in "pz")
    priorities = [minimized[i::levels] for i in range(levels)]
    show = "".join(f"#show {name}/0.\n" for name in names if name[0] != "z")
    ours = "".join(" | ".join("not " * (not s) + names[v] for s, v in c) + ".\n" for c in clauses)
    ours += "".join(f"{name} | not {name}.\n" for name in names)
    peer = "".join(f"{{ {name} }}.\n" for name in names)
    peer += "".join(f":- {', '.join('not ' * s + names[v] for s, v in c)}.\n" for c in clauses)
    for i, level in enumerate(priorities):
        peer += minimality(clauses, names, level, sum(priorities[i + 1:], varied), f"w{i}")
    *lists, vary = (",".join(f"{names[v]}/0" for v in group) for group in [*priorities, varied])
    flags = ["--semantics", "circ", "--minimize", ">".join(lists), "--vary", vary, "--project"]
    return Problem(ours + show, peer + show, True, flags, ["--project"])


def circumscription(n: int, rng: Random) -> Problem:
    return random_circumscription(n, rng, 1)


def prioritized(n: int, rng: Random) -> Problem:
    return random_circumscription(n, rng, 3)
