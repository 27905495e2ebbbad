% Lifschitz, "Pointwise circumscription" (1986): no single point can be taken out of p. That is weaker than
% minimality, which also takes out two at once.
#semantics classical.
#universe a, b.
#define f(u/1) := u(a) <-> u(b).
f(p) & ![X]:not (p(X) & f({Y : p(Y) & Y != X})).

%! solve -n 0
%=
%= p(a) p(b)
%! query --goal '#circ[f(p); p/1]' => NOT ENTAILED
