% The minimal diagnoses of a full adder that answers 1 + 0 + 1 with sum 1 and carry 0.
% The gates are data, the wires vary, and the set of broken gates is minimized.
#closed gate/5.
gate(x1, xor, a, b, half).   gate(x2, xor, half, carry_in, sum).
gate(a1, and, a, b, both).   gate(a2, and, half, carry_in, passed).
gate(o1, or, both, passed, carry_out).

wire(A; B; O) :- gate(_, _, A, B, O).
#predicate high(wire).

#begin circ(broken/1; high/1).
gate(G, and, A, B, O) & not broken(G) -> (high(O) <-> high(A) & high(B)).
gate(G, or, A, B, O) & not broken(G) -> (high(O) <-> high(A) | high(B)).
gate(G, xor, A, B, O) & not broken(G) -> (high(O) <-> not (high(A) <-> high(B))).

high(a) & not high(b) & high(carry_in).
high(sum) & not high(carry_out).
#end.

#show broken/1.

%! solve -n 0 --project
%= broken(x1)
%= broken(a2) broken(x2)
%= broken(o1) broken(x2)
