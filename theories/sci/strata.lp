% The example of stratified negation.
edge(1,2). edge(1,3). edge(3,4).
r(X,Y) :- edge(X,Y).
r(X,Y) :- edge(X,Z), r(Z,Y).
{asym(X)} :- r(X,Y), not r(Y,X).
:- edge(1,X), asym(X).
#show asym/1.

%! solve -n 0 --semantics sci
%=
%= asym(1)
