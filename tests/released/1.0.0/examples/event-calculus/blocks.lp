% Planning in the Blocks World. No block minimizes happens/2, so the events are free.
% --horizon n=0..10 finds the shortest plan.
#include <dec>.
#const n = 3.

time(0..n).
block(a; b; c).
place(table). place(B) :- block(B).
fluent(on(B,P)) :- block(B), place(P), B != P.
event(move(B,P)) :- fluent(on(B,P)).

#begin circ(initiates/3, terminates/3, releases/3).
event(move(B,P)) & time(T) -> initiates(move(B,P), on(B,P), T).
event(move(B,P)) & place(Q) & Q != P & time(T) -> terminates(move(B,P), on(B,Q), T).
#end.

happens(move(B,P), T) -> not ?[C]:holdsAt(on(C,B), T).
happens(move(B,P), T) & block(P) -> not ?[C]:holdsAt(on(C,P), T).
happens(E1, T) & happens(E2, T) -> E1 = E2.

fluent(F) -> (holdsAt(F, 0) <-> F = on(c,a) | F = on(a,table) | F = on(b,table)) & not releasedAt(F, 0).
holdsAt(on(a,b), n) & holdsAt(on(b,c), n).

#show happens/2.

%! solve -n 0 --horizon n=0..10
%= happens(move(a,b),2) happens(move(b,c),1) happens(move(c,table),0)
%! solve --horizon n=0..2 => UNSATISFIABLE
