% Example 4: E2 counts an infinite set.
even(0).
even(I+2) :- even(I).
q :- card{X : even(X)} > 0.

%! solve --semantics alog --max-ground-size 1000 => error: not finite
