% P1 has two stable models, and is no SCI program.
p :- not q.
q :- not p.

%! solve -n 0
%= p
%= q
%! solve --semantics sci => error: not stratified
%! verify sci-translation => HOLDS
