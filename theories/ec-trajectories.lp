% Gradual change, as part of <dec> and <ec>.
% trajectory(F1,T,F2,D): if F1 is initiated at T and not stopped, F2 holds at T+D.
% antiTrajectory is the same for an F1 that is terminated and not started again.
#include <ec-sorts>.
#circumscribe trajectory/4, antiTrajectory/4.

happens(E,T) & initiates(E,F1,T) & trajectory(F1,T,F2,D) & D > 0 & fluent(F2) & time(T+D)
  & not ?[E1,T1]:(happens(E1,T1) & T < T1 & T1 < T+D & terminates(E1,F1,T1))
  -> holdsAt(F2,T+D).

happens(E,T) & terminates(E,F1,T) & antiTrajectory(F1,T,F2,D) & D > 0 & fluent(F2) & time(T+D)
  & not ?[E1,T1]:(happens(E1,T1) & T < T1 & T1 < T+D & initiates(E1,F1,T1))
  -> holdsAt(F2,T+D).
