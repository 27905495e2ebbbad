% The discrete event calculus: #include <dec>.
% Nothing is assumed of the first timepoint. To put every fluent under inertia there, say
%   fluent(F) -> not releasedAt(F,0).
#include <ec-sorts>.
#include <ec-trajectories>.

% Only events release a fluent from inertia, and only their effects end the release.
fluent(F) & step(T) & not releasedAt(F,T) & not ?[E]:(happens(E,T) & releases(E,F,T))
  -> not releasedAt(F,T+1).
step(T) & releasedAt(F,T) & not ?[E]:(happens(E,T) & (initiates(E,F,T) | terminates(E,F,T)))
  -> releasedAt(F,T+1).

% The effects of events.
fluent(F) & happens(E,T) & releases(E,F,T) -> releasedAt(F,T+1).
fluent(F) & happens(E,T) & initiates(E,F,T) -> holdsAt(F,T+1) & not releasedAt(F,T+1).
fluent(F) & happens(E,T) & terminates(E,F,T) -> not holdsAt(F,T+1) & not releasedAt(F,T+1).

% Inertia.
fluent(F) & step(T) & not holdsAt(F,T) & not releasedAt(F,T+1) & not ?[E]:(happens(E,T) & initiates(E,F,T))
  -> not holdsAt(F,T+1).
step(T) & holdsAt(F,T) & not releasedAt(F,T+1) & not ?[E]:(happens(E,T) & terminates(E,F,T))
  -> holdsAt(F,T+1).
