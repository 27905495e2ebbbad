% Example 12: P5. Under Alog it has the answer sets of P2, and under Slog+ it does not.
p(1) :- card{X : p(X)} = Y, Y >= 0.

%! solve -n 0 --semantics alog => UNSATISFIABLE
%! solve -n 0 --semantics slog => UNSATISFIABLE
%! solve -n 0 --semantics flp => UNSATISFIABLE
%! equiv p2.lp --mode ordinary --semantics alog => EQUIVALENT
%! equiv p2.lp --mode ordinary --semantics slog => NOT EQUIVALENT
