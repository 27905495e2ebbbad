% The example of the SCI-reduct.
c :- a.
b :- not a.
{a} :- not d.
:- not a.

%! solve -n 0 --semantics sci
%= a c
