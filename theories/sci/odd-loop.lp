% Unstratified negation, before it is captured.
p :- q, not p.
q.

%! solve -n 0 => UNSATISFIABLE
%! verify sci-translation => HOLDS
