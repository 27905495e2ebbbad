% Every propositional disjunctive program at once. The sorts atom/1 and rule/1 are left to the file that
% includes this one. An interpretation is a predicate on the atoms, and a part of the program one on the rules.
#semantics classical.
#predicate head(rule, atom).  % The atom is in the head of the rule.
#predicate pos(rule, atom).   % It is in the body.
#predicate neg(rule, atom).   % It is in the body, after `not`.

% Classical models
#define body(R, t/1) := ![A]:(pos(R,A) -> t(A)) & ![A]:(neg(R,A) -> not t(A)).
#define satisfies(R, t/1) := body(R, t) -> ?[A]:(head(R,A) & t(A)).
#define model_of(part/1, t/1) := ![R]:(rule(R) & part(R) -> satisfies(R, t)).
#define model(t/1) := model_of(rule, t).
#define minimal(t/1) := #circ[model(t); t/1].

% Stable and supported models. A part may be described in terms of t, and `not not` keeps it the same part while
% smaller sets are tried for t.
#define stable_of(part/1, t/1) := #sm[model_of({R : not not part(R)}, t); t/1].
#define stable(t/1) := stable_of(rule, t).
#define supported(t/1) := model(t) &
  ![A]:(t(A) -> ?[R]:(head(R,A) & body(R, t) & ![B]:(head(R,B) & t(B) -> B = A))).

% The reduct with respect to t, read at u, and the logic of here-and-there
#define reduced_body(R, u/1, t/1) := ![A]:(pos(R,A) -> u(A)) & ![A]:(neg(R,A) -> not t(A)).
#define reduct_of(part/1, u/1, t/1) :=
  ![R]:(rule(R) & part(R) & reduced_body(R, u, t) -> ?[A]:(head(R,A) & u(A))).
#define ht_model_of(part/1, h/1, t/1) := h subseteq t & model_of(part, t) & reduct_of(part, h, t).
#define ht_model(h/1, t/1) := ht_model_of(rule, h, t).

% The positive dependency graph
#define edge(A, B) := ?[R]:(head(R,A) & pos(R,B)).
#define reaches(A, B) := ![v(atom)]:(v(A) & ![C,D]:(v(C) & edge(C, D) -> v(D)) -> v(B)).

% Classes of programs
#define normal := ![R,A,B]:(head(R,A) & head(R,B) -> A = B).
#define positive := ![R,A]:not neg(R,A).
#define constraint_free := ![R]:(rule(R) -> ?[A]:head(R,A)).
#define tight := not ?[v(atom)]:(?[A]:v(A) & ![A]:(v(A) -> ?[B]:(v(B) & edge(A, B)))).
#define head_cycle_free := ![R,A,B]:(head(R,A) & head(R,B) & A != B -> not (reaches(A, B) & reaches(B, A))).

% A loop is a nonempty set that no proper part of it is closed in. Single atoms are loops.
#define loop(l/1) := ?[A]:l(A) &
  ![v(atom)]:(v subset l & ?[A]:v(A) -> ?[A,B]:(v(A) & l(B) & not v(B) & edge(A, B))).
#define loop_formula(l/1, t/1) := ?[A]:(l(A) & t(A)) ->
  ?[R]:(?[A]:(head(R,A) & l(A)) & ![A]:(pos(R,A) -> not l(A)) & body(R, t) & ![A]:(head(R,A) & t(A) -> l(A))).

% The shifted program has a rule for each head atom, with the other head atoms negated in its body.
#define shifted(t/1) := ![R]:(rule(R) & not ?[A]:head(R,A) -> not body(R, t)) &
  ![R,A]:(head(R,A) & body(R, t) & ![B]:(head(R,B) & B != A -> not t(B)) -> t(A)).

% The well-founded model of a normal program. Let G(t) be the least model of the reduct with respect to t. Among
% the pairs with G(h) within l and h equal to G(l), one has the least l and the greatest h. Its l are the true atoms,
% and its h those that are not false. Constraints play no part.
#define closed_under_reduct(u/1, t/1) := ![R,A]:(head(R,A) & reduced_body(R, u, t) -> u(A)).
#define approximation(l/1, h/1) := closed_under_reduct(l, h) & closed_under_reduct(h, l) &
  not ?[u(atom)]:(u subset h & closed_under_reduct(u, l)).
#define well_founded_true(A) := ![l(atom), h(atom)]:(approximation(l, h) -> l(A)).
#define well_founded_false(A) := ![l(atom), h(atom)]:(approximation(l, h) -> not h(A)).
