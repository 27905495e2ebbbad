% After Example 8: two introductions intersect, where two choice rules would unite.
q1(a; b). q2(b; c).
p ⊆ {X : q1(X)}.
p ⊆ {X : q2(X)}.
#show p/1.

%! solve -n 0 --semantics alog
%=
%= p(b)
