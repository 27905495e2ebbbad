% Example 3, cut at 4.
even(0).
even(I+2) :- even(I), I < 4.
q :- min{X : even(X)} = 0.

%! solve -n 0 --semantics alog
%= even(0) even(2) even(4) q
