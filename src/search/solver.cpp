#include "search/solver.hpp"

#include <algorithm>
#include <array>

#include "search/pigeonhole.hpp"

namespace smcirc {

void Solver::keep_model() {
  model_.resize(clauses_.variable_count());
  for (SatVariable variable = 0; variable < model_.size(); ++variable)
    model_[variable] = clauses_.is_true({variable, true}) ? 1 : 0;
}

void Solver::add_sum(const WeightedSum& sum, const std::function<void()>& add_as_clauses) {
  sums_.push_back(sum);
  sums_as_clauses_.push_back(add_as_clauses);
}

bool Solver::sums_hold() const {
  return std::ranges::all_of(sums_, [&](const WeightedSum& sum) {
    int total = 0;
    for (std::size_t i = 0; i < sum.literals.size(); ++i)
      total += clauses_.is_true(sum.literals[i]) ? sum.weights[i] : 0;
    return total >= sum.bound;
  });
}

void Solver::favour(Literal literal) {
  if (!clauses_.is_open(literal)) return;
  favours_.resize(2 * std::size_t{clauses_.variable_count()});
  if (favours_[literal.code()]++ == 0) favoured_.push_back(literal);
}

// One pass, which gives up at the first variable that can take neither value.
bool Solver::complete(bool like_last_model) {
  const auto decide = [&](Literal literal) {
    return !clauses_.is_open(literal) || clauses_.assume(literal) || clauses_.assume(!literal);
  };
  if (!std::ranges::all_of(preferred_, decide) || !std::ranges::all_of(favoured_, decide)) return false;
  for (SatVariable variable = 1; variable < clauses_.variable_count(); ++variable) {
    context_.run.poll();
    if (!decide({variable, like_last_model && value({variable, true})})) return false;
  }
  return sums_hold();
}

// Models come in clusters. A neighbour of the one just excluded keeps its first literals and flips the next.
bool Solver::complete_near_last_model() {
  constexpr std::size_t most_passes = 6;
  std::vector<std::pair<std::size_t, Literal>> kept;
  for (const Literal literal : std::exchange(last_excluded_, {})) {
    if (clauses_.is_true(literal)) continue;
    kept.emplace_back(clauses_.trail().size(), literal);
    if (!clauses_.assume(literal)) break;
  }
  for (std::size_t passes = 0; !kept.empty() && passes < most_passes; kept.pop_back()) {
    clauses_.retract(kept.back().first);
    if (!clauses_.assume(!kept.back().second)) continue;
    if (complete(true)) return true;
    ++passes;
  }
  return false;
}

bool Solver::complete_without_search() {
  const std::size_t mark = clauses_.trail().size();
  if (mark == clauses_.variable_count()) return sums_hold();
  if (!last_excluded_.empty() && near_.is_due() && near_.record(complete_near_last_model())) return true;
  clauses_.retract(mark);
  std::ranges::stable_sort(favoured_, std::greater<>(),
                           [&](Literal literal) { return favours_[literal.code()]; });
  return afresh_.is_due() && afresh_.record(complete(false));
}

// Z3 tries a variable false first. Its sign is chosen so that this is the value that implies more.
void Solver::choose_signs() {
  std::vector<std::int64_t> lead(clauses_.variable_count());
  std::size_t position = 0;
  clauses_.visit_open_clauses(position, [&](std::span<const Literal> clause) {
    if (clause.size() == 2)
      for (const Literal literal : clause) lead[literal.variable()] += literal.positive() ? -1 : 1;
  });
  for (const std::int64_t margin : lead) z3_->flipped.push_back(margin >= 2);
}

Literal Solver::for_z3(Literal literal) const {
  return literal.variable() < z3_->flipped.size() && z3_->flipped[literal.variable()] ? !literal : literal;
}

void Solver::start_z3() {
  if (!context_.plain)
    for (const Literals& clause : pigeonhole_consequences(clauses_)) clauses_.add(clause);
  if (clauses_.failed()) return;
  z3_ = std::make_unique<LoadedZ3>(context_.threads, context_.run);
  if (!context_.plain) choose_signs();
}

void Solver::load_sum(const WeightedSum& sum) {
  WeightedSum open{{}, {}, sum.bound};
  for (std::size_t i = 0; i < sum.literals.size(); ++i) {
    const Literal literal = sum.literals[i];
    if (clauses_.is_true(literal)) open.bound -= sum.weights[i];
    if (!clauses_.is_open(literal)) continue;
    z3_->has_variable[literal.variable()] = true;
    open.literals.push_back(for_z3(literal));
    open.weights.push_back(sum.weights[i]);
  }
  if (open.bound > 0) open.literals.empty() ? z3_->sat.add(Literals()) : z3_->sat.add(open);
}

void Solver::load_z3() {
  z3_->has_variable.resize(clauses_.variable_count());
  for (const Literals& trail = clauses_.trail(); z3_->units < trail.size(); ++z3_->units)
    if (z3_->has_variable[trail[z3_->units].variable()]) z3_->sat.add(std::array{for_z3(trail[z3_->units])});
  for (; z3_->sums < sums_.size(); ++z3_->sums) load_sum(sums_[z3_->sums]);
  Literals signed_clause;
  clauses_.visit_open_clauses(z3_->clauses, [&](std::span<const Literal> open) {
    context_.run.poll();
    if (open.size() == 2) {  // Symmetric constraints give each of these twice.
      const std::pair<Literal, Literal> pair = std::minmax(open[0], open[1]);
      const std::uint64_t hash = hash_step(hash_step(0, pair.first.code()), pair.second.code());
      if (z3_->binary_ids.find(hash, [&](std::uint32_t id) { return z3_->binaries[id] == pair; }) !=
          IdTable::none)
        return;
      z3_->binary_ids.insert(hash, static_cast<std::uint32_t>(z3_->binaries.size()));
      z3_->binaries.push_back(pair);
    }
    signed_clause.clear();
    for (const Literal literal : open) {
      z3_->has_variable[literal.variable()] = true;
      signed_clause.push_back(for_z3(literal));
    }
    z3_->sat.add(signed_clause);
  });
}

bool Solver::ask_z3(std::span<const Literal> assumptions) {
  if (!z3_) start_z3();
  if (!z3_) return false;
  load_z3();
  Literals open;
  for (const Literal literal : assumptions) {
    if (clauses_.is_true(!literal)) return false;
    if (clauses_.is_true(literal)) continue;
    open.push_back(for_z3(literal));
    z3_->has_variable[literal.variable()] = true;
  }
  ++context_.statistics.z3_calls;
  const bool satisfiable = z3_->sat.solve(open);
  context_.statistics.races += std::exchange(z3_->sat.races, 0);
  if (satisfiable && replay_z3_model() &&
      std::ranges::all_of(assumptions, [&](Literal literal) { return value(literal); }))
    return true;
  if (sums_.empty()) {
    if (satisfiable) throw std::logic_error("Z3 gave a model that violates a clause");
    return false;
  }
  abandon_sums();
  return solve(assumptions);
}

// This checks Z3's values, and spares asking for those that follow from the others.
bool Solver::replay_z3_model() {
  const std::size_t root = clauses_.trail().size();
  bool holds = true;
  for (SatVariable variable = 1; holds && variable < clauses_.variable_count(); ++variable)
    holds = !clauses_.is_open({variable, true}) ||
            clauses_.assume(for_z3({variable, z3_->has_variable[variable] && z3_->sat.value(variable)}));
  holds = holds && sums_hold();
  if (holds) keep_model();
  clauses_.retract(root);
  return holds;
}

// Z3's pseudo-Boolean solver finds models fast, but in version 4.8.12 some of them are wrong. So it is
// believed only where that can be checked. After any other answer, the sums become clauses and Z3 starts
// afresh.
void Solver::abandon_sums() {
  takes_sums_ = false;
  sums_.clear();
  z3_.reset();
  for (const std::function<void()>& add_as_clauses : std::exchange(sums_as_clauses_, {})) add_as_clauses();
}

bool Solver::solve(std::span<const Literal> assumptions) {
  context_.run.check();
  if (clauses_.failed()) return false;
  if (context_.plain) return ask_z3(assumptions);
  const std::size_t root = clauses_.trail().size();
  const bool consistent =
      std::ranges::all_of(assumptions, [&](Literal literal) { return clauses_.assume(literal); });
  const bool found = consistent && complete_without_search();
  if (found) keep_model();
  clauses_.retract(root);
  return found || (consistent && ask_z3(assumptions));
}

bool Solver::refutes(Literal literal) {
  const std::size_t root = clauses_.trail().size();
  const bool conflict = clauses_.failed() || !clauses_.assume(literal);
  clauses_.retract(root);
  return conflict;
}

void Solver::exclude(std::span<const Literal> literals) {
  const std::size_t root = clauses_.trail().size();
  Literals needed;
  for (const Literal literal : literals) {
    if (clauses_.is_true(literal)) continue;
    needed.push_back(literal);
    if (!context_.plain && !clauses_.assume(literal)) break;
  }
  clauses_.retract(root);
  last_excluded_ = needed;
  for (Literal& literal : needed) literal = !literal;
  clauses_.add(needed);
}

}  // namespace smcirc
