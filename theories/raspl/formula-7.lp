% Formula (7) is safe, and is not strongly equivalent to itself without the double negation.
not not ?[X,Y]:(q(X) & q(Y) & X != Y).

%! equiv -e '?[X,Y]:(q(X) & q(Y) & X != Y)' => NOT EQUIVALENT
%! equiv -e '?[X,Y]: not not (q(X) & q(Y) & X != Y)' => EQUIVALENT
