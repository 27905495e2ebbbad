% Section 5: a formula that is canonical relative to p and q.
#universe a, b, c.
?[X]:(p(X) & r(X)) -> q(b).

%! solve -n 0 --minimize p/1,q/1
%=
%= r(a)
%= r(b)
%= r(c)
%= r(a) r(b)
%= r(a) r(c)
%= r(b) r(c)
%= r(a) r(b) r(c)
%! solve -n 0 --intensional p/1,q/1
%=
%= r(a)
%= r(b)
%= r(c)
%= r(a) r(b)
%= r(a) r(c)
%= r(b) r(c)
%= r(a) r(b) r(c)
%! verify canonical-circ --intensional p/1,q/1 => HOLDS
