% Section 5: the same, with a choice formula for r.
objects(a;b;c).
#domain objects(X).
?[X]:(p(X) & r(X)) -> q(b).
{r(X)}.
#show p/1. #show q/1. #show r/1.

%! solve -n 0
%=
%= r(a)
%= r(b)
%= r(c)
%= r(a) r(b)
%= r(a) r(c)
%= r(b) r(c)
%= r(a) r(b) r(c)
