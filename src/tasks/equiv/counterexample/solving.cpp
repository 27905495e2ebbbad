// The sides take turns to give a model, and the other must have it at the same costs. Both then lose all
// models with those compared atoms. So when no model is left, each has been matched.
#include "tasks/equiv/counterexample/solving.hpp"

#include <algorithm>

#include "tasks/equiv/counterexample/solved_side.hpp"

namespace smcirc {
namespace {

/// A compared atom, and its value on each side.
struct AtomOfBoth {
  Symbol atom;
  std::array<Ref, 2> value;
};

/// But for those that grounding has made true on both.
std::vector<AtomOfBoth> atoms_that_may_differ(const SolvedSide& left, const SolvedSide& right) {
  std::vector<AtomOfBoth> atoms;
  for (const auto& [atom, value] : left.atoms())
    if (const Ref other = right.value_of(atom); !value.is_true() || !other.is_true())
      atoms.push_back({atom, {value, other}});
  for (const auto& [atom, value] : right.atoms())
    if (const Ref other = left.value_of(atom); other.is_false()) atoms.push_back({atom, {other, value}});
  return atoms;
}

/// Excludes the models in which all those hold, and returns what they cost. `is_at_one`: the last model is
/// such.
std::set<Costs> take_models(SolvedSide& side, const Refs& agreeing, bool is_at_one) {
  std::set<Costs> costs;
  for (bool more = is_at_one || side.search().find(agreeing); more;) {
    costs.insert(side.costs());
    Refs other = side.same_cost_conditions();
    const bool may_cost_otherwise = !other.empty();
    other.insert(other.end(), agreeing.begin(), agreeing.end());
    for (Ref& same : other) same = !same;
    side.search().require_any(std::move(other));
    more = may_cost_otherwise && side.search().find(agreeing);
  }
  return costs;
}

}  // namespace

BoundedAnswer compare_by_solving(const Sides& sides, const Predicates& compared, unsigned threads, Run& run,
                                 std::optional<std::size_t> only_of) {
  const Run::Activity activity(run, [] { return "solving both sides"; });
  std::array<SolvedSide, 2> solved{SolvedSide(sides.theories[0], compared, run, threads),
                                   SolvedSide(sides.theories[1], compared, run, threads)};
  BoundedAnswer answer{std::nullopt, solved[0].depends_on_universe() || solved[1].depends_on_universe()};
  const std::vector<AtomOfBoth> atoms = atoms_that_may_differ(solved[0], solved[1]);
  std::array<bool, 2> has_more{only_of != 1U, only_of != 0U};
  for (std::size_t own = 0; has_more[0] || has_more[1]; own = 1 - own) {
    run.check();
    Search& search = solved.at(own).search();
    has_more.at(own) = has_more.at(own) && search.find();
    if (!has_more.at(own)) continue;
    std::array<Refs, 2> agreeing;
    Symbols model;
    for (const AtomOfBoth& one : atoms) {
      const bool holds = search.model().holds(one.value.at(own));
      if (holds) model.push_back(one.atom);
      for (std::size_t side = 0; side < 2; ++side)
        agreeing.at(side).push_back(holds ? one.value.at(side) : !one.value.at(side));
    }
    std::array<std::set<Costs>, 2> costs;
    for (std::size_t side = 0; side < 2; ++side)
      costs.at(side) = take_models(solved.at(side), agreeing.at(side), side == own);
    for (const std::size_t side : {own, 1 - own}) {
      if (only_of.value_or(side) != side || std::ranges::includes(costs.at(1 - side), costs.at(side)))
        continue;
      Witness& witness = answer.witness.emplace();
      witness.compared = compared;
      witness.only_in = side;
      witness.model.insert(model.begin(), model.end());
      for (const auto& [atom, value] : solved.at(own).atoms())
        if (value.is_true()) witness.model.insert(atom);
      return answer;
    }
  }
  return answer;
}

}  // namespace smcirc
