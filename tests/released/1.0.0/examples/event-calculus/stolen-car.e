; The stolen car: it was parked at the start and is gone after two nights. What happened?
; Happens is not completed, so this is postdiction: each model is an explanation.
load foundations/Root.e
load foundations/EC.e

fluent Parked()
event Park()
event Steal()

[time] Initiates(Park(), Parked(), time).
[time] Terminates(Steal(), Parked(), time).

!HoldsAt(Parked(), 0).
[time] Happens(Park(), time) <-> time=0.
!HoldsAt(Parked(), 3).

range time 0 3

;! solve -n 0 --minimal-events --show Happens/2
;= Happens(Park,0) Happens(Steal,1)
;= Happens(Park,0) Happens(Steal,2)
;! query --goal '{time} Happens(Steal(), time)' => ENTAILED
;! query --goal 'Happens(Steal(), 1)' => NOT ENTAILED
