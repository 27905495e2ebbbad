% The Hamiltonian circuit by generate, define and test.
vertex(1..4).
edge(1,2; 2,3; 3,4; 4,1; 2,1; 4,3; 1,3; 4,2).
start(1).
{hc(V,U)} :- edge(V,U).
:- hc(V,U), hc(V,W), U != W.
:- hc(U,V), hc(W,V), U != W.
r(V) :- hc(S,V), start(S).
r(V) :- r(U), hc(U,V).
:- vertex(V), not r(V).
#show hc/2.

%! solve -n 0 --semantics sci
%= hc(1,2) hc(2,3) hc(3,4) hc(4,1)
%= hc(1,3) hc(2,1) hc(3,4) hc(4,2)
