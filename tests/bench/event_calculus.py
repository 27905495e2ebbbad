"""Workloads of the event calculus, as DEC files and as rules."""
from random import Random

from problem import Problem

DEC_HEADER = "load foundations/Root.e\nload foundations/EC.e\n"
DEC_AS_RULES = """{ holds(F,T) } :- fluent(F), time(T).
started(F,T) :- happens(E,T), initiates(E,F,T).
stopped(F,T) :- happens(E,T), terminates(E,F,T).
:- time(T+1), holds(F,T), not stopped(F,T), not holds(F,T+1).
:- time(T), not holds(F,T), not started(F,T), holds(F,T+1).
:- time(T+1), started(F,T), not holds(F,T+1).
:- stopped(F,T), holds(F,T+1).
"""


def narrative(n: int, rng: Random) -> Problem:
    """Event calculus projection: n steps of passing parcels between agents."""
    agents, parcels = max(2, n // 25), max(1, n // 25)
    owner = [rng.randrange(agents) for _ in range(parcels)]
    start, events = list(owner), []
    for t in range(n):
        p, b = rng.randrange(parcels), rng.randrange(agents)
        a = owner[p] if rng.random() < 0.8 else rng.randrange(agents)
        events.append((a, b, p, t))
        owner[p] = b if a == owner[p] else owner[p]
    pairs = [(a, p) for a in range(agents) for p in range(parcels)]
    ours = DEC_HEADER + f"""sort agent
sort parcel
agent {', '.join(f'A{a}' for a in range(agents))}
parcel {', '.join(f'P{p}' for p in range(parcels))}
fluent Has(agent,parcel)
event Give(agent,agent,parcel)
[agent1,agent2,parcel,time] HoldsAt(Has(agent1,parcel),time) ->
  Initiates(Give(agent1,agent2,parcel),Has(agent2,parcel),time).
[agent1,agent2,parcel,time] agent1 != agent2 -> Terminates(Give(agent1,agent2,parcel),Has(agent1,parcel),time).
""" + "".join(f"{'!' * (start[p] != a)}HoldsAt(Has(A{a},P{p}),0).\n" for a, p in pairs)
    ours += "".join(f"Happens(Give(A{a},A{b},P{p}),{t}).\n" for a, b, p, t in events)
    ours += f"completion Happens\nrange time 0 {n}\nrange offset 1 1\n"
    peer = DEC_AS_RULES + f"""time(0..{n}). agent(0..{agents - 1}). parcel(0..{parcels - 1}).
fluent(has(A,P)) :- agent(A), parcel(P).
initiates(give(A,B,P),has(B,P),T) :- happens(give(A,B,P),T), holds(has(A,P),T).
terminates(give(A,B,P),has(A,P),T) :- happens(give(A,B,P),T), A != B.
""" + "".join(f":- {'not ' * (start[p] == a)}holds(has({a},{p}),0).\n" for a, p in pairs)
    peer += "".join(f"happens(give({a},{b},{p}),{t}).\n" for a, b, p, t in events)
    return Problem(ours, peer, True, suffix=".e")


def planning(n: int, rng: Random) -> Problem:
    """Event calculus planning: no plan reverses a tower of n blocks onto its old top in n-1 moves."""
    blocks, steps = range(n), n - 1
    ours = DEC_HEADER + f"""sort place
sort block: place
place Table
block {', '.join(f'B{b}' for b in blocks)}
fluent On(block,place)
event Move(block,place)
[block,place,time] Initiates(Move(block,place),On(block,place),time).
[block,place1,place2,time] place1 != place2 -> Terminates(Move(block,place1),On(block,place2),time).
[block,place,time] Happens(Move(block,place),time) -> !({{block1}} HoldsAt(On(block1,block),time)).
[block1,block2,time] Happens(Move(block1,block2),time) ->
  (block1 != block2 & !({{block3}} HoldsAt(On(block3,block2),time))).
[event1,event2,time] (Happens(event1,time) & Happens(event2,time)) -> event1 = event2.
""" + "".join(f"{'!' * (b != a + 1)}HoldsAt(On(B{a},{f'B{b}' if b < n else 'Table'}),0).\n"
              for a in blocks for b in range(n + 1))
    ours += "".join(f"HoldsAt(On(B{a},{f'B{a - 1}' if a else 'Table'}),{steps}).\n" for a in blocks)
    ours += f"range time 0 {steps}\nrange offset 1 1\n"
    peer = DEC_AS_RULES + f"""time(0..{steps}). block(0..{n - 1}). place(0..{n}).
fluent(on(B,P)) :- block(B), place(P).
{{ happens(move(B,P),T) }} :- block(B), place(P), time(T), T < {steps}.
initiates(move(B,P),on(B,P),T) :- block(B), place(P), time(T).
terminates(move(B,P),on(B,Q),T) :- block(B), place(P), place(Q), time(T), P != Q.
:- happens(move(B,P),T), holds(on(C,B),T).
:- happens(move(B,P),T), block(P), holds(on(C,P),T).
:- happens(move(B,B),T).
:- happens(E,T), happens(F,T), E != F.
:- block(B), not holds(on(B,B+1),0).
:- holds(on(B,P),0), P != B+1.
:- block(B), B > 0, not holds(on(B,B-1),{steps}).
:- not holds(on(0,{n}),{steps}).
"""
    return Problem(ours, peer, suffix=".e")
