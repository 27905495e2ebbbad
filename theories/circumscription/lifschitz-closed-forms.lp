% Lifschitz, "Circumscription" (Handbook of Logic in AI and Logic Programming, 1994): circumscriptions that
% are equivalent to first-order formulas. Each is checked for all p and q over three individuals.
#semantics classical.
#universe a, b, c.
#define one := #circ[p(a); p/1] <-> ![X]:(p(X) <-> X = a).
#define none := #circ[not p(a); p/1] <-> ![X]:not p(X).
#define completion := #circ[![X]:(q(X) -> p(X)); p/1] <-> ![X]:(p(X) <-> q(X)).
#define varied := #circ[![X]:(q(X) -> p(X)); p/1; q/1] <-> ![X]:(not p(X) & not q(X)).
#define singleton := #circ[?[X]:p(X); p/1] <-> ?[X]:![Y]:(p(Y) <-> X = Y).

%! query --goal 'one & none & completion & varied & singleton' => ENTAILED
%! query --goal '#circ[p(a) | p(b); p/1] <-> ![X]:(p(X) <-> X = a)' => NOT ENTAILED
