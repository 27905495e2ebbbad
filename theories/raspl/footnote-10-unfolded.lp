% Footnote 10, unfolded.
p(a) :- not q.
q :- #count{X : p(X)} <= 0.

%! solve -n 0 --semantics flp
%= p(a)
%= q
