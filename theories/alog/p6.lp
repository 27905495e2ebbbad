% Example 12: P6, the grounding of P5.
p(1) :- card{X : p(X)} = 1, 1 >= 0.
p(1) :- card{X : p(X)} = 0, 0 >= 0.

%! solve -n 0 --semantics alog => UNSATISFIABLE
%! solve -n 0 --semantics slog => UNSATISFIABLE
%! solve -n 0 --semantics flp => UNSATISFIABLE
