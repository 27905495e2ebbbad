% An ordinary clingo program: the cheapest round trip through four towns.
road(a,b,3; a,c,4; a,d,6; b,c,2; b,d,5; c,d,1).
road(Y,X,C) :- road(X,Y,C).
town(X) :- road(X,_,_).

1 { go(X,Y) : road(X,Y,_) } 1 :- town(X).
1 { go(X,Y) : road(X,Y,_) } 1 :- town(Y).
reached(Y) :- go(a,Y).
reached(Y) :- reached(X), go(X,Y).
:- town(X), not reached(X).

#minimize { C,X : go(X,Y), road(X,Y,C) }.
#show go/2.

%! solve -n 0 --opt-mode optN
%= go(a,b) go(b,c) go(c,d) go(d,a)
%= go(a,d) go(b,a) go(c,b) go(d,c)
