% Rule (16) with an auxiliary predicate, which FLP reads as RASPL-1 does.
p(a).
p(b).
q(X) :- p(X), not 1 {: aux(X)}.
aux(X) :- p(X), not q(X).
#show p/1. #show q/1.

%! solve -n 0 --semantics flp
%= p(a) p(b)
%= p(a) p(b) q(a)
%= p(a) p(b) q(b)
%= p(a) p(b) q(a) q(b)
