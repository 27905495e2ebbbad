% Example 2: formulas (1) and (5). Footnote 3 calls (1) and (2) strongly equivalent.
p(a) & p(b).
![X]:(p(X) -> q(X) | not q(X)).

%! solve -n 0
%= p(a) p(b)
%= p(a) p(b) q(a)
%= p(a) p(b) q(b)
%= p(a) p(b) q(a) q(b)
%! equiv example-2-double-negation.lp => EQUIVALENT
