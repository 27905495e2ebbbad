% Example 10, with a set atom that is true without p(0).
p(0) :- card{X : p(X)} >= 0.
:- not p(0).

%! solve -n 0 --semantics slog
%= p(0)
%! solve -n 0 --semantics alog => UNSATISFIABLE
