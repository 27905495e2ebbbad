% Program (12), on a triangle with a tail.
#const n = 3.
vertex(a; b; c; d).
edge(a,b; b,c; a,c; c,d).
edge(Y,X) :- edge(X,Y).
{in(X)} :- vertex(X).
:- in(X), in(Y), not edge(X,Y), not X = Y.
:- {X : in(X)} n-1.
#show in/1.

%! solve -n 0
%= in(a) in(b) in(c)
%! solve -n 0 -c n=4 => UNSATISFIABLE
