% Examples 1 and 2: P1 has an answer set under FLP, and none under the vicious circle principle.
p(1) :- p(0).
p(0) :- p(1).
p(1) :- card{X : p(X)} != 1.

%! solve -n 0 --semantics alog => UNSATISFIABLE
%! solve -n 0 --semantics slog => UNSATISFIABLE
%! solve -n 0 --semantics flp
%= p(0) p(1)
