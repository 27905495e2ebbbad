spec: forall X (sink(X) <-> node(X) and not exists Y edge(X,Y)).
