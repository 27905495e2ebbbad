% Example 2, with a choice rule.
p(a).
p(b).
{q(X)} :- p(X).

%! solve -n 0
%= p(a) p(b)
%= p(a) p(b) q(a)
%= p(a) p(b) q(b)
%= p(a) p(b) q(a) q(b)
%! equiv rule-16.lp => EQUIVALENT
