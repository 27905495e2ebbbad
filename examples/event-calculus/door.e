; A door that opens only when it is unlocked. The story has a mistake, which docs/event-calculus.md finds.
load foundations/Root.e
load foundations/EC.e
fluent Locked()
fluent Open()
fluent HasKey()
event TakeKey()
event Unlock()
event Push()
[time] Initiates(TakeKey(), HasKey(), time).
[time] HoldsAt(HasKey(), time) -> Terminates(Unlock(), Locked(), time).
[time] !HoldsAt(Locked(), time) -> Initiates(Push(), Open(), time).
HoldsAt(Locked(), 0).
!HoldsAt(Open(), 0).
!HoldsAt(HasKey(), 0).
Happens(Unlock(), 20).
Happens(TakeKey(), 20).
Happens(Push(), 150).
completion Happens
HoldsAt(Open(), 200).
range time 0 200

;! solve => UNSATISFIABLE
