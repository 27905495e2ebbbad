% tour-1.lp with counting in place of the joins, and a slip in the costs.
{go(X,Y) : road(X,Y,_)}.
:- road(X,_,_), 2 {go(X,Y)}.
:- road(_,Y,_), 2 {go(X,Y)}.
reached(Y) :- go(X,Y), start(X).
reached(Y) :- go(X,Y), reached(X).
:- city(X), not reached(X).
#minimize {L : go(X,Y), road(X,Y,L)}.
#show go/2.

%! equiv tour-1.lp --mode external => NOT EQUIVALENT
