% Program (22): a conditional literal is not a conjunction.
p(a).
q(a) :- 1 {X : p(X), q(X)}.

%! solve -n 0
%= p(a)
%! solve -n 0 --semantics syrjanen
%= p(a)
%= p(a) q(a)
%! verify syrjanen-modified => HOLDS
