% Footnote 10: under FLP this has one answer set, and its unfolding has two.
p(a) :- not #count{X : p(X)} <= 0.

%! solve -n 0 --semantics flp
%=
%! solve -n 0
%=
%= p(a)
