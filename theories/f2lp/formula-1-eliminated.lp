% The rules that section 3 gives for formula (1), with the same facts.
r. p(a). q(b).
s :- r, not p'.
p' :- p(X), q(X).

%! solve -n 0
%= p(a) q(b) r s
