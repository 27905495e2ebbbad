% The nodes without an outgoing edge, through a private predicate.
leaves(X) :- edge(X,Y).
sink(X) :- node(X), not leaves(X).

%! equiv sinks-2.lp --mode external --guide sinks.ug --fresh 3 => EQUIVALENT
