% Causal constraints, for instantaneous chains of effects: #include <dec-causal>.
% A trigger such as  stopped(lit,T) & initiated(closed,T) -> happens(light,T)  belongs to the narrative.
#include <dec>.
#predicate started(fluent, time), stopped(fluent, time), initiated(fluent, time), terminated(fluent, time).
#extensional started/2, stopped/2, initiated/2, terminated/2.

% The double negations keep these definitions from deriving events in form (3).
fluent(F) & time(T) -> not not
  (started(F,T) <-> holdsAt(F,T) | ?[E]:(happens(E,T) & initiates(E,F,T))).
fluent(F) & time(T) -> not not
  (stopped(F,T) <-> not holdsAt(F,T) | ?[E]:(happens(E,T) & terminates(E,F,T))).
fluent(F) & time(T) -> not not
  (initiated(F,T) <-> started(F,T) & not ?[E]:(happens(E,T) & terminates(E,F,T))).
fluent(F) & time(T) -> not not
  (terminated(F,T) <-> stopped(F,T) & not ?[E]:(happens(E,T) & initiates(E,F,T))).
