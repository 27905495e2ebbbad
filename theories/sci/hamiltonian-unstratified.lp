% The Hamiltonian circuit through unstratified negation. As on the slide, two variables are unsafe.
vertex(1..4).
edge(1,2; 2,3; 3,4; 4,1; 2,1; 4,3; 1,3; 4,2).
initialnode(1).
hc(V1,V2) :- edge(V1,V2), not otherroute(V1,V2).
otherroute(V1,V2) :- hc(V1,V3), V2 != V3.
otherroute(V1,V2) :- hc(V3,V2), V1 != V3.
r(V2) :- hc(V1,V2), r(V1), not initialnode(V1).
r(V2) :- hc(V1,V2), initialnode(V1).
:- vertex(V), not r(V).
#show hc/2.

%! solve -n 0
%= hc(1,2) hc(2,3) hc(3,4) hc(4,1)
%= hc(1,3) hc(2,1) hc(3,4) hc(4,2)
