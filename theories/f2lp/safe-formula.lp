% Section 4: a safe formula, for which F2LP writes an unsafe program. The two are strongly equivalent
% in the paper, whose contexts build no terms. One that does gets past the unsafe Y.
p(a). q(b).
p(X) -> ((q(Y) -> r(Y)) | s(X)).

%! solve -n 0
%= p(a) q(b) r(b)
%= p(a) q(b) s(a)
%! equiv safe-formula-rules.lp --fresh 2 => EQUIVALENT
%! equiv safe-formula-rules.lp --mode uniform => EQUIVALENT
%! equiv safe-formula-rules.lp => NOT EQUIVALENT
