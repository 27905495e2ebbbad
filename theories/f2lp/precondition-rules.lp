% The rules of section 5 for precondition.lp.
holdsAt(clear(X),T) :- T < 3, happens(pickUp(X),T).
:- not not holdsAt(holding(Y),T), T < 3, happens(pickUp(X),T).
:- X = table, T < 3, happens(pickUp(X),T).

%! solve -n 0
%=
