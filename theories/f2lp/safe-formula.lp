% Section 4: a safe formula, for which F2LP writes an unsafe program. The two are strongly equivalent.
p(a). q(b).
p(X) -> ((q(Y) -> r(Y)) | s(X)).

%! solve -n 0
%= p(a) q(b) r(b)
%= p(a) q(b) s(a)
%! equiv safe-formula-rules.lp => EQUIVALENT
