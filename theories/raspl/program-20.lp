% Program (20) is strongly regular.
p(a).
q(a).
r(b) :- 1 {X : p(X), q(X)}.

%! solve -n 0 --semantics syrjanen
%= p(a) q(a) r(b)
%! verify syrjanen-strongly-regular => HOLDS
