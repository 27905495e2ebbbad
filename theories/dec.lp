% The discrete event calculus: #include <dec>.
% Nothing is assumed of the first timepoint. To put every fluent under inertia there, say
%   fluent(F) -> not releasedAt(F,0).
% In each axiom, U is the next timepoint after T.
#include <ec-sorts>.
#include <ec-trajectories>.

% Only events release a fluent from inertia, and only their effects end the release.
fluent(F) & _ec_next(T,U) & not releasedAt(F,T) & not ?[E]:(happens(E,T) & releases(E,F,T))
  -> not releasedAt(F,U).
_ec_next(T,U) & releasedAt(F,T) & not ?[E]:(happens(E,T) & (initiates(E,F,T) | terminates(E,F,T)))
  -> releasedAt(F,U).

% The effects of events.
fluent(F) & _ec_next(T,U) & happens(E,T) & releases(E,F,T) -> releasedAt(F,U).
fluent(F) & _ec_next(T,U) & happens(E,T) & initiates(E,F,T) -> holdsAt(F,U) & not releasedAt(F,U).
fluent(F) & _ec_next(T,U) & happens(E,T) & terminates(E,F,T) -> not holdsAt(F,U) & not releasedAt(F,U).

% Inertia.
fluent(F) & _ec_next(T,U) & not holdsAt(F,T) & not releasedAt(F,U) & not ?[E]:(happens(E,T) & initiates(E,F,T))
  -> not holdsAt(F,U).
_ec_next(T,U) & holdsAt(F,T) & not releasedAt(F,U) & not ?[E]:(happens(E,T) & terminates(E,F,T))
  -> holdsAt(F,U).
