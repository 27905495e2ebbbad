% Formula (1), with some facts.
r. p(a). q(b).
r & not ?[X]:(p(X) & q(X)) -> s.

%! solve -n 0
%= p(a) q(b) r s
%! verify quantifier-elimination => HOLDS
