% The rules of section 4 for the formula in safe-formula.lp.
p(a). q(b).
r(Y) | s(X) :- q(Y), p(X).
s(X) :- not not q(Y), not r(Y), p(X).

%! solve -n 0
%= p(a) q(b) r(b)
%= p(a) q(b) s(a)
