"""Workloads whose time goes into optimization, loops or one hard search."""
from random import Random

from problem import Problem, facts


def knapsack(n: int, rng: Random) -> Problem:
    """One weighted limit, one weighted objective."""
    items = [(i, rng.randint(10, 99), rng.randint(10, 99)) for i in range(n)]
    return Problem(facts("item", items) + f"""{{ take(I) }} :- item(I,_,_).
:- #sum {{ W,I : take(I), item(I,W,_) }} > {25 * n}.
#maximize {{ V,I : take(I), item(I,_,V) }}.
""")


def tour(n: int, rng: Random) -> Problem:
    """Weighted optimization with positive recursion."""
    roads = [(a, b, rng.randint(10, 999)) for a in range(n) for b in range(n) if a != b]
    return Problem(facts("road", roads) + f"""city(0..{n - 1}).
1 {{ go(A,B) : road(A,B,_) }} 1 :- city(A).
1 {{ go(A,B) : road(A,B,_) }} 1 :- city(B).
seen(B) :- go(0,B).
seen(B) :- seen(A), go(A,B).
:- city(A), not seen(A).
#minimize {{ D,A,B : go(A,B), road(A,B,D) }}.
""")


def wiring(n: int, rng: Random) -> Problem:
    """A closed wire through the corners of a grid, by reachability between all pairs: very many loops."""
    return Problem(f"""cell((1..{n},1..{n})).
near((X,Y),(X+1,Y)) :- cell((X,Y)), cell((X+1,Y)).
near((X,Y),(X,Y+1)) :- cell((X,Y)), cell((X,Y+1)).
{{ wire(P,Q) }} :- near(P,Q).
wire(Q,P) :- wire(P,Q).
:- wire(P,_), #count {{ Q : wire(P,Q) }} != 2.
joined(P,Q) :- wire(P,Q).
joined(P,R) :- joined(P,Q), wire(Q,R).
:- not joined((1,1),({n},{n})).
:- not joined((1,1),(1,{n})).
:- not joined((1,1),({n},1)).
""")


def sliding(n: int, rng: Random) -> Problem:
    """A tight planning problem: n moves of a 4 by 4 sliding puzzle that was shuffled by n moves."""
    def near(a: int) -> list[int]:
        return [b for b in range(16) if abs(a // 4 - b // 4) + abs(a % 4 - b % 4) == 1]

    board, gap, last = list(range(16)), 0, -1
    for _ in range(n):
        to = rng.choice([b for b in near(gap) if b != last])
        board[gap], board[to], gap, last = board[to], 0, to, gap
    return Problem(facts("near", [(a, b) for a in range(16) for b in near(a)])
                   + facts("at", [(tile, place, 0) for place, tile in enumerate(board)]) + f"""step(1..{n}).
1 {{ at(0,P,T) : near(P,_) }} 1 :- step(T).
:- step(T), at(0,P,T-1), at(0,Q,T), not near(P,Q).
at(X,P,T) :- at(0,P,T-1), near(P,Q), at(0,Q,T), at(X,Q,T-1), X > 0.
at(X,P,T) :- step(T), at(X,P,T-1), not at(0,P,T), X > 0.
:- near(P,_), not at(P,P,{n}).
""")
