% McCarthy, "Applications of circumscription to formalizing common-sense knowledge" (1986). Things do not fly
% and birds do, unless they are abnormal. Priority settles the conflict in favour of the more specific rule.
#semantics classical.
#closed bird/1.
bird(tweety).
#universe rex.
#define defaults := ![X]:((not ab1(X) -> not flies(X)) & (bird(X) & not ab2(X) -> flies(X))).
#circ[defaults; ab2/1 > ab1/1; flies/1].

%! solve -n 0
%= ab1(tweety) bird(tweety) flies(tweety)
