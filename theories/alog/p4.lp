% Example 6: P4.
p(a) :- p ⊆ {X : q(X)}.
q(a).

%! solve -n 0 --semantics alog => UNSATISFIABLE
%! solve -n 0 --semantics slog
%= p(a) q(a)
