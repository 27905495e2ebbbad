% A count that is always true, over the very predicate that the rule derives.
% Most semantics accept {p(1)}. Alog does not: the set may not depend on itself.
p(1) :- card{X : p(X)} >= 0.

%! solve -n 0 --semantics slog
%= p(1)
%! solve --semantics alog => UNSATISFIABLE
