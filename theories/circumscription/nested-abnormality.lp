% After Lifschitz, "Nested abnormality theories" (1995). Each block has an ab of its own, and the inner one is
% settled first: birds fly, and of the rest nothing does.
#semantics classical.
#closed bird/1.
bird(tweety).
#universe rex.
#define birds_fly := ?[ab/1]:#circ[![X]:(bird(X) & not ab(X) -> flies(X)); ab/1; flies/1].
?[ab/1]:#circ[![X]:(flies(X) -> ab(X)) & birds_fly; ab/1; flies/1].

%! solve -n 0
%= bird(tweety) flies(tweety)
