"""Workloads that are answer set programs."""
from random import Random

from problem import Problem, facts


def queens(n: int, rng: Random) -> Problem:
    """Tight program, many models."""
    return Problem(f"""n(1..{n}).
1 {{ q(R,C) : n(C) }} 1 :- n(R).
1 {{ q(R,C) : n(R) }} 1 :- n(C).
:- D = 2..2*{n}, 2 {{ q(R,D-R) : n(R) }}.
:- D = 1-{n}..{n}-1, 2 {{ q(R,R+D) : n(R) }}.
""", all_models=True)


def hamiltonian(n: int, rng: Random) -> Problem:
    """Positive recursion: most candidates are unstable."""
    tour = rng.sample(range(n), n)
    edges = set(zip(tour, tour[1:] + tour[:1])) | {tuple(rng.sample(range(n), 2)) for _ in range(3 * n)}
    return Problem(facts("edge", sorted(edges)) + f"""vertex(0..{n - 1}).
{{ hc(V,U) }} :- edge(V,U).
:- hc(V,U), hc(V,W), U < W.
:- hc(U,V), hc(W,V), U < W.
reached(V) :- hc(0,V).
reached(V) :- reached(U), hc(U,V).
:- vertex(V), not reached(V).
""")


def clique(n: int, rng: Random) -> Problem:
    """RASPL-1 counting; the bound is out of reach, so the whole space is searched."""
    edges = [(a, b) for a in range(n) for b in range(a) if rng.random() < 0.5]
    common = facts("edge", edges) + f"vertex(0..{n - 1}).\n{{ in(X) }} :- vertex(X).\n"
    common += ":- in(X), in(Y), X > Y, not edge(X,Y).\n"
    return Problem(common + ":- {X : in(X)} 13.\n", common + ":- #count{X : in(X)} <= 13.\n")


def closure(n: int, rng: Random) -> Problem:
    """Grounding alone."""
    edges = {tuple(rng.sample(range(n), 2)) for _ in range(2 * n)}
    return Problem(facts("edge", sorted(edges)) + "path(X,Y) :- edge(X,Y).\npath(X,Z) :- path(X,Y), edge(Y,Z).\n")


def saturation(n: int, rng: Random) -> Problem:
    """A random exists-forall formula as a disjunctive program with head cycles."""
    def literal(v: str) -> str:
        return f"{rng.choice('tf')}({v})"

    terms = [[literal(f"x{rng.randrange(n)}")] + [literal(f"y{v}") for v in rng.sample(range(n), 3)]
             for _ in range(int(6.4 * n))]
    return Problem("".join(f"t(x{v}) | f(x{v}).\nt(y{v}) | f(y{v}).\nt(y{v}) :- w.\nf(y{v}) :- w.\n"
                           for v in range(n))
                   + "".join(f"w :- {', '.join(t)}.\n" for t in terms) + ":- not w.\n")


def company_control(n: int, rng: Random, semantics: str) -> Problem:
    """Recursion through a sum, with six sales left open. Alog gets no circular holdings, which it would reject."""
    holdings = {(rng.randrange(max(0, b - 6), b if semantics == "alog" else min(n, b + 3)), b): share
                for b in range(1, n) for share in rng.choice([(60, 30), (30, 30, 30), (55, 40)])}
    rows = [(a, b, share) for (a, b), share in holdings.items() if a != b]
    rng.shuffle(rows)
    common = facts("offer", rows[:6]) + facts("owns", rows[6:]) + """owns(A,B,S) ; kept(A,B) :- offer(A,B,S).
stake(A,A,B,S) :- owns(A,B,S).
stake(A,C,B,S) :- controls(A,C), owns(C,B,S).
holds(A,B) :- offer(A,B,S).
holds(A,B) :- owns(A,B,S).
near(A,B) :- holds(A,B).
near(A,B) :- near(A,C), holds(C,B), B < A+25, A < B+25.
"""
    rule = "controls(A,B) :- near(A,B), A != B, {} {{S,C : stake(A,C,B,S)}} > 50.\n"
    return Problem(common + rule.format("sum"), common + rule.format("#sum"), True, ["--semantics", semantics])


def control_alog(n: int, rng: Random) -> Problem:
    return company_control(n, rng, "alog")


def control_slog(n: int, rng: Random) -> Problem:
    return company_control(n, rng, "slog")


def equivalence(n: int, rng: Random) -> Problem:
    """Two strongly equivalent ground programs of n rules: in one, a tenth of the rules are joined with another."""
    rules = [rng.sample(range(n // 2), 3) for _ in range(n)]
    by_head = {rule[0]: rule for rule in rules}
    left = [(h, [p], [q]) for h, p, q in rules]
    right = left + [(h, [by_head[p][1]], [q, by_head[p][2]]) for h, p, q in rules[::10] if p in by_head]
    rng.shuffle(right)
    texts, peer = [], f"{{ there(0..{n // 2}) }}.\n{{ here(X) }} :- there(X).\n"
    for name, side in (("left", left), ("right", right)):
        texts.append("".join(f"a{h} :- a{p}, {', '.join(f'not a{q}' for q in qs)}.\n" for h, (p,), qs in side))
        peer += "".join(f"{name} :- not {w}({h}), {w}({p}), {', '.join(f'not there({q})' for q in qs)}.\n"
                        for h, (p,), qs in side for w in ("here", "there"))
    return Problem(texts[0], peer + ":- left, right.\n:- not left, not right.\n", right_side=texts[1])
