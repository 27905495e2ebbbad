#include "engine/sat/propagator.hpp"

#include <algorithm>
#include <cassert>

namespace smcirc {

Propagator::Propagator() { set({new_variable(), true}); }

SatVariable Propagator::new_variable() {
  is_true_.resize(is_true_.size() + 2);
  watches_.resize(is_true_.size());
  return variable_count() - 1;
}

void Propagator::set(Literal literal) {
  is_true_[literal.code()] = 1;
  trail_.push_back(literal);
}

void Propagator::add(std::span<const Literal> clause) {
  kept_.clear();
  for (const Literal literal : clause) {
    if (is_true(literal)) return;
    if (!is_true(!literal)) kept_.push_back(literal);
  }
  std::ranges::sort(kept_);
  kept_.erase(std::unique(kept_.begin(), kept_.end()), kept_.end());
  if (failed_ || std::ranges::adjacent_find(kept_, {}, &Literal::variable) != kept_.end()) return;
  if (kept_.size() < 2) {
    failed_ = kept_.empty() || !assume(kept_[0]);
    return;
  }
  store_.push_back(Literal::from_code(static_cast<std::uint32_t>(kept_.size())));
  const std::uint32_t place = kept_.size() == 2 ? binary : static_cast<std::uint32_t>(store_.size());
  store_.insert(store_.end(), kept_.begin(), kept_.end());
  watches_[kept_[0].code()].push_back({kept_[1], place});
  watches_[kept_[1].code()].push_back({kept_[0], place});
}

bool Propagator::propagate(Literal falsified) {
  std::vector<Watch>& watches = watches_[falsified.code()];
  for (std::size_t i = 0; i < watches.size();) {
    Watch& watch = watches[i++];
    if (is_true(watch.blocker)) continue;
    if (watch.clause != binary) {
      const std::span<Literal> clause(&store_[watch.clause], store_[watch.clause - 1].code());
      if (clause[0] == falsified) std::swap(clause[0], clause[1]);
      watch.blocker = clause[0];
      if (is_true(clause[0])) continue;
      const auto other =
          std::find_if(clause.begin() + 2, clause.end(), [&](Literal literal) { return !is_true(!literal); });
      if (other != clause.end()) {
        std::swap(clause[1], *other);
        watches_[clause[1].code()].push_back(watch);
        watches[--i] = watches.back();
        watches.pop_back();
        continue;
      }
    }
    if (is_true(!watch.blocker)) return false;
    set(watch.blocker);
  }
  return true;
}

bool Propagator::assume(Literal literal) {
  if (!is_open(literal)) return is_true(literal);
  const std::size_t mark = trail_.size();
  set(literal);
  for (std::size_t next = mark; next < trail_.size(); ++next) {
    if (propagate(!trail_[next])) continue;
    retract(mark);
    return false;
  }
  return true;
}

void Propagator::retract(std::size_t kept) {
  for (; trail_.size() > kept; trail_.pop_back()) is_true_[trail_.back().code()] = 0;
}

void Propagator::visit_open_clauses(std::size_t& position,
                                    FunctionRef<void(std::span<const Literal>)> visit) const {
  Literals open;
  for (; position < store_.size(); position += store_[position].code() + 1) {
    const std::span<const Literal> clause(&store_[position + 1], store_[position].code());
    if (std::ranges::any_of(clause, [&](Literal literal) { return is_true(literal); })) continue;
    open.clear();
    std::ranges::copy_if(clause, std::back_inserter(open), [&](Literal literal) { return is_open(literal); });
    visit(open);
  }
}

void Assignment::copy(const Propagator& total) {
  assert(total.trail().size() == total.variable_count());
  values_.resize(total.variable_count());
  for (SatVariable variable = 0; variable < values_.size(); ++variable)
    values_[variable] = total.is_true({variable, true}) ? 1 : 0;
}

}  // namespace smcirc
