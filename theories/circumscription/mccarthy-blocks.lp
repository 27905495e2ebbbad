% McCarthy, "Circumscription: a form of non-monotonic reasoning" (1980): the known blocks are the only blocks.
#semantics classical.
#universe d.
#circ[block(a) & block(b) & block(c); block/1].

%! solve -n 0
%= block(a) block(b) block(c)
%! query --goal '![X]:(block(X) -> X = a | X = b | X = c)' --fresh 1 => ENTAILED
