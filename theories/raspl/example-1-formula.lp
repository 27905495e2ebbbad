% Example 1: formula (3).
p(a) & q(b) & ![X]:(p(X) & not q(X) -> r(X)).

%! solve -n 0
%= p(a) q(b) r(a)
%! equiv example-1-program.lp => EQUIVALENT
%! verify safe-sentence => HOLDS
