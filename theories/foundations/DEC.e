; The same axioms as EC.e, under the name that "option encoding 3" gives them.
option encoding 3
load foundations/EC.e
