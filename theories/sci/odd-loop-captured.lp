% The same with a choice and two constraints.
p :- q, out_p.
q.
{out_p}.
:- p, out_p.
:- not p, not out_p.

%! solve -n 0 --semantics sci => UNSATISFIABLE
