#include "engine/ground/plan.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

namespace smcirc {
namespace {

using Bound = std::set<Slot>;

bool is_bound(const Pattern& pattern, const Bound& bound) {
  if (pattern.kind == Term::Kind::Variable) return bound.contains(pattern.slot);
  return std::ranges::all_of(pattern.arguments,
                             [&](const Pattern& argument) { return is_bound(argument, bound); });
}

/// As `is_matchable` on terms.
bool can_match(const Pattern& pattern, const Bound& bound) {
  if (pattern.kind != Term::Kind::Operation || is_bound(pattern, bound)) return true;
  if (pattern.op == Operator::Negate) return can_match(pattern.arguments[0], bound);
  if (pattern.op != Operator::Add && pattern.op != Operator::Subtract && pattern.op != Operator::Multiply)
    return false;
  const bool left_known = is_bound(pattern.arguments[0], bound);
  const Pattern& known = pattern.arguments[left_known ? 0 : 1];
  if (pattern.op == Operator::Multiply &&
      (known.kind != Term::Kind::Value || known.value == Symbol::integer(0)))
    return false;
  return is_bound(known, bound) && can_match(pattern.arguments[left_known ? 1 : 0], bound);
}

void collect_key(const Patterns& patterns, const Bound& bound, std::vector<std::uint32_t>& path,
                 std::vector<KeyPart>& parts, Step& step) {
  for (std::uint32_t i = 0; i < patterns.size(); ++i) {
    const bool function = patterns[i].kind == Term::Kind::Function;
    if (!function && !is_bound(patterns[i], bound)) continue;
    path.push_back(i);
    parts.push_back({path, function});
    step.key.push_back(&patterns[i]);
    collect_key(patterns[i].arguments, bound, path, parts, step);
    path.pop_back();
  }
}

std::size_t count_leaves(const Patterns& patterns) {
  std::size_t leaves = 0;
  for (const Pattern& pattern : patterns) leaves += std::max<std::size_t>(count_leaves(pattern.arguments), 1);
  return leaves;
}

struct Option {
  Step step;
  double rows = 0;  // 0 for a step that cannot branch.
};

class Planner {
 public:
  Planner(Bound bound, Run& run) : bound_(std::move(bound)), run_(run) {}

  Plan plan(Guards& guards, Guard* first) {
    for (Guard& guard : guards)
      if (&guard != first) open_.push_back(&guard);
    if (first != nullptr)
      take({{Step::Kind::Scan, first, unbound_of(*first), 0, nullptr, {}, nullptr}, 1}, true);
    for (;;) {
      while (take_tests()) run_.poll();
      std::optional<Option> best;
      for (Guard* guard : open_) {
        run_.poll();
        std::optional<Option> option = branching(*guard);
        if (option && (!best || score(*option) < score(*best))) best = std::move(option);
      }
      if (!best) return std::move(plan_);
      if (best->step.kind != Step::Kind::Union)
        std::erase(open_, best->step.guard);  // A union may bind more later.
      take(std::move(*best), true);
    }
  }

  [[nodiscard]] const Bound& bound() const { return bound_; }

 private:
  static double score(const Option& option) {
    return std::pow(option.rows, 1.0 / static_cast<double>(option.step.binds.size()));
  }

  [[nodiscard]] Slots unbound_of(const Guard& guard) const {
    Slots slots = guard.slots;
    std::erase_if(slots, [&](Slot slot) { return bound_.contains(slot); });
    return slots;
  }

  void take(Option option, bool indexed) {
    Step& step = option.step;
    if (step.kind == Step::Kind::Scan && indexed) {
      std::vector<std::uint32_t> path;
      std::vector<KeyPart> parts;
      collect_key(step.guard->terms, bound_, path, parts, step);
      if (!parts.empty()) step.index = &step.guard->node->table->index(parts);
    }
    bound_.insert(step.binds.begin(), step.binds.end());
    plan_.rows *= option.rows > 0 ? option.rows : 1;
    plan_.steps.push_back(std::move(step));
  }

  /// Takes every guard that cannot branch, comparisons before lookups. True if one of them bound something.
  bool take_tests() {
    const std::size_t before = bound_.size();
    for (const bool comparisons : {true, false})
      std::erase_if(open_, [&](Guard* guard) {
        if ((guard->kind == Guard::Kind::Comparison) != comparisons) return false;
        const bool all_bound =
            std::ranges::all_of(guard->slots, [&](Slot slot) { return bound_.contains(slot); });
        if (all_bound && (guard->kind == Guard::Kind::Union || guard->kind == Guard::Kind::Assignment))
          return true;
        std::optional<Step> step = test(*guard, all_bound);
        if (step) take({std::move(*step), 0}, false);
        return step.has_value();
      });
    return bound_.size() > before;
  }

  [[nodiscard]] std::optional<Step> test(Guard& guard, bool all_bound) const {
    Step step;
    step.guard = &guard;
    if (guard.kind == Guard::Kind::Never) return step;
    if (all_bound) {
      if (guard.kind == Guard::Kind::Atom) step.kind = Step::Kind::Lookup;
      if (guard.kind == Guard::Kind::Absent) step.kind = Step::Kind::Absent;
      if (guard.kind == Guard::Kind::Comparison) step.kind = Step::Kind::Compare;
      if (guard.kind == Guard::Kind::Interval) step.kind = Step::Kind::Within;
      return step;
    }
    if (guard.kind != Guard::Kind::Comparison || guard.relation != Relation::Equal) return std::nullopt;
    step.target = is_bound(guard.terms[0], bound_) ? 1 : 0;
    if (!is_bound(guard.terms[1 - step.target], bound_) || !can_match(guard.terms[step.target], bound_))
      return std::nullopt;
    step.kind = Step::Kind::Unify;
    step.binds = unbound_of(guard);
    return step;
  }

  std::optional<Option> branching(Guard& guard) {
    Option option{{Step::Kind::Scan, &guard, unbound_of(guard), 0, nullptr, {}, nullptr}, 0};
    const Patterns& terms = guard.terms;
    constexpr double unknown_size = 100;
    if (guard.kind == Guard::Kind::Atom) {
      const Table& table = *guard.node->table;
      const double size = table.complete ? table.size() : std::max(4.0 * table.size(), unknown_size);
      option.rows = std::pow(
          size, static_cast<double>(option.step.binds.size()) / static_cast<double>(count_leaves(terms)));
    } else if (guard.kind == Guard::Kind::Interval && is_bound(terms[1], bound_) &&
               is_bound(terms[2], bound_)) {
      option.step.kind = Step::Kind::Count;
      const bool known = terms[1].value.is_defined() && terms[1].value.is_integer() &&
                         terms[2].value.is_defined() && terms[2].value.is_integer();
      option.rows = known ? std::max(0.0, static_cast<double>(terms[2].value.number()) -
                                              static_cast<double>(terms[1].value.number()) + 1)
                          : unknown_size;
    } else if (guard.kind == Guard::Kind::Assignment && can_match(terms[0], bound_) &&
               std::ranges::all_of(guard.node->parts[0].cache->free,
                                   [&](Slot slot) { return bound_.contains(slot); })) {
      option.step.kind = Step::Kind::Assign;
      option.rows = HUGE_VAL;  // Last of all: it grounds a whole set.
    } else if (guard.kind == Guard::Kind::Union) {
      option.step.kind = Step::Kind::Union;
      option.step.branches = union_plan(guard);
      option.step.binds = option.step.branches->binds;
      option.rows = 2 * option.step.branches->rows;
      if (option.step.binds.empty()) return std::nullopt;
    } else {
      return std::nullopt;
    }
    return option;
  }

  std::shared_ptr<UnionPlan> union_plan(Guard& guard) {
    std::vector<bool> pattern;
    Bound shared;
    for (const Slot slot : guard.slots) {
      pattern.push_back(bound_.contains(slot));
      if (pattern.back()) shared.insert(slot);
    }
    std::shared_ptr<UnionPlan>& made = guard.plans[pattern];
    if (made) return made;
    made = std::make_shared<UnionPlan>();
    made->binds = unbound_of(guard);
    for (Guards& branch : guard.branches) {
      Planner planner(shared, run_);
      made->rows += made->branches.emplace_back(planner.plan(branch, nullptr)).rows;
      std::erase_if(made->binds, [&](Slot slot) { return !planner.bound().contains(slot); });
    }
    return made;
  }

  Bound bound_;
  Run& run_;
  std::vector<Guard*> open_;
  Plan plan_;
};

}  // namespace

Plan make_plan(Scope& scope, Guard* first, Workspace& workspace) {
  Run& run = workspace.run;
  if (std::ranges::count(scope.guards, Guard::Kind::Never, &Guard::kind) > 0) return {{Step{}}, 0};
  Planner planner({scope.surrounding.begin(), scope.surrounding.end()}, run);
  Plan plan = planner.plan(scope.guards, first);
  const auto levels = std::ranges::count_if(plan.steps, &Step::branches_out);
  if (static_cast<std::size_t>(levels) > run.limits().nesting)
    fail_limit(workspace.where, "this statement joins too many atoms", run.limits().nesting, "--max-nesting");
  if (!std::ranges::all_of(scope.slots, [&](Slot slot) { return planner.bound().contains(slot); }))
    throw std::logic_error("a restricted variable has no guard that binds it");
  return plan;
}

}  // namespace smcirc
