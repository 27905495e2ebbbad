% Example 3: formulas (5), (2) and (7). Dropping the double negation of (7) is no strongly equivalent step.
p(a) & p(b).
![X]:(p(X) & not not q(X) -> q(X)).
not not ?[X,Y]:(q(X) & q(Y) & X != Y).

%! solve -n 0
%= p(a) p(b) q(a) q(b)
%! equiv example-3-program.lp => EQUIVALENT
