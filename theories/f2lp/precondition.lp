% Section 5: a precondition of the Blocks World, and the rules that stand for it.
T < 3 & happens(pickUp(X),T) -> holdsAt(clear(X),T) & X != table & not ?[Y]:holdsAt(holding(Y),T).

%! equiv precondition-rules.lp => EQUIVALENT
