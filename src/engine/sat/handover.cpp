#include "engine/sat/handover.hpp"

#include <algorithm>
#include <array>

namespace smcirc {

Literal Handover::handed(Literal literal) {
  has_variable_[literal.variable()] = true;
  return signs_(literal);
}

void Handover::add_sum(const WeightedSum& sum, const Propagator& clauses) {
  WeightedSum open{{}, {}, sum.bound};
  for (std::size_t i = 0; i < sum.literals.size(); ++i) {
    const Literal literal = sum.literals[i];
    if (clauses.is_true(literal)) open.bound -= sum.weights[i];
    if (!clauses.is_open(literal)) continue;
    open.literals.push_back(handed(literal));
    open.weights.push_back(sum.weights[i]);
  }
  if (open.bound > 0) open.literals.empty() ? solver_->add(Literals()) : solver_->add(open);
}

// Symmetric constraints give each of their clauses twice.
bool Handover::is_repeated(std::pair<Literal, Literal> binary) {
  const std::uint64_t hash = hash_step(hash_step(0, binary.first.code()), binary.second.code());
  if (binary_ids_.find(hash, [&](std::uint32_t id) { return binaries_[id] == binary; }) != IdTable::none)
    return true;
  binary_ids_.insert(hash, static_cast<std::uint32_t>(binaries_.size()));
  binaries_.push_back(binary);
  return false;
}

void Handover::catch_up(const Propagator& clauses, const NativeSums& sums, Run& run) {
  has_variable_.resize(clauses.variable_count());
  for (const Literals& trail = clauses.trail(); units_ < trail.size(); ++units_)
    if (has_variable_[trail[units_].variable()]) solver_->add(std::array{signs_(trail[units_])});
  for (; sums_ < sums.size(); ++sums_) add_sum(sums[sums_], clauses);
  Literals clause;
  clauses.visit_open_clauses(clauses_, [&](std::span<const Literal> open) {
    run.poll();
    if (open.size() == 2 && is_repeated(std::minmax(open[0], open[1]))) return;
    clause.clear();
    for (const Literal literal : open) clause.push_back(handed(literal));
    solver_->add(clause);
  });
}

SatAnswer Handover::solve(Literals assumptions, const Budget& budget) {
  for (Literal& literal : assumptions) literal = handed(literal);
  return solver_->solve(assumptions, budget);
}

Literal Handover::true_literal(SatVariable variable) {
  return signs_({variable, has_variable_[variable] && solver_->value(variable)});
}

Literals Handover::core() {
  Literals literals = solver_->core();
  for (Literal& literal : literals) literal = signs_(literal);
  return literals;
}

}  // namespace smcirc
