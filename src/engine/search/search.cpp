#include "engine/search/search.hpp"

#include <algorithm>
#include <cassert>

#include "engine/search/shortcuts.hpp"
#include "language/logic/text.hpp"

namespace smcirc {

Search::Search(GroundTheory& theory, Conjunction conjunction, const SearchContext& context,
               std::function<void(const std::string&)> trace)
    : solver_(context, !context.plain),
      encoder_(theory.graph, solver_, context.run),
      candidates_{theory, solver_, encoder_, context, std::move(trace)},
      quantifiers_(std::make_shared<Quantifiers>(theory.graph, context)),
      model_(theory.graph, quantifiers_),
      conjunction_(std::move(conjunction)) {
  encoder_.eliminates_quantifiers = !context.plain;
  for (const GroundBlock* block : conjunction_.blocks) add_block(*block);
  for (const GroundBlock* block : conjunction_.blocks) add_conditions(*block);
  for (const Support& support : conjunction_.supports)
    refuters_.push_back(support_refuter(candidates_, support));
  Literals small_first;
  for (const Shrinker& shrinker : shrinkers_)
    for (const AtomId atom : shrinker.minimized())
      small_first.push_back(encoder_.implying(!Ref::of_atom(atom)));
  solver_.probes().prefer(std::move(small_first));
}

// Facts go first, so that they simplify the rest as it comes.
void Search::add_block(const GroundBlock& block) {
  Refs clause;
  for (const bool units : {true, false})
    for (std::uint32_t r = 0; r < block.rules.size(); ++r) {
      const GroundRule rule = block.rules[r];
      if ((rule.body.size() + rule.head.size() <= 1) != units) continue;
      candidates_.context.run.poll();
      clause.assign(rule.head.begin(), rule.head.end());
      for (const Ref part : rule.body) clause.push_back(!part);
      encoder_.require_any(clause);
    }
}

void Search::add_conditions(const GroundBlock& block) {
  const bool plain = candidates_.context.plain;
  std::vector<Minimality> conditions = minimality_of(block);
  if (!plain && !conditions.empty() && block.semantics == Semantics::Circ) {
    shrinkers_.emplace_back(candidates_, block);
    return;
  }
  for (Minimality& condition : conditions)
    if (auto refuter = (plain ? plain_refuter : stability_refuter)(candidates_, std::move(condition)))
      refuters_.push_back(std::move(refuter));
  has_stable_block_ = has_stable_block_ || !conditions.empty();
}

void Search::require_any(Refs disjuncts) {
  encoder_.require_any(disjuncts);
  if (!shrinkers_.empty()) requirements_.push_back(std::move(disjuncts));
}

void Search::trace_model(const std::string& label) {
  if (!candidates_.trace) return;
  std::vector<std::string> names;
  for (AtomId atom = 0; atom < candidates_.theory.atoms.size(); ++atom)
    if (model_.atom(atom)) names.push_back(candidates_.theory.name_of(atom));
  std::ranges::sort(names);
  candidates_.trace(label + ": {" + joined(names, ", ") + "}");
}

/// Whether a shrunk candidate, which is a minimal model of its own block, is a model of everything else.
bool Search::is_admissible(std::span<const Ref> assumptions) {
  if (has_stable_block_ || shrinkers_.size() > 1 || !model_.all_hold(assumptions)) return false;
  for (const GroundBlock* block : conjunction_.blocks) {
    if (block->semantics == Semantics::Circ && !minimality_of(*block).empty()) continue;
    for (std::uint32_t r = 0; r < block->rules.size(); ++r)
      if (!model_.satisfies(block->rules[r])) return false;
  }
  return std::ranges::all_of(requirements_,
                             [&](const Refs& disjuncts) { return model_.any_holds(disjuncts); });
}

bool Search::satisfies_all_rules() {
  for (const GroundBlock* block : conjunction_.blocks)
    for (std::uint32_t r = 0; r < block->rules.size(); ++r)
      if (!model_.satisfies(block->rules[r])) return false;
  return true;
}

bool Search::accept(std::span<const Ref> assumptions) {
  bool refuted = false;
  for (const std::unique_ptr<Refuter>& refuter : refuters_) refuted = refuter->refute(model_) || refuted;
  if (refuted) return false;
  for (Shrinker& shrinker : shrinkers_) {
    if (!shrinker.shrink(model_)) continue;
    if (is_admissible(assumptions)) {
      trace_model("  counterexample, shrunk to a minimal model");
      return true;
    }
    shrinker.refine();
    shrinker.exclude_supersets(model_);
    return false;
  }
  return true;
}

Literals Search::literals_for(std::span<const Ref> assumptions) {
  Literals literals;
  for (const Ref assumption : assumptions) literals.push_back(encoder_.implying(assumption));
  return literals;
}

std::optional<bool> Search::find_within(std::span<const Ref> assumptions, std::uint32_t conflicts) {
  std::optional<bool> found;
  solver_.conflicts = conflicts;
  try {
    found = find(assumptions);
  } catch (const OutOfConflicts&) {
    found.reset();
  }
  solver_.conflicts.reset();
  return found;
}

// Every model extends to one of the clauses in which the literal of each true assumption is true.
std::vector<std::size_t> Search::core() {
  Literals core = solver_.core(asked_);
  std::ranges::sort(core);
  std::vector<std::size_t> positions;

  for (std::size_t i = 0; i < asked_.size(); ++i)
    if (std::ranges::binary_search(core, asked_[i])) positions.push_back(i);
  return positions;
}

void Search::read_candidate() {
  for (const auto& [atom, literal] : encoder_.atoms()) model_.set(atom, solver_.value(literal));
}

// The mended atoms are put to the solver, so what comes back is a candidate like any other.
void Search::mend_candidate() {
  bool changed = false;
  for (const std::unique_ptr<Refuter>& refuter : refuters_) changed = refuter->mend(model_) || changed;
  if (!changed) return;
  Literals mended = asked_;
  for (const auto& [atom, literal] : encoder_.atoms())
    if (atom < candidates_.theory.atoms.size()) mended.push_back(model_.atom(atom) ? literal : !literal);
  read_candidate();
  if (quantifiers_->solve(solver_, encoder_, mended)) read_candidate();
}

bool Search::find(std::span<const Ref> assumptions) {
  if (std::exchange(supersets_are_open_, false)) shrinkers_[0].exclude_supersets(model_);
  Effort& effort = candidates_.context.effort;
  asked_ = literals_for(assumptions);
  while (quantifiers_->solve(solver_, encoder_, asked_)) {
    ++effort.candidates;
    read_candidate();
    mend_candidate();
    if (candidates_.trace) trace_model("Candidate " + std::to_string(effort.candidates));
    if (!accept(assumptions)) continue;
    assert(model_.all_hold(assumptions) && satisfies_all_rules());
    if (candidates_.trace) candidates_.trace("  no smaller u: accepted");
    supersets_are_open_ = shrinkers_.size() == 1;
    return true;
  }
  if (candidates_.trace) candidates_.trace("No further candidate");
  return false;
}

void Search::distinguish_by(Refs formulas) {
  distinguishing_ = std::move(formulas);
  essence_distinguishes_ = shrinkers_.size() == 1 && shrinkers_[0].is_determined_by(distinguishing_);
}

void Search::exclude_model() {
  Refs facts;
  if (essence_distinguishes_) {
    facts = shrinkers_[0].essence(model_);
    supersets_are_open_ = shrinkers_[0].has_priorities();
  } else {
    for (const bool value : {true, false})  // True atoms tend to imply the false ones.
      for (const Ref f : distinguishing_)
        if (model_.holds(f) == value) facts.push_back(value ? f : !f);
  }
  Literals literals;
  for (const Ref fact : facts) literals.push_back(encoder_.equivalent(fact));
  solver_.exclude(literals);
  // What could shrink to this essence is excluded too, so no later model needs to be checked against it.
  if (shrinkers_.empty() || essence_distinguishes_) return;
  for (Ref& fact : facts) fact = !fact;
  requirements_.push_back(std::move(facts));
}

}  // namespace smcirc
