% McCarthy (1980): one of two things is a block, so there is exactly one block, and it is open which.
#semantics classical.
#universe c.
#circ[block(a) | block(b); block/1].

%! solve -n 0
%= block(a)
%= block(b)
%! query --goal '![X]:(block(X) <-> X = a) | ![X]:(block(X) <-> X = b)' => ENTAILED
