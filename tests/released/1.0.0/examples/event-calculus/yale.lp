% The Yale shooting in the native language, in the circumscriptive form (2) of the F2LP paper.
% Without the four lines that begin and end blocks, it is the stable model form (3).
#include <dec>.

time(0..3).
fluent(alive; loaded).
event(load; wait; shoot).
#domain time(T).

#begin circ(initiates/3, terminates/3, releases/3).
initiates(load, loaded, T).
holdsAt(loaded, T) -> terminates(shoot, alive, T).
terminates(shoot, loaded, T).
#end.

#begin circ(happens/2).
happens(load, 0). happens(wait, 1). happens(shoot, 2).
#end.

holdsAt(alive, 0) & not holdsAt(loaded, 0).
fluent(F) -> not releasedAt(F, 0).

#show holdsAt/2.

%! solve -n 0
%= holdsAt(alive,0) holdsAt(alive,1) holdsAt(alive,2) holdsAt(loaded,1) holdsAt(loaded,2)
%! verify event-calculus => HOLDS
