% Ramifications in a circuit. The lamp lights when switches 1 and 2 are closed. But closing 1
% while 3 is closed activates a relay, which opens 2 in the same instant, so the lamp stays dark.
#include <dec-causal>.

time(0..1).
switch(1..3).
fluent(lit; active). fluent(closed(S)) :- switch(S).
event(light; activate). event(close(S); open(S)) :- switch(S).
#domain time(T).
#domain switch(S).

#begin circ(initiates/3, terminates/3, releases/3).
initiates(light, lit, T).
initiates(activate, active, T).
initiates(close(S), closed(S), T).
terminates(open(S), closed(S), T).
#end.

#begin circ(happens/2).
happens(close(1), 0).
step(T) & stopped(lit, T) & initiated(closed(1), T) & initiated(closed(2), T) -> happens(light, T).
step(T) & stopped(active, T) & initiated(closed(1), T) & initiated(closed(3), T) -> happens(activate, T).
step(T) & started(closed(2), T) & initiated(active, T) -> happens(open(2), T).
#end.

fluent(F) -> (holdsAt(F, 0) <-> F = closed(2) | F = closed(3)) & not releasedAt(F, 0).

#show happens/2.

%! solve -n 0
%= happens(activate,0) happens(close(1),0) happens(open(2),0)
%! query --goal 'not holdsAt(lit, 1)' => ENTAILED
%! verify event-calculus => HOLDS
