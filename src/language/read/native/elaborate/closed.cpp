#include "language/read/native/elaborate/passes.hpp"

#include <algorithm>

#include "language/logic/dependencies.hpp"
#include "language/logic/rule.hpp"

namespace smcirc {
namespace {

/// The atom that a statement without conjunctions derives outright, if any.
const Formula* definite_head(const Formula& f) {
  if (f.is(Connective::Implies)) return definite_head(f.consequent());
  if (f.is(Connective::Forall)) return definite_head(f.body());
  return f.is(Connective::Atom) ? &f : nullptr;
}

/// Tells the rules that define closed predicates from the constraints that look like them.
class Definitions {
 public:
  Definitions(const Theory& theory, const ListedPredicates& listed)
      : listed_(listed), declared_(theory.closed) {}

  /// The head, unless the statement is no definite rule or its body has a predicate with another role. Under
  /// SM, a user who lists the head too asks for the least fixpoint of both, which is what closing gives.
  [[nodiscard]] const Formula* head_of(const Formula& piece) const {
    const Formula* head = definite_head(piece);
    if (head == nullptr || head == &piece) return head;
    const bool together = listed_.intensional.contains(head->predicate());
    const bool depends_on_listed = any_subformula(piece, [&](const Formula& f) {
      if (!f.is(Connective::Atom) || declared_.contains(f.predicate())) return false;
      return listed_.circumscribed.contains(f.predicate()) || f.name.is_graph() ||
             (!together && listed_.intensional.contains(f.predicate()));
    });
    return depends_on_listed ? nullptr : head;
  }

 private:
  const ListedPredicates& listed_;
  Predicates declared_;
};

void close_under_dependencies(Theory& theory, const Definitions& definitions) {
  std::map<Predicate, Predicates> bodies;
  for (const Block& block : theory.blocks)
    for (const Statement& statement : block.statements) {
      if (statement.formula.is(Connective::Atom)) continue;
      for (const Formula& piece : split_conjunctions(statement.formula))
        if (const Formula* head = definitions.head_of(piece))
          collect_predicates(piece, bodies[head->predicate()]);
    }
  for (std::vector<Predicate> open(theory.closed.begin(), theory.closed.end()); !open.empty();) {
    const Predicates& needed = bodies[open.back()];
    open.pop_back();
    for (const Predicate& predicate : needed)
      if (theory.closed.insert(predicate).second) open.push_back(predicate);
  }
}

void move_definitions(Theory& theory, const Definitions& definitions, Block& block) {
  const auto defines = [&](const Formula& piece) {
    const Formula* head = definitions.head_of(piece);
    return head != nullptr && theory.closed.contains(head->predicate());
  };
  Statements kept;
  for (Statement& statement : block.statements) {
    Formulas pieces = split_conjunctions(statement.formula);
    if (std::ranges::none_of(pieces, defines)) {
      kept.push_back(std::move(statement));
      continue;
    }
    for (Formula& piece : pieces) {
      Statements& target = defines(piece) ? theory.definitions : kept;
      target.push_back({std::move(piece), statement.where, false, statement.stage});
    }
  }
  block.statements = std::move(kept);
}

/// Closed atoms in heads that do not derive them outright can only be tests.
void check_heads(const Formula& f, const Statement& statement, const Theory& theory,
                 const Predicates& defined, Run& run) {
  const auto culprit = [&](const Predicate& p) { return narrowed_to(statement.where, p.name.text()); };
  if (f.is(Connective::Choice) || f.is(Connective::SetIntroduction)) {
    const Predicate chosen = f.is(Connective::Choice) ? f.operand().predicate() : introduced_predicate(f);
    if (theory.closed.contains(chosen))
      fail(culprit(chosen), to_string(chosen) +
                                " is closed, or a closed predicate depends on it, so it needs stratified "
                                "rules and cannot be chosen");
  } else if (f.is(Connective::Atom) && theory.closed.contains(f.predicate())) {
    const std::string text = to_string(f.predicate()) + " is closed, so only stratified rules derive it";
    const bool definite = definite_head(statement.formula) == &f;
    if (!definite && !defined.contains(f.predicate()))
      fail(culprit(f.predicate()), text + ", and this is not one");
    run.warn("ignored", culprit(f.predicate()),
             text + (definite ? "; this has a function or a minimized, varied or intensional predicate, so "
                                "it is a constraint"
                              : "; here it is just tested"),
             definite ? Severity::Note : Severity::Warning);
  } else if (f.is(Connective::Implies)) {
    check_heads(f.consequent(), statement, theory, defined, run);
  } else if (f.is(Connective::Or) || f.is(Connective::Iff) || f.is(Connective::Forall) ||
             f.is(Connective::And)) {
    for (const Formula& part : f.parts)
      if (!(f.is(Connective::And) && part.is(Connective::Atom)))
        check_heads(part, statement, theory, defined, run);
  }
}

}  // namespace

void separate_definitions(Theory& theory, const ListedPredicates& listed, Run& run) {
  if (theory.closed.empty()) return;
  const Definitions definitions(theory, listed);
  close_under_dependencies(theory, definitions);
  for (Block& block : theory.blocks) move_definitions(theory, definitions, block);
  Predicates defined;
  for (const Statement& definition : theory.definitions)
    if (const Formula* head = definite_head(definition.formula)) defined.insert(head->predicate());
  for (const Block& block : theory.blocks)
    for (const Statement& statement : block.statements)
      check_heads(statement.formula, statement, theory, defined, run);
  const DependencyGraph graph(theory.definitions);
  if (const Dependency* cycle =
          graph.find_in_cycle([](const Dependency& d) { return d.negated || d.in_set; }))
    fail(cycle->where, "closed predicates need stratified rules, but " + to_string(cycle->head) +
                           " depends on itself through " +
                           (cycle->negated ? "the negation of " : "an aggregate over ") +
                           to_string(cycle->body));
}

}  // namespace smcirc
