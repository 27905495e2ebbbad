% P2 has no stable model.
p :- not p.
q :- p.

%! solve -n 0 => UNSATISFIABLE
