% Birds fly unless they are abnormal. Circumscription minimizes ab and lets flies vary.
#closed bird/1, penguin/1.
bird(tweety). bird(opus). penguin(opus).

#begin circ(ab/1; flies/1).
bird(X) & not ab(X) -> flies(X).
penguin(X) -> not flies(X).
#end.

%! solve -n 0
%= ab(opus) bird(opus) bird(tweety) flies(tweety) penguin(opus)
%! query --goal flies(tweety) => ENTAILED
%! query --goal '![X]:(bird(X) -> flies(X))' => NOT ENTAILED
