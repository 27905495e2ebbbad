; A filling sink. The level follows a trajectory while the tap is on, and reaching the rim
; triggers an overflow, after which the level is under inertia again.
load foundations/Root.e
load foundations/EC.e

sort height: integer

fluent Filling()
fluent Spilling()
fluent Level(height)
event TapOn()
event Overflow()

[time] Initiates(TapOn(), Filling(), time).
[height, time] Releases(TapOn(), Level(height), time).
[time] Initiates(Overflow(), Spilling(), time).
[time] Terminates(Overflow(), Filling(), time).
[height, time] HoldsAt(Level(height), time) -> Initiates(Overflow(), Level(height), time).
[height, time] !HoldsAt(Level(height), time) -> Terminates(Overflow(), Level(height), time).

[height1, height2, offset, time]
HoldsAt(Level(height1), time) & height2 = height1 + offset ->
  Trajectory(Filling(), time, Level(height2), offset).

[height1, height2, time]
HoldsAt(Level(height1), time) & HoldsAt(Level(height2), time) -> height1 = height2.

Delta: Happens(TapOn(), 1).
Delta: [time] HoldsAt(Level(3), time) & HoldsAt(Filling(), time) -> Happens(Overflow(), time).
completion Delta Happens

HoldsAt(Level(0), 0).
!HoldsAt(Filling(), 0).
!HoldsAt(Spilling(), 0).

range time 0 7
range height 0 3
range offset 1 3

;! solve -n 0 --show Happens/2
;= Happens(Overflow,4) Happens(TapOn,1)
;! query --goal 'HoldsAt(Level(3), 7) & HoldsAt(Spilling(), 7)' => ENTAILED
