% Rule (16): the choice rule of Example 2, spelled out. Under FLP it chooses nothing.
p(a).
p(b).
q(X) :- p(X), not 1 {: not q(X)}.

%! solve -n 0
%= p(a) p(b)
%= p(a) p(b) q(a)
%= p(a) p(b) q(b)
%= p(a) p(b) q(a) q(b)
%! solve -n 0 --semantics flp
%= p(a) p(b)
