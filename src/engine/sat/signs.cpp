#include "engine/sat/signs.hpp"

namespace smcirc {
namespace {

/// On tests/bench, 1 and never flipping each changed single workloads by up to a half, in both directions.
constexpr std::int64_t least_lead = 2;

}  // namespace

Signs::Signs(const Propagator& clauses) {
  std::vector<std::int64_t> lead(
      clauses.variable_count());  // How many more literals true implies than false.
  std::size_t position = 0;
  clauses.visit_open_clauses(position, [&](std::span<const Literal> clause) {
    if (clause.size() == 2)
      for (const Literal literal : clause) lead[literal.variable()] += literal.positive() ? -1 : 1;
  });
  for (const std::int64_t margin : lead) flipped_.push_back(margin >= least_lead);
}

}  // namespace smcirc
