% Example 3, with an upper bound.
p(a).
p(b).
{q(X)} :- p(X).
:- {X : q(X)} 1.

%! solve -n 0
%= p(a) p(b) q(a) q(b)
