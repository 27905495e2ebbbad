% Rule (17) is strongly equivalent to its DLV-safe form.
p(X) :- 2 {Y : q(X,Y)}.

%! equiv -e 'p(X) :- 2 {Y : q(X,Y)}, q(X,Z)' => EQUIVALENT
