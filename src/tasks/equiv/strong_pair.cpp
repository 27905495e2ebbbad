#include "tasks/equiv/strong_pair.hpp"

#include <algorithm>

#include "tasks/equiv/costs.hpp"

namespace smcirc {

namespace {

/// A side that leaves a predicate extensional says so by a choice formula.
Statements with_choices_for(const Theory& side, const Predicates& intensional, Semantics semantics) {
  Statements statements = all_statements(with_data_opened(side));
  const Predicates own = minimized_predicates(side);
  for (const Predicate& predicate : intensional) {
    if (own.contains(predicate)) continue;
    if (semantics == Semantics::Flp)
      fail({}, "under flp both sides need the same intensional predicates, and they differ on " +
                   to_string(predicate));
    std::ranges::move(choices_for(predicate, side), std::back_inserter(statements));
  }
  return statements;
}

}  // namespace

StrongPair::StrongPair(const Sides& sides) : semantics(sides.theories[0].blocks[0].semantics) {
  for (std::size_t i = 0; i < 2; ++i) {
    const Theory& side = sides.theories.at(i);
    if (side.blocks.size() > 1)
      fail(side.blocks[1].where,
           spelled("strong equivalence is for theories without blocks; try --mode ordinary"));
    if (side.blocks[0].semantics != semantics)
      fail({},
           spelled(
               "the two sides have different semantics; give one with --semantics, or try --mode ordinary"));
    intensional.merge(minimized_predicates(side));
  }
  if (semantics != Semantics::Sm && semantics != Semantics::Flp && semantics != Semantics::Alog &&
      semantics != Semantics::Classical)
    fail({}, "strong equivalence is decided under sm, flp, alog and classical, and not under " +
                 to_string(semantics) + spelled("; try --mode ordinary or --mode uniform"));
  if (semantics == Semantics::Classical && !intensional.empty())
    fail({},
         spelled("strong equivalence under classical does not cover closed predicates; try --mode ordinary"));
  for (std::size_t i = 0; i < 2; ++i)
    statements.at(i) = with_choices_for(sides.theories.at(i), intensional, semantics);
  costs_differ = smcirc::costs_differ(sides.theories[0].costs, sides.theories[1].costs);
}

// Strongly equivalent sides have the same models with any facts added, and so the same outputs.
// Circumscription depends only on the classical models of its formula, so there classical equivalence is
// enough. Both arguments need the same predicates to be minimized and varied.
std::optional<StrongPair> sufficient_pair(const Sides& sides, const Conditions& conditions) {
  const auto& [left, right] = sides.theories;
  if (left.blocks.size() > 1 || right.blocks.size() > 1 || !left.closed.empty() || !right.closed.empty())
    return std::nullopt;
  const Semantics semantics = left.blocks[0].semantics;
  if (semantics != right.blocks[0].semantics || semantics == Semantics::Syrjanen ||
      semantics == Semantics::Slog ||
      !conditions.met(Condition::SameRoles, left.blocks[0].priorities == right.blocks[0].priorities &&
                                                left.blocks[0].varied == right.blocks[0].varied))
    return std::nullopt;
  Sides plain = sides;
  for (Theory& theory : plain.theories) {
    Block& block = theory.blocks[0];
    if (semantics == Semantics::Sci) block.semantics = Semantics::Sm;
    if (semantics == Semantics::Circ) block = {Semantics::Classical, {}, {}, std::move(block.statements), {}};
  }
  return StrongPair(plain);
}

}  // namespace smcirc
