% Baker, "Nonmonotonic reasoning in the framework of situation calculus" (1991). There is a situation for each
% combination of fluents, holds is fixed, and the result function is varied. The anomalous model is gone.
#closed fluent/1, action/1, situation/1, holds/2.
fluent(loaded; alive). action(wait; shoot).
situation(neither; only_loaded; only_alive; both).
holds(loaded, only_loaded). holds(alive, only_alive). holds(loaded, both). holds(alive, both).
#function result(action, situation): situation.
#function s0: situation.
#predicate ab(fluent, action, situation).

#begin circ(ab/3; result/2, s0/0).
:- not holds(loaded, s0).
:- not holds(alive, s0).
holds(loaded, S) -> not holds(alive, result(shoot,S)).
fluent(F) & action(A) & situation(S) & not ab(F,A,S) -> (not holds(F, S) <-> not holds(F, result(A,S))).
#end.
#show ab/3.

%! solve -n 0
%= ab(alive,shoot,both)
%! query --goal 'not holds(alive, result(shoot,result(wait,s0)))' => ENTAILED
