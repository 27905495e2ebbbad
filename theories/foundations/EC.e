; The discrete event calculus, for files in the language of the DEC Reasoner.
; These axioms stand outside every circumscription. An instance that speaks of a time past the
; last one, or of an event at the last one, is void and drops out.
load foundations/Root.e

sort time: integer
sort offset: integer
reified sort fluent
reified sort event

predicate Happens(event,time)
predicate HoldsAt(fluent,time)
predicate ReleasedAt(fluent,time)
predicate Initiates(event,fluent,time)
predicate Terminates(event,fluent,time)
predicate Releases(event,fluent,time)
predicate Trajectory(fluent,time,fluent,offset)
predicate AntiTrajectory(fluent,time,fluent,offset)

; Only events release a fluent from inertia, and only their effects end the release.
[fluent,time]
!ReleasedAt(fluent,time) & !({event} Happens(event,time) & Releases(event,fluent,time))
  -> !ReleasedAt(fluent,time+1).

[fluent,time]
ReleasedAt(fluent,time) &
!({event} Happens(event,time) & (Initiates(event,fluent,time) | Terminates(event,fluent,time)))
  -> ReleasedAt(fluent,time+1).

; The effects of events.
[event,fluent,time]
Happens(event,time) & Releases(event,fluent,time) -> ReleasedAt(fluent,time+1).

[event,fluent,time]
Happens(event,time) & Initiates(event,fluent,time) -> HoldsAt(fluent,time+1) & !ReleasedAt(fluent,time+1).

[event,fluent,time]
Happens(event,time) & Terminates(event,fluent,time) -> !HoldsAt(fluent,time+1) & !ReleasedAt(fluent,time+1).

; Inertia.
[fluent,time]
!HoldsAt(fluent,time) & !ReleasedAt(fluent,time+1) &
!({event} Happens(event,time) & Initiates(event,fluent,time))
  -> !HoldsAt(fluent,time+1).

[fluent,time]
HoldsAt(fluent,time) & !ReleasedAt(fluent,time+1) &
!({event} Happens(event,time) & Terminates(event,fluent,time))
  -> HoldsAt(fluent,time+1).

; Gradual change: fluent2 follows its trajectory from the time fluent1 is initiated until it is stopped.
[event,fluent1,fluent2,time,offset]
Happens(event,time) & Initiates(event,fluent1,time) & offset > 0 & Trajectory(fluent1,time,fluent2,offset) &
!({event1,time1} time < time1 & time1 < time+offset & Happens(event1,time1) & Terminates(event1,fluent1,time1))
  -> HoldsAt(fluent2,time+offset).

[event,fluent1,fluent2,time,offset]
Happens(event,time) & Terminates(event,fluent1,time) & offset > 0 & AntiTrajectory(fluent1,time,fluent2,offset) &
!({event1,time1} time < time1 & time1 < time+offset & Happens(event1,time1) & Initiates(event1,fluent1,time1))
  -> HoldsAt(fluent2,time+offset).

; The default encoding also follows a trajectory at offset 0. "option encoding 3" leaves this label out.
Instant: [event,fluent1,fluent2,time,offset]
Happens(event,time) & Initiates(event,fluent1,time) & offset = 0 & Trajectory(fluent1,time,fluent2,offset)
  -> HoldsAt(fluent2,time).
