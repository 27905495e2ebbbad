% The modified FOL-representation of program (22).
p(a) & (?[X]:(p(X) & not not q(X)) -> q(a)).

%! solve -n 0
%= p(a)
%= p(a) q(a)
