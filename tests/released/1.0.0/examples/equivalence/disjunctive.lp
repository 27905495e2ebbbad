% One of two, by a disjunction.
p ; q.

%! equiv shifted.lp => NOT EQUIVALENT
%! equiv shifted.lp --mode uniform => EQUIVALENT
