; Trajectories and anti-trajectories, whose axioms are in EC.e.
option trajectory on
load foundations/EC.e
