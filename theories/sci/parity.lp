% A constraint in the head is a choice rule and an integrity constraint.
b.
#odd{a1; a2; a3} :- b, not c.

%! solve -n 0 --semantics sci
%= a1 b
%= a2 b
%= a3 b
%= a1 a2 a3 b
%! equiv -e 'b. {a1; a2; a3} :- b, not c. :- not #odd{a1; a2; a3}, b, not c' => EQUIVALENT
