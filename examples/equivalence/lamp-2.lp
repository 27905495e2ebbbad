% lamp-1.lp with a guard that is redundant, for a reason that takes induction.
on(L,T) :- switch(L,T).
on(L,T+1) :- on(L,T), T = 0..n-1, lamp(L).
#show on/2.
%! equiv lamp-1.lp -c n=2 => NOT EQUIVALENT
