% Example 3: E1 has an infinite answer set, which is beyond a finite-domain reasoner.
even(0).
even(I+2) :- even(I).
q :- min{X : even(X)} = 0.

%! solve --semantics alog --max-ground-size 1000 => error: not finite
