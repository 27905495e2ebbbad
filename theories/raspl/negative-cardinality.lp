% The introduction: some element of p is not in q.
r :- 1 {X : not q(X), p(X)}.

%! equiv -e '?[X]:(not q(X) & p(X)) -> r' => EQUIVALENT
