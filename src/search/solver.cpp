#include "search/solver.hpp"

#include <algorithm>

namespace smcirc {

void Solver::keep_model() {
  model_.resize(clauses_.variable_count());
  for (SatVariable variable = 0; variable < model_.size(); ++variable) model_[variable] = clauses_.is_true({variable, true}) ? 1 : 0;
}

// One pass, which gives up at the first variable that can take neither value.
bool Solver::complete_greedily() {
  if (greedy_pause_ > 0) {
    --greedy_pause_;
    return false;
  }
  const auto decide = [&](Literal literal) { return clauses_.assume(literal) || clauses_.assume(!literal); };
  bool complete = std::ranges::all_of(preferred_, decide);
  for (SatVariable variable = 1; complete && variable < clauses_.variable_count(); ++variable) {
    context_.run.poll();
    complete = decide({variable, false});
  }
  greedy_failures_ = complete ? 0 : std::min(greedy_failures_ + 1, 32U);
  greedy_pause_ = greedy_failures_ / 2;
  return complete;
}

void Solver::load_z3() {
  if (!z3_) z3_ = std::make_unique<Z3Sat>(context_.threads, context_.run);
  in_z3_.resize(clauses_.variable_count());
  for (const Literals& trail = clauses_.trail(); loaded_units_ < trail.size(); ++loaded_units_)
    if (in_z3_[trail[loaded_units_].variable()]) z3_->add({&trail[loaded_units_], 1});
  Literals open;
  clauses_.visit_clauses(loaded_clauses_, [&](std::span<const Literal> clause) {
    context_.run.poll();
    open.clear();
    for (const Literal literal : clause) {
      if (clauses_.is_true(literal)) return;
      if (clauses_.is_open(literal)) open.push_back(literal);
    }
    if (open.size() == 2) {  // Symmetric constraints give each of these twice.
      const std::pair<Literal, Literal> pair = std::minmax(open[0], open[1]);
      const std::uint64_t hash = hash_step(hash_step(0, pair.first.code()), pair.second.code());
      if (binary_ids_.find(hash, [&](std::uint32_t id) { return binaries_[id] == pair; }) != IdTable::none) return;
      binary_ids_.insert(hash, static_cast<std::uint32_t>(binaries_.size()));
      binaries_.push_back(pair);
    }
    for (const Literal literal : open) in_z3_[literal.variable()] = true;
    z3_->add(open);
  });
}

bool Solver::ask_z3(std::span<const Literal> assumptions) {
  load_z3();
  Literals open;
  for (const Literal literal : assumptions) {
    if (clauses_.is_true(!literal)) return false;
    if (clauses_.is_true(literal)) continue;
    open.push_back(literal);
    in_z3_[literal.variable()] = true;
  }
  ++context_.statistics.z3_calls;
  if (!z3_->solve(open)) return false;
  // Z3's values are replayed through the clauses, which checks them and spares asking for those that follow.
  const std::size_t root = clauses_.trail().size();
  for (SatVariable variable = 1; variable < clauses_.variable_count(); ++variable)
    if (clauses_.is_open({variable, true}) && !clauses_.assume({variable, in_z3_[variable] && z3_->value(variable)}))
      throw std::logic_error("Z3 gave a model that violates a clause");
  keep_model();
  clauses_.retract(root);
  return true;
}

bool Solver::solve(std::span<const Literal> assumptions) {
  context_.run.check();
  if (clauses_.failed()) return false;
  if (context_.plain) return ask_z3(assumptions);
  const std::size_t root = clauses_.trail().size();
  const bool consistent = std::ranges::all_of(assumptions, [&](Literal literal) { return clauses_.assume(literal); });
  const bool complete = consistent && (clauses_.trail().size() == clauses_.variable_count() || complete_greedily());
  if (complete) keep_model();
  clauses_.retract(root);
  return complete || (consistent && ask_z3(assumptions));
}

bool Solver::refutes(Literal literal) {
  const std::size_t root = clauses_.trail().size();
  const bool conflict = clauses_.failed() || !clauses_.assume(literal);
  clauses_.retract(root);
  return conflict;
}

Literals Solver::implying(std::span<const Literal> literals) {
  const std::size_t root = clauses_.trail().size();
  Literals needed;
  for (const Literal literal : literals) {
    if (clauses_.is_true(literal)) continue;
    needed.push_back(literal);
    if (!context_.plain && !clauses_.assume(literal)) break;
  }
  clauses_.retract(root);
  return needed;
}

}  // namespace smcirc
