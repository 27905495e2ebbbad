% Not in the paper: a counterexample to its Proposition 1 as printed. p(b) is true without q(b).
q(a). r(b).
{X : q(X)} ⊆ p.

%! solve -n 0 --semantics alog
%= p(a) q(a) r(b)
%= p(a) p(b) q(a) r(b)
%! verify supportedness => COUNTEREXAMPLE
%! verify supportedness-repaired => HOLDS
