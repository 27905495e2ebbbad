% Example 10, with a set atom that needs p(0).
p(0) :- card{X : p(X)} > 0.
:- not p(0).

%! solve -n 0 --semantics slog => UNSATISFIABLE
