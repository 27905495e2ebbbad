% A lamp that someone has switched on stays on.
on(L,T) :- switch(L,T).
on(L,T+1) :- on(L,T), T = 0..n-1.
#show on/2.

%! equiv lamp-2.lp --guide lamp.ug --outline lamp.po => EQUIVALENT
