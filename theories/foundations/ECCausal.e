; Causal constraints: what is true, or about to become true, at a time.
load foundations/EC.e

predicate Started(fluent,time)
predicate Stopped(fluent,time)
predicate Initiated(fluent,time)
predicate Terminated(fluent,time)

[fluent,time]
Started(fluent,time) <->
  HoldsAt(fluent,time) | ({event} Happens(event,time) & Initiates(event,fluent,time)).

[fluent,time]
Stopped(fluent,time) <->
  !HoldsAt(fluent,time) | ({event} Happens(event,time) & Terminates(event,fluent,time)).

[fluent,time]
Initiated(fluent,time) <->
  Started(fluent,time) & !({event} Happens(event,time) & Terminates(event,fluent,time)).

[fluent,time]
Terminated(fluent,time) <->
  Stopped(fluent,time) & !({event} Happens(event,time) & Initiates(event,fluent,time)).
