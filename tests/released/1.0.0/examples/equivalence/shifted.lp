% One of two, by negation.
p :- not q.
q :- not p.

%! solve -n 0
%= p
%= q
