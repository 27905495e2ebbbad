% The rules of section 5 for precondition.lp. A constraint needs no double negation, and without it Y is safe.
holdsAt(clear(X),T) :- T < 3, happens(pickUp(X),T).
:- holdsAt(holding(Y),T), T < 3, happens(pickUp(X),T).
:- X = table, T < 3, happens(pickUp(X),T).

%! solve -n 0
%=
