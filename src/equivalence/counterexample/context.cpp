#include "equivalence/counterexample/context.hpp"

#include <algorithm>

#include "equivalence/proof/evaluation.hpp"
#include "ground/ground.hpp"
#include "load/load.hpp"
#include "logic/print.hpp"
#include "logic/text.hpp"
#include "output/presentation.hpp"
#include "search/search.hpp"

namespace smcirc {
namespace {

/// By priority, highest first, without the sums that are 0.
using Costs = std::map<std::int64_t, std::int64_t, std::greater<>>;

/// The models of one side in a context that agree with the witness.
class Agreeing {
 public:
  Agreeing(const Sides& sides, std::size_t side, const std::string& context, const Witness& witness,
           Run& run) {
    Input input = sides.inputs.at(side);
    input.sources.push_back({"<context>", context});
    theory_ = sides.load(side, input, {}, run);
    GroundOptions options;
    options.kept = witness.compared;
    ground_ = ground(theory_, options, run);
    search_.emplace(ground_, ground_.blocks, SearchContext{run, effort_});
    for (const Symbol atom : witness.model) search_->require(ground_.value_of(atom.name(), atom.arguments()));
    for (const auto& [predicate, table] : ground_.tables)
      for (Table::Row row = 0; witness.compared.contains(predicate) && row < table.size(); ++row)
        if (!witness.model.contains(Symbol::function(predicate.name, table.row(row))))
          search_->require(!table.value(row));
  }

  /// What one of them costs. It is another sum each time.
  std::optional<Costs> next() {
    Refs others;
    for (const Costs& costs : seen_) others.push_back(!costing(costs));
    if (!search_->find(others)) return std::nullopt;
    Costs costs;
    for (const CostLevel& level : ground_.costs) {
      std::int64_t sum = 0;
      for (std::size_t i = 0; i < level.weights.size(); ++i)
        sum += search_->model().holds(level.conditions[i]) ? level.weights[i] : 0;
      if (sum != 0) costs[level.priority] = sum;
    }
    return seen_.emplace_back(std::move(costs));
  }

  bool has_one_at(const Costs& costs) { return search_->find(Refs{costing(costs)}); }

 private:
  Ref costing(Costs costs) {
    Graph& graph = ground_.graph;
    Refs tests;
    for (const CostLevel& level : ground_.costs) {
      const std::int64_t sum = costs[level.priority];
      costs.erase(level.priority);
      tests.push_back(graph.at_least(level.conditions, level.weights, sum));
      tests.push_back(!graph.at_least(level.conditions, level.weights, sum + 1));
    }
    return costs.empty() ? graph.all_of(tests) : Ref::constant(false);
  }

  Theory theory_;
  GroundTheory ground_;
  Effort effort_;
  std::optional<Search> search_;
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

/// The search cut a specification's quantifiers down to a finite universe. Here they range over all terms
/// again.
bool specifications_agree(const Witness& witness, const EquivalenceQuestion& question, Run& run) {
  std::set<Symbol> atoms = witness.model;
  for (const Formula& fact : witness.statements) atoms.insert(as_term(fact).symbol);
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

/// Each level declares more: 1 the predicates, 2 the universe too, 3 overrides the sides' own constants.
std::string context_text(const Witness& witness, const Sides& sides, int level) {
  std::string text;
  for (const auto& [name, value] : witness.constants)
    text += "#const " + name.text() + " = " + to_string(value) + (level < 3 ? ".\n" : ". [override]\n");
  if (level >= 2 && !witness.universe.empty()) text += "#universe " + joined(witness.universe, ", ") + ".\n";
  if (level >= 1 && !sides.predicates.empty()) text += "#defined " + joined(sides.predicates, ", ") + ".\n";
  for (const Formula& statement : witness.statements) text += statement_text(statement) + "\n";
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
