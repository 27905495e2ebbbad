#include "tasks/equiv/counterexample/context.hpp"

#include <algorithm>

#include "language/logic/first_order.hpp"
#include "language/logic/print.hpp"
#include "language/logic/restriction.hpp"
#include "language/logic/text.hpp"
#include "tasks/equiv/counterexample/solved_side.hpp"
#include "tasks/equiv/proof/evaluation.hpp"

namespace smcirc {
namespace {

Theory in_context(const Sides& sides, std::size_t side, const std::string& context, Run& run) {
  Input input = sides.inputs.at(side);
  input.sources.push_back({"<context>", context});
  return sides.load(side, input, {}, run);
}

/// The models of one side in a context that agree with the witness.
class Agreeing {
 public:
  Agreeing(const Sides& sides, std::size_t side, const std::string& context, const Witness& witness, Run& run)
      : side_(in_context(sides, side, context, run), witness.compared, run) {
    for (const Symbol atom : witness.model) side_.search().require(side_.value_of(atom));
    for (const auto& [atom, value] : side_.atoms())
      if (!witness.model.contains(atom)) side_.search().require(!value);
  }

  /// What one of them costs. It is another sum each time.
  std::optional<Costs> next() {
    Refs others;
    for (const Costs& costs : seen_) others.push_back(!side_.costing(costs));
    if (!side_.search().find(others)) return std::nullopt;
    return seen_.emplace_back(side_.costs());
  }

  bool has_one_at(const Costs& costs) { return side_.search().find(Refs{side_.costing(costs)}); }

 private:
  SolvedSide side_;
  std::vector<Costs> seen_;
};

std::vector<std::string> cost_texts(const Costs& costs) {
  std::vector<std::string> texts;
  for (const auto& [priority, sum] : costs)
    texts.push_back(std::to_string(sum) + "@" + std::to_string(priority));
  return texts.empty() ? std::vector<std::string>{"0"} : texts;
}

/// Whether the programs among the sides bear the witness out. It fills in the costs.
bool programs_agree(const Witness& witness, const EquivalenceQuestion& question, Counterexample& found,
                    Run& run) {
  std::array<std::optional<Agreeing>, 2> models;
  for (std::size_t side = 0; side < 2; ++side)
    if (!question.specifications.at(side))
      models.at(side).emplace(question.sides, side, found.context, witness, run);
  std::optional<Agreeing>& own = models.at(witness.only_in);
  std::optional<Agreeing>& other = models.at(1 - witness.only_in);
  if (!own || !other) return (!own || own->next()) && (!other || !other->next());
  while (const std::optional<Costs> costs = own->next()) {
    if (other->has_one_at(*costs)) continue;
    if (std::ranges::all_of(question.sides.theories, [](const Theory& side) { return side.costs.empty(); }))
      return true;
    found.costs = cost_texts(*costs);
    if (const std::optional<Costs> others = other->next()) found.other_costs = cost_texts(*others);
    return true;
  }
  return false;
}

std::set<Symbol> true_atoms(const Witness& witness) {
  std::set<Symbol> atoms = witness.model;
  for (const Formula& fact : witness.statements) atoms.insert(as_term(fact).symbol);
  return atoms;
}

/// The search reads an assumption exactly only if its own guards restrict all its variables. The others are
/// checked over all terms here, so that no counterexample breaks them.
bool assumptions_hold(const Witness& witness, const EquivalenceQuestion& question, Run& run) {
  Formulas doubtful;
  for (const Statement& assumption : question.guide.assumptions)
    for (Formula& piece : pieces_over_all_terms(with_values(assumption.formula, witness.constants)))
      if (!witness.meets_guarded_assumptions || with_explicit_ranges(piece) != universal_closure(piece))
        doubtful.push_back(std::move(piece));
  return doubtful.empty() ||
         is_provably_true(conjunction(std::move(doubtful)), true_atoms(witness), truth(true), {}, run);
}

/// The search cut a specification's quantifiers down to a finite universe. Here they range over all terms
/// again.
bool specifications_agree(const Witness& witness, const EquivalenceQuestion& question, Run& run) {
  const std::set<Symbol> atoms = true_atoms(witness);
  const Direction direction = question.direction_from(witness.only_in);
  const auto all_of = [&](const std::vector<AnnotatedFormula>& entries) {
    Formulas parts;
    for (const AnnotatedFormula& entry : entries)
      if (entry.applies(direction)) parts.push_back(with_values(entry.formula, witness.constants));
    return conjunction(std::move(parts));
  };
  for (std::size_t side = 0; side < 2; ++side) {
    const std::optional<Specification>& specification = question.specifications.at(side);
    if (!specification) continue;
    const Formula met = all_of(specification->specs);
    const Formula wanted =
        conjunction(all_of(specification->assumptions), side == witness.only_in ? met : negation(met));
    if (!is_provably_true(wanted, atoms, all_of(specification->definitions), specification->defined, run))
      return false;
  }
  return true;
}

std::vector<std::string> shown_texts(const std::set<Symbol>& model) {
  std::set<Symbol> shown;
  for (const Symbol atom : model)
    shown.insert(atom.name() == shown_predicate().name ? atom.arguments()[0] : atom);
  return texts_of(shown);
}

/// The statement with a variable for each term outside the universe. The tuples of an aggregate are not in
/// the universe, so `X = #max{t}` builds t.
Formula building_its_terms(Formula statement, const std::set<Symbol>& universe) {
  FreshVariables fresh;
  Formulas values;
  rewrite(statement, [&](Formula& f) {
    for (Term& term : f.terms) {
      if (universe.contains(term.symbol)) continue;
      const Term variable = Term::variable(fresh.next("X"));
      values.push_back(aggregate(Aggregation::Max, Notation::Clingo,
                                 set_of({element({}, {std::exchange(term, variable)}, truth(true))}),
                                 Relation::Equal, variable));
    }
  });
  return provided(conjunction(std::move(values)), std::move(statement));
}

/// Each level declares more: 1 the predicates, 2 the universe too, 3 overrides the sides' own constants.
std::string context_text(const Witness& witness, const Sides& sides, int level) {
  std::string text;
  for (const auto& [name, value] : witness.constants)
    text += "#const " + name.text() + " = " + to_string(value) + (level < 3 ? ".\n" : ". [override]\n");
  if (level >= 2 && !witness.universe.empty()) text += "#universe " + joined(witness.universe, ", ") + ".\n";
  if (level >= 1 && !sides.predicates.empty()) text += "#defined " + joined(sides.predicates, ", ") + ".\n";
  for (const Formula& statement : witness.statements)
    text +=
        statement_text(witness.builds_terms ? building_its_terms(statement, witness.universe) : statement) +
        "\n";
  const bool hides = std::ranges::any_of(sides.theories, [](const Theory& theory) {
    return !theory.display.all || !theory.display.hidden.empty();
  });
  if ((!hides && witness.compared == sides.predicates) || sides.shown == witness.compared ||
      sides.shown_atoms)
    return text;
  for (const Predicate& predicate : witness.compared) text += "#show " + to_string(predicate) + ".\n";
  return witness.compared.empty() ? text + "#show.\n" : text;
}

}  // namespace

std::optional<Counterexample> confirmed(const Witness& witness, const EquivalenceQuestion& question,
                                        Run& run) {
  Run quiet = run.quiet();
  if (!question.is_bounded && !assumptions_hold(witness, question, quiet)) return std::nullopt;
  if (question.has_specification() && !specifications_agree(witness, question, quiet)) return std::nullopt;
  for (int level = 0; level <= 3; ++level) {
    Counterexample found{witness.pair,
                         context_text(witness, question.sides, level),
                         shown_texts(witness.model),
                         side_at(witness.only_in),
                         {},
                         {}};
    try {
      if (programs_agree(witness, question, found, quiet)) return found;
    } catch (const InputError&) {
      continue;  // An option may name a predicate that only the other side has.
    }
  }
  return std::nullopt;
}

}  // namespace smcirc
