% Examples 1 and 2: P0 has no answer set.
p(1) :- card{X : p(X)} != 1.

%! solve -n 0 --semantics alog => UNSATISFIABLE
%! solve -n 0 --semantics slog => UNSATISFIABLE
%! solve -n 0 --semantics flp => UNSATISFIABLE
