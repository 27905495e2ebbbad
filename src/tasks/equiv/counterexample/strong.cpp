#include "tasks/equiv/counterexample/strong.hpp"

#include <algorithm>
#include <unordered_set>

#include "engine/ground/ground.hpp"
#include "engine/ground/print.hpp"
#include "engine/search/listing.hpp"
#include "language/logic/print.hpp"
#include "language/logic/restriction.hpp"

namespace smcirc {
namespace {

/// Those without ranges so far are true only of the terms.
void confine(Theory& theory, const Predicates& predicates, const std::set<Symbol>& terms) {
  for (const Predicate& predicate : predicates) {
    const Formula any = general_atom(predicate);
    Formulas conditions;
    for (const Term& argument : any.terms) {
      Formulas cases;
      for (const Symbol term : terms)
        cases.push_back(comparison(argument, Relation::Equal, Term::value(term)));
      conditions.push_back(disjunction(std::move(cases)));
    }
    theory.ranges.try_emplace(predicate, std::vector<Range>{{any, conjunction(std::move(conditions)), {}}});
  }
}

void confine_plain_predicates(Theory& theory, const std::set<Symbol>& terms) {
  Predicates plain = signature(theory);
  for_each_statement(theory, [&](const Statement& statement) {
    visit(statement.formula, [&](const Formula& f) {
      if (f.is(Connective::Atom) &&
          std::ranges::any_of(f.terms, [](const Term& t) { return !t.arguments.empty(); }))
        plain.erase(f.predicate());
    });
  });
  confine(theory, plain, terms);
}

class TwoWorlds {
 public:
  TwoWorlds(GroundTheory& ground, const StrongPair& pair, const SearchContext& context)
      : ground_(ground), context_(context), here_(ground.atoms.size()) {
    Graph& graph = ground.graph;
    for (AtomId atom = 0; atom < here_.size(); ++atom)
      here_[atom] = pair.intensional.contains(ground.atoms[atom].table->predicate) ? graph.new_atom()
                                                                                   : Ref::of_atom(atom);
    World u(graph, ground.blocks[0].semantics, [&](AtomId atom) { return here_[atom]; });
    for (std::size_t side = 0; side < 2; ++side)
      for (std::uint32_t r = 0; r < ground.blocks[side].rules.size(); ++r) {
        context.run.poll();
        const GroundRule rule = ground.blocks[side].rules[r];
        there_.at(side).push_back(as_formula(graph, rule));
        at_u_.at(side).push_back(u.holds(rule));
      }
  }

  /// The smallest model of the left side whose costs differ.
  std::optional<Witness> at_other_costs() {
    Search search(ground_, Conjunction(), context_);
    for (const Ref f : there_[0]) search.require(f);
    search.require(ground_.goal.value_or(Ref::constant(false)));
    std::optional<Valuation> model = smallest_model(search);
    if (!model) return std::nullopt;
    Witness witness;
    for (AtomId atom = 0; atom < here_.size(); ++atom)
      if (model->atom(atom)) {
        witness.model.insert(symbol_of(atom));
        witness.statements.push_back(formula_of(ground_, Ref::of_atom(atom)));
      }
    return witness;
  }

  /// The smallest pair that satisfies the other side and violates this one.
  std::optional<Witness> violating(std::size_t side) {
    Search search(ground_, Conjunction(), context_);
    for (AtomId atom = 0; atom < here_.size(); ++atom) search.require_any({!here_[atom], Ref::of_atom(atom)});
    std::unordered_set<Ref> given;
    for (const Refs* formulas : {&there_.at(1 - side), &at_u_.at(1 - side)})
      for (const Ref f : *formulas)
        if (given.insert(f).second) search.require(f);
    Refs doubtful;
    for (const Refs* formulas : {&there_.at(side), &at_u_.at(side)})
      for (const Ref f : *formulas)
        if (!given.contains(f) && !search.rules_out(!f)) doubtful.push_back(!f);
    search.require_any(std::move(doubtful));
    std::optional<Valuation> smallest = smallest_model(search);
    if (!smallest) return std::nullopt;
    return witness_of(*smallest, side);
  }

 private:
  std::optional<Valuation> smallest_model(Search& search) {
    if (!search.find()) return std::nullopt;
    Refs atoms;
    for (AtomId atom = 0; atom < here_.size(); ++atom) atoms.push_back(Ref::of_atom(atom));
    return fewest_true(search, ground_.graph, atoms,
                       [&](const Refs& assumptions) { return search.find(assumptions); });
  }

  [[nodiscard]] Symbol symbol_of(AtomId atom) const {
    const GroundAtom& found = ground_.atoms[atom];
    return Symbol::function(found.table->predicate.name, found.table->row(found.row));
  }

  Witness witness_of(Valuation& pair, std::size_t violated) {
    const auto fails = [&](Ref f) { return !pair.holds(f); };
    const bool classical = std::ranges::any_of(there_.at(violated), fails);
    Witness witness;
    std::set<Symbol> here;
    Formulas dropped;
    for (AtomId atom = 0; atom < here_.size(); ++atom) {
      if (!pair.atom(atom)) continue;
      const Symbol symbol = symbol_of(atom);
      const bool is_here = classical || pair.holds(here_[atom]);
      witness.model.insert(symbol);
      if (is_here) here.insert(symbol);
      (is_here ? witness.statements : dropped).push_back(formula_of(ground_, Ref::of_atom(atom)));
    }
    // With the facts H, and T \ H tied into one cycle, H is the only smaller set that the context allows.
    for (std::size_t i = 0; dropped.size() > 1 && i < dropped.size(); ++i)
      witness.statements.push_back(implication(dropped[i], dropped[(i + 1) % dropped.size()]));
    witness.only_in = classical ? 1 - violated : violated;
    const Refs& formulas = (classical ? there_ : at_u_).at(violated);
    const GroundRule rule =
        ground_.blocks[violated]
            .rules[static_cast<std::size_t>(std::ranges::find_if(formulas, fails) - formulas.begin())];
    const Formula instance = formula_of(ground_, rule);
    witness.pair = {texts_of(here), texts_of(witness.model), side_at(violated), place_of(rule.source->where),
                    statement_text(instance)};
    return witness;
  }

  GroundTheory& ground_;
  SearchContext context_;
  Refs here_;
  std::array<Refs, 2> there_;
  std::array<Refs, 2> at_u_;
};

}  // namespace

BoundedAnswer compare_strongly(const StrongPair& pair, const Sides& sides, const std::set<Symbol>& universe,
                               const BoundedOptions& bounded, Run& run) {
  Theory both;
  for (const Statements& statements : pair.statements)
    both.blocks.push_back({pair.semantics, {pair.intensional}, {}, statements, {}});
  both.universe = as_terms(universe);
  both.ranges = bounded.candidates ? ranges_of(*bounded.candidates, sides.predicates) : written_ranges(sides);
  both.goal = pair.costs_differ;
  if (!bounded.unbuilt.empty()) confine_plain_predicates(both, bounded.unbuilt);
  if (!bounded.atoms_over.empty()) confine(both, signature(both), bounded.atoms_over);
  GroundOptions options;
  options.shortcuts = false;
  options.arithmetic = bounded.arithmetic;
  options.all_open = true;
  GroundTheory made = ground(both, options, run);
  Effort effort;
  TwoWorlds worlds(made, pair, {run, effort, false, bounded.threads});
  BoundedAnswer answer{worlds.violating(0), made.tables.contains(universe_predicate()), false};
  if (std::optional<Witness> other = worlds.violating(1)) {
    answer.both_directions_fail = answer.witness.has_value();
    if (!answer.witness || other->model.size() < answer.witness->model.size())
      answer.witness = std::move(other);
  }
  if (!answer.witness && made.goal) answer.witness = worlds.at_other_costs();
  if (answer.witness) {
    answer.witness->universe = universe;
    answer.witness->builds_terms = !bounded.atoms_over.empty();
    answer.witness->compared = sides.predicates;
  }
  return answer;
}

}  // namespace smcirc
