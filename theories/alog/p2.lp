% Examples 1, 2 and 12: P2. Footnote 3: under Alog, its true set atom cannot be dropped.
p(1) :- card{X : p(X)} >= 0.

%! solve -n 0 --semantics alog => UNSATISFIABLE
%! solve -n 0 --semantics slog
%= p(1)
%! solve -n 0 --semantics flp
%= p(1)
%! equiv -e 'p(1)' => EQUIVALENT
%! equiv -e 'p(1)' --semantics alog => NOT EQUIVALENT
%! equiv -e 'p(1) :- card{Y : p(Y)} >= 0' --semantics alog => EQUIVALENT
