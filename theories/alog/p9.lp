% Examples 7 and 8: P9.
q(a).
p ⊆ {X : q(X)}.

%! solve -n 0 --semantics alog
%= q(a)
%= p(a) q(a)
%! solve -n 0 --semantics slog
%= q(a)
%= p(a) q(a)
%! equiv -e 'q(a). {p(X) : q(X)}' --semantics alog --mode ordinary => EQUIVALENT
