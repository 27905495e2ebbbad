; The Yale shooting: load the gun, wait, shoot. Is the turkey still alive?
load foundations/Root.e
load foundations/EC.e

fluent Alive()
fluent Loaded()
event Load()
event Wait()
event Shoot()

[time] Initiates(Load(), Loaded(), time).
[time] HoldsAt(Loaded(), time) -> Terminates(Shoot(), Alive(), time).
[time] Terminates(Shoot(), Loaded(), time).

HoldsAt(Alive(), 0).
!HoldsAt(Loaded(), 0).
Happens(Load(), 0).
Happens(Wait(), 1).
Happens(Shoot(), 2).
completion Happens

range time 0 3

;! solve -n 0 --show HoldsAt/2
;= HoldsAt(Alive,0) HoldsAt(Alive,1) HoldsAt(Alive,2) HoldsAt(Loaded,1) HoldsAt(Loaded,2)
;! query --goal '!HoldsAt(Alive(), 3)' => ENTAILED
