% Example 9.
car(a). car(b). spanish.
carro = {X : car(X)} :- spanish.

%! solve -n 0 --semantics alog
%= car(a) car(b) carro(a) carro(b) spanish
