% Every propositional clause set with every circumscription policy, at once. The sorts atom/1 and clause/1 are
% left to the file that includes this one.
#semantics classical.
#predicate pos(clause, atom).  % The atom is a literal of the clause.
#predicate neg(clause, atom).  % Its negation is.
#predicate minimized(atom).
#predicate varied(atom).
:- minimized(A), varied(A).

#define fixed(A) := atom(A) & not minimized(A) & not varied(A).
#define satisfies(C, t/1) := ?[A]:(pos(C,A) & t(A) | neg(C,A) & not t(A)).
#define model(t/1) := ![C]:(clause(C) -> satisfies(C, t)).

% On the atoms of s, u is within t, is the same as t, or is a proper part of t.
#define within_on(s/1, u/1, t/1) := ![A]:(atom(A) & s(A) & u(A) -> t(A)).
#define same_on(s/1, u/1, t/1) := within_on(s, u, t) & within_on(s, t, u).
#define less_on(s/1, u/1, t/1) := within_on(s, u, t) & not within_on(s, t, u).

% t is a model of the circumscription of the atoms p, with the atoms z varied; and under the theory's own policy.
#define minimal_in(p/1, z/1, t/1) := model(t) &
  not ?[u(atom)]:(model(u) & less_on(p, u, t) & same_on({A : not p(A) & not z(A)}, u, t)).
#define circumscribed(t/1) := minimal_in(minimized, varied, t).

% Classes of clause sets
#define horn := ![C,A,B]:(pos(C,A) & pos(C,B) -> A = B).
