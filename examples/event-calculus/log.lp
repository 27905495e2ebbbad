% A log with real timestamps. An effect starts at the next timepoint that is declared.
#include <dec>.

log(start(db), 1700000000).
log(start(web), 1700003600).
log(stop(db), 1700086400).

% The last event needs a later timepoint for its effect.
time(T) :- log(E, T).
time(1731536000).

service(db; web).
fluent(up(S)) :- service(S).
event(start(S); stop(S)) :- service(S).

service(S) & time(T) -> initiates(start(S), up(S), T) & terminates(stop(S), up(S), T).
log(E, T) -> happens(E, T).
fluent(F) -> not holdsAt(F, 1700000000) & not releasedAt(F, 1700000000).

#show holdsAt/2.

%! solve -n 0
%= holdsAt(up(db),1700003600) holdsAt(up(db),1700086400) holdsAt(up(web),1700086400) holdsAt(up(web),1731536000)
