% Example 11: P3.
p(3) :- card{X : p(X)} >= 2.
p(2) :- card{X : p(X)} >= 2.
p(1).

%! solve -n 0 --semantics slog
%= p(1)
%! solve -n 0 --semantics alog
%= p(1)
