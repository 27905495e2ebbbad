% Hanks and McDermott, "Nonmonotonic logic and temporal projection" (1987). A gun is loaded, there is a pause, and
% it is fired. Minimizing change with holds varied leaves an anomalous model, in which the gun unloads itself.
% The situations are the three of this story.
#closed fluent/1, action/1, situation/1.
fluent(loaded; alive). action(wait; shoot).
situation(s0; result(wait,s0); result(shoot,result(wait,s0))).
#predicate holds(fluent, situation). #predicate ab(fluent, action, situation).

#begin circ(ab/3; holds/2).
holds(loaded, s0) & holds(alive, s0).
situation(result(shoot,S)) & holds(loaded, S) -> not holds(alive, result(shoot,S)).
fluent(F) & situation(result(A,S)) & not ab(F,A,S) -> (holds(F, S) <-> holds(F, result(A,S))).
#end.
#show ab/3.

%! solve -n 0
%= ab(alive,shoot,result(wait,s0))
%= ab(alive,wait,s0)
%= ab(loaded,wait,s0)
%! query --goal 'not holds(alive, result(shoot,result(wait,s0)))' => NOT ENTAILED
