% Program (14), which is formula (13): its answer set depends on the signature.
p(a).
p(Y) :- p(X).

%! solve -n 0
%= p(a)
%! solve -n 0 --universe b
%= p(a) p(b)
%! verify safe-program --drop-hypotheses => COUNTEREXAMPLE
