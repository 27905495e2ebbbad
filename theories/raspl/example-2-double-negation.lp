% Example 2: formulas (2) and (5).
p(a) & p(b).
![X]:(p(X) & not not q(X) -> q(X)).

%! solve -n 0
%= p(a) p(b)
%= p(a) p(b) q(a)
%= p(a) p(b) q(b)
%= p(a) p(b) q(a) q(b)
%! equiv example-2-program.lp => EQUIVALENT
