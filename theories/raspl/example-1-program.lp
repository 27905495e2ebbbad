% Example 1, as a program whose FOL-representation is (3).
p(a).
q(b).
r(X) :- p(X), not q(X).

%! solve -n 0
%= p(a) q(b) r(a)
