% What the event calculus theories share. The user defines three closed predicates:
% fluent/1, event/1, and time/1, which holds of any integers.
%
% Every axiom built on this file reads the same in both forms of the F2LP paper:
%   form (2)  effect axioms in  #begin circ(initiates/3, terminates/3, releases/3). ... #end.
%             and the narrative in  #begin circ(happens/2). ... #end.
%   form (3)  no blocks: SM, with the predicates below extensional.
% For that, the four minimized predicates never stand strictly positively in an axiom.
#closed fluent/1, event/1, time/1, step/1, _ec_next/2.
#predicate holdsAt(fluent, time), releasedAt(fluent, time), happens(event, step).
#extensional holdsAt/2, releasedAt/2.
#circumscribe initiates/3, terminates/3, releases/3.
#defined happens/2.
#hide _ec_next/2.

% The successor of a timepoint is the next one declared. An event needs one for its effects.
_ec_next(T,T+1) :- time(T), time(T+1).
step(T) :- time(T), time(T+1).

% The same across a gap. To solve, smcirc sorts the timepoints and puts facts in place of these two rules.
time(T) & not time(T+1) & time(U) & not time(U-1) & T < U & not ?[V]:(time(V) & T < V & V < U) -> _ec_next(T,U).
time(T) & time(U) & T < U-1 -> step(T).
