% The event calculus in its continuous style, over integer time: #include <ec>.
% Its axioms relate any two timepoints, where those of <dec> relate neighbours. The models are the same.
#include <ec-sorts>.
#include <ec-trajectories>.

% A value persists while the fluent is neither changed nor released.
holdsAt(F,T1) & time(T2) & T1 < T2
  & not ?[T]:(releasedAt(F,T) & T1 < T & T <= T2)
  & not ?[E,T]:(happens(E,T) & T1 <= T & T < T2 & terminates(E,F,T))
  -> holdsAt(F,T2).
fluent(F) & time(T1) & time(T2) & T1 < T2 & not holdsAt(F,T1)
  & not ?[T]:(releasedAt(F,T) & T1 < T & T <= T2)
  & not ?[E,T]:(happens(E,T) & T1 <= T & T < T2 & initiates(E,F,T))
  -> not holdsAt(F,T2).

% So does being released, and not being released.
releasedAt(F,T1) & time(T2) & T1 < T2
  & not ?[E,T]:(happens(E,T) & T1 <= T & T < T2 & (initiates(E,F,T) | terminates(E,F,T)))
  -> releasedAt(F,T2).
fluent(F) & time(T1) & time(T2) & T1 < T2 & not releasedAt(F,T1)
  & not ?[E,T]:(happens(E,T) & T1 <= T & T < T2 & releases(E,F,T))
  -> not releasedAt(F,T2).

% An effect lasts until a later event undoes it or releases the fluent.
fluent(F) & happens(E,T1) & initiates(E,F,T1) & time(T2) & T1 < T2
  & not ?[E1,T]:(happens(E1,T) & T1 < T & T < T2 & (terminates(E1,F,T) | releases(E1,F,T)))
  -> holdsAt(F,T2).
fluent(F) & happens(E,T1) & terminates(E,F,T1) & time(T2) & T1 < T2
  & not ?[E1,T]:(happens(E1,T) & T1 < T & T < T2 & (initiates(E1,F,T) | releases(E1,F,T)))
  -> not holdsAt(F,T2).
fluent(F) & happens(E,T1) & releases(E,F,T1) & time(T2) & T1 < T2
  & not ?[E1,T]:(happens(E1,T) & T1 < T & T < T2 & (initiates(E1,F,T) | terminates(E1,F,T)))
  -> releasedAt(F,T2).
fluent(F) & happens(E,T1) & (initiates(E,F,T1) | terminates(E,F,T1)) & time(T2) & T1 < T2
  & not ?[E1,T]:(happens(E1,T) & T1 < T & T < T2 & releases(E1,F,T))
  -> not releasedAt(F,T2).
