#include "engine/ground/join.hpp"

#include <algorithm>

namespace smcirc {

bool Join::run(Scope& scope, Visitor visit) {
  if (scope.slots.empty()) return visit();
  if (!scope.plan) scope.plan = std::make_shared<Plan>(make_plan(scope, nullptr, workspace_));
  return run(*scope.plan, visit);
}

std::optional<std::pair<std::int64_t, std::int64_t>> Join::limits_of(const Guard& interval) {
  const Symbol low = binding_.evaluate(interval.terms[1]);
  const Symbol high = binding_.evaluate(interval.terms[2]);
  if (!low.is_defined() || !high.is_defined()) return std::nullopt;
  if (low.is_integer() && high.is_integer()) return std::pair(low.number(), high.number());
  if (std::exchange(workspace_.warned_of_arithmetic, workspace_.where) != workspace_.where)
    workspace_.run.warn(
        "undefined-arithmetic", workspace_.where,
        to_string(low) + ".." + to_string(high) + " has no value, so the instance with it is left out");
  return std::nullopt;
}

bool Join::passes(const Step& step) {
  if (step.kind == Step::Kind::Fail) return false;
  const Guard& guard = *step.guard;
  if (step.kind == Step::Kind::Lookup || step.kind == Step::Kind::Absent) {
    const Table& table = *guard.node->table;
    const Table::Row row =
        binding_.evaluate(guard.terms, arguments_) ? table.find(arguments_) : Table::no_row;
    if (step.kind == Step::Kind::Absent) return row == Table::no_row || table.truth(row) != Truth::True;
    guard.node->row = row;
    return row < guard.end_row && table.truth(row) != Truth::False;
  }
  if (step.kind == Step::Kind::Within) {
    const Symbol value = binding_.evaluate(guard.terms[0]);
    const auto limits = limits_of(guard);
    return limits && value.is_integer() && limits->first <= value.number() &&
           value.number() <= limits->second;
  }
  const Symbol known = binding_.evaluate(guard.terms[1 - step.target]);
  if (!known.is_defined()) return false;
  release(step);
  if (step.kind == Step::Kind::Unify) return binding_.match(guard.terms[step.target], known);
  const Symbol left = binding_.evaluate(guard.terms[0]);
  return left.is_defined() && holds(left, guard.relation, known);
}

bool Join::advance(Steps steps, Visitor visit) {
  for (; !steps.empty(); steps = steps.subspan(1)) {
    switch (steps[0].kind) {
      case Step::Kind::Scan: return scan(steps, visit);
      case Step::Kind::Count: return count(steps, visit);
      case Step::Kind::Assign: return assign(steps, visit);
      case Step::Kind::Union: return unite(steps, visit);
      case Step::Kind::Fail:
      case Step::Kind::Lookup:
      case Step::Kind::Absent:
      case Step::Kind::Compare:
      case Step::Kind::Within:
      case Step::Kind::Unify: break;
    }
    if (!passes(steps[0])) return true;
  }
  return visit();
}

bool Join::scan(Steps steps, Visitor visit) {
  const Step& step = steps[0];
  const Guard& guard = *step.guard;
  const Table& table = *guard.node->table;
  const Table::Row end = std::min(guard.end_row, table.size());
  Table::Row row = guard.first_row;
  // An index also leads through the rows before the first, so it is not used for a few new ones.
  const bool indexed = step.index != nullptr && row <= end - end / 4;
  if (indexed) {
    step.index->catch_up(table);
    std::uint64_t hash = 0;
    for (const Pattern* part : step.key)
      hash =
          hash_step(hash, part->kind == Term::Kind::Function ? functor_key(part->name, part->arguments.size())
                                                             : binding_.evaluate(*part).id());
    row = step.index->first(hash);
  }
  for (; row < end; row = indexed ? step.index->next(row) : row + 1) {
    workspace_.run.poll();
    if (row < guard.first_row || table.truth(row) == Truth::False) continue;
    release(step);
    const std::span<const Symbol> arguments = table.row(row);
    std::size_t matched = 0;
    while (matched < arguments.size() && binding_.match(guard.terms[matched], arguments[matched])) ++matched;
    if (matched < arguments.size()) continue;
    guard.node->row = row;
    if (!advance(steps.subspan(1), visit)) return false;
  }
  return true;
}

bool Join::count(Steps steps, Visitor visit) {
  const Guard& guard = *steps[0].guard;
  const auto limits = limits_of(guard);
  if (!limits || limits->first > limits->second) return true;
  for (std::int64_t value = limits->first;; ++value) {
    workspace_.run.poll();
    binding_[guard.terms[0].slot] = Symbol::integer(value);
    if (!advance(steps.subspan(1), visit)) return false;
    if (value == limits->second) return true;
  }
}

bool Join::assign(Steps steps, Visitor visit) {
  const Guard& guard = *steps[0].guard;
  return std::ranges::all_of(values_of_(*guard.node), [&](Symbol value) {
    workspace_.run.poll();
    release(steps[0]);
    return !binding_.match(guard.terms[0], value) || advance(steps.subspan(1), visit);
  });
}

bool Join::unite(Steps steps, Visitor visit) {
  const Slots& slots = steps[0].binds;
  Table found({{}, slots.size()});
  Symbols values(slots.size());
  for (const Plan& branch : steps[0].branches->branches)
    run(branch, [&] {
      for (std::size_t i = 0; i < slots.size(); ++i) values[i] = binding_[slots[i]];
      if (found.insert(values, Truth::Maybe) && found.size() > workspace_.run.limits().ground_size)
        workspace_.charge(found.size());
      return true;
    });
  for (Table::Row row = 0; row < found.size(); ++row) {
    for (std::size_t i = 0; i < slots.size(); ++i) binding_[slots[i]] = found.row(row)[i];
    if (!advance(steps.subspan(1), visit)) return false;
  }
  return true;
}

}  // namespace smcirc
