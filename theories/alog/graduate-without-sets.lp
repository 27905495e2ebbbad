% Example 5: the version without set atoms, which a special permission makes inconsistent.
ready_to_graduate :- not -ready_to_graduate.
-ready_to_graduate :- not taken(c).
ready_to_graduate :- permitted.
permitted.

%! solve -n 0 --semantics alog => UNSATISFIABLE
