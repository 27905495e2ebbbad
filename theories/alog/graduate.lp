% Example 5.
student(mike; john).
taken(mike,cs1). taken(mike,cs2). taken(john,cs2).
required(cs1). required(cs2).
ready_to_graduate(S) :- student(S), {C : required(C)} ⊆ {C : taken(S,C)}.
-ready_to_graduate(S) :- student(S), not ready_to_graduate(S).
#show ready_to_graduate/1. #show -ready_to_graduate/1.

%! solve -n 0 --semantics alog
%= -ready_to_graduate(john) ready_to_graduate(mike)
