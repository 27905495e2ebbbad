% A stratified program and its canonical model.
a.
c :- a, not b.
d :- not c, a.
e :- c, not d.

%! solve -n 0 --semantics sci
%= a c e
