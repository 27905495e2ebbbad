% A round trip through all cities, as short as can be.
{go(X,Y)} :- road(X,Y,_).
:- go(X,Y), go(X,Z), Y != Z.
:- go(X,Y), go(Z,Y), X != Z.
seen(Y) :- start(X), go(X,Y).
seen(Y) :- seen(X), go(X,Y).
:- city(X), not seen(X).
:~ go(X,Y), road(X,Y,L). [L,X,Y]
#show go/2.
%! equiv tour-3.lp => NOT EQUIVALENT
