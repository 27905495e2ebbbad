% The same, by counting the neighbours that are nodes.
sink(X) :- node(X), #count{Y : edge(X,Y), node(Y)} = 0.

%! equiv sinks-1.lp --mode uniform => NOT EQUIVALENT
