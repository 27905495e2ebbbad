% Every propositional program with at most one counting atom `b {literals}` in each body, at once. The sorts
% atom/1, rule/1 and number/1 are left to the file that includes this one. A rule with the bound 0 and no `not`
% before it has, in effect, no counting atom.
#semantics classical.
#predicate head(rule, atom).         % The atom is in the head of the rule.
#predicate pos(rule, atom).          % It is in the body.
#predicate neg(rule, atom).          % It is in the body, after `not`.
#predicate counted(rule, atom).      % It is between the braces.
#predicate counted_not(rule, atom).  % It is between the braces, after `not`.
#predicate bound(rule, number).      % The b of the counting atom.
#predicate negated(rule).            % The counting atom stands after `not`.
:- rule(R), not #count{B : bound(R,B)} = 1.

#define enough(R, t/1) :=
  ?[B]:(bound(R,B) & #count{A,pos : counted(R,A), t(A); A,neg : counted_not(R,A), not t(A)} >= B).
#define body(R, t/1) := ![A]:(pos(R,A) -> t(A)) & ![A]:(neg(R,A) -> not t(A)) &
  (negated(R) -> not enough(R, t)) & (not negated(R) -> enough(R, t)).
#define satisfies(R, t/1) := body(R, t) -> ?[A]:(head(R,A) & t(A)).
#define model(t/1) := ![R]:(rule(R) -> satisfies(R, t)).
#define minimal(t/1) := #circ[model(t); t/1].

% Answer sets in the sense of RASPL-1 and of Ferraris, and in the sense of Faber, Leone and Pfeifer
#define stable(t/1) := #sm[model(t); t/1].
#define flp(t/1) := model(t) & not ?[u(atom)]:(u subset t & ![R]:(rule(R) & body(R, t) -> satisfies(R, u))).
#define supported(t/1) := model(t) &
  ![A]:(t(A) -> ?[R]:(head(R,A) & body(R, t) & ![B]:(head(R,B) & t(B) -> B = A))).

% Classes of programs
#define normal := ![R,A,B]:(head(R,A) & head(R,B) -> A = B).
#define semi_positive := ![R,A]:not counted_not(R,A).
