#include "tasks/explain/reason_finder.hpp"

#include <algorithm>

#include "engine/ground/atom_collector.hpp"
#include "engine/ground/print.hpp"
#include "engine/semantics/world.hpp"
#include "language/logic/print.hpp"
#include "tasks/explain/clash.hpp"

namespace smcirc {

namespace {

/// A story should fit a screen or two. What is left out can be asked for in turn.
constexpr std::size_t deepest = 8;
constexpr std::size_t longest_story = 60;
constexpr std::size_t instances_per_statement = 3;
/// Giving up circular premises could otherwise take exponential time.
constexpr std::size_t most_attempts = 600;

Predicate predicate_of_atom(Symbol atom) { return {atom.name(), atom.arguments().size()}; }

}  // namespace

CitedStatement cited_formula(const Subject& subject, const GroundRule& rule) {
  const Statement& statement = *rule.source;
  const bool is_trivial = rule.body.empty() && rule.head.empty();
  const bool adds_something =
      !is_trivial && (statement.generated || !all_variables(statement.formula).empty());
  Formula instance = formula_of(subject.ground, rule);
  if (rule.head.empty() && instance.is(Connective::Implies))
    instance = negation(Formula(instance.antecedent()));
  if (instance.is(Connective::Not) && instance.operand().is(Connective::Not))
    instance = Formula(instance.operand().operand());
  return {place_of(statement.where), adds_something ? sentence_text(instance) : "",
          !is_written_by_user(statement)};
}

void mark_plain(Grounds& grounds, const Statement& source, const Theory& theory) {
  for (Ground& one : grounds) {
    const CalculusRole role = role_in_calculus(theory, predicate_of_atom(one.fact.atom));
    one.is_plain = !is_written_by_user(source) && !one.fact.value && role != CalculusRole::HoldsAt &&
                   role != CalculusRole::None;
  }
}

ReasonFinder::ReasonFinder(Subject& subject, Valuation& model, std::function<bool(Ref)> rivals_have)
    : subject_(subject),
      model_(model),
      rivals_have_(std::move(rivals_have)),
      grounds_(subject, model, rivals_have_),
      instances_(subject, grounds_) {}

Reason ReasonFinder::explain(Symbol atom, bool unwanted, std::size_t depth) {
  Reason reason = premise(atom, unwanted, depth);
  add_remarks(reason);
  return reason;
}

std::vector<Reason> ReasonFinder::explain(const Grounds& grounds, bool unwanted, std::size_t depth) {
  std::vector<Reason> reasons;
  for (const Ground& ground : grounds) add_remarks(reasons.emplace_back(premise(ground, unwanted, depth)));
  return reasons;
}

Reason ReasonFinder::premise(const Ground& ground, bool unwanted, std::size_t depth) {
  if (!ground.is_plain && !subject_.theory.closed.contains(predicate_of_atom(ground.fact.atom)))
    return premise(ground.fact.atom, unwanted, depth);
  return {ground.fact, why::Given{ground.decides}, unwanted, depth};
}

Reason ReasonFinder::premise(Symbol atom, bool unwanted, std::size_t depth, bool again) {
  // Only of a fluent is there more to tell when its value is unwanted.
  unwanted = unwanted && role_in_calculus(subject_.theory, predicate_of_atom(atom)) == CalculusRole::HoldsAt;
  Reason reason{{atom, holds(atom)}, why::Told{}, unwanted, depth};
  if (const auto open = std::ranges::find(open_, atom); open != open_.end()) {
    cycle_ = std::min(cycle_, static_cast<std::size_t>(open - open_.begin()));
    return reason;
  }
  const bool is_told = std::ranges::any_of(
      told_, [&](const auto& told) { return told.first == atom && (told.second || !unwanted); });
  if (is_told && !again) return reason;
  if (!again && depth > 0 && (depth > deepest || told_.size() > longest_story || attempts_ > most_attempts)) {
    reason.step = why::Cut{};
    return reason;
  }
  ++attempts_;
  told_.emplace_back(atom, unwanted);
  open_.push_back(atom);
  const std::size_t outer = std::exchange(given_up_, no_cycle);
  find_step(reason);
  given_up_ = outer;
  open_.pop_back();
  if (cycle_ >= open_.size()) cycle_ = no_cycle;
  return reason;
}

/// Takes grounds as the premises, unless all that are offered lead back to an open fact.
bool ReasonFinder::rest_on(Reason& reason, FunctionRef<std::optional<Grounds>(Avoided)> grounds_for) {
  const std::size_t outer = std::exchange(cycle_, no_cycle);
  const std::size_t mark = told_.size();
  for (std::set<Symbol> circular;;) {
    const std::optional<Grounds> grounds = grounds_for([&](Symbol atom) { return circular.contains(atom); });
    if (!grounds) break;
    for (auto ground = grounds->begin(); ground != grounds->end() && cycle_ == no_cycle; ++ground)
      reason.premises.push_back(premise(*ground, false, reason.depth + 1));
    if (cycle_ == no_cycle) {
      cycle_ = outer;
      return true;
    }
    given_up_ = std::min(given_up_, std::exchange(cycle_, no_cycle));
    told_.resize(mark);
    const Symbol culprit = reason.premises.back().fact.atom;
    reason.premises.clear();
    if (!circular.insert(culprit).second) break;
  }
  cycle_ = outer;
  return false;
}

std::vector<RuleInstance> ReasonFinder::instances_for(Symbol atom) {
  std::vector<RuleInstance> all =
      instances_.concluding(atom.name(), {atom.arguments().begin(), atom.arguments().end()});
  std::map<const Statement*, std::size_t> positions;
  for (const RuleInstance& instance : all) positions.emplace(instance.statement, positions.size());
  std::ranges::stable_sort(all, {}, [&](const RuleInstance& instance) {
    return std::pair(positions.at(instance.statement), SIZE_MAX - instance.satisfied);
  });
  return all;
}

bool ReasonFinder::find_derivation(Reason& reason) {
  const std::vector<RuleInstance> instances = instances_for(reason.fact.atom);
  for (const bool leaves_choice : {false, true}) {
    std::vector<const RuleInstance*> firing;
    for (const RuleInstance& one : instances)
      if (one.head.is(Connective::Atom) && !one.blocked &&
          leaves_choice == (one.chooses || !one.other_heads.empty()))
        firing.push_back(&one);
    if (firing.empty()) continue;
    const auto best =
        firing.begin() +
        static_cast<std::ptrdiff_t>(grounds_.least_accidental(firing.size(), [&](std::size_t i) {
          return grounds_.grounds_of(firing[i]->tested, [](Symbol) { return false; });
        }));
    std::rotate(firing.begin(), best, best + 1);
    for (const RuleInstance* one : firing) {
      if (!rest_on(reason,
                   [&](Avoided avoided) { return std::optional(grounds_.grounds_of(one->tested, avoided)); }))
        continue;
      reason.step = leaves_choice ? why::Step(why::Chosen{one->cited()}) : why::Forced{one->cited()};
      return true;
    }
  }
  return false;
}

void ReasonFinder::index_constraints() {
  auto& index = constraints_.emplace();
  const GroundTheory& ground = subject_.ground;
  const auto predicate_of = [&](AtomId atom) { return ground.atoms[atom].table->predicate; };
  AtomCollector collector(ground.graph);
  std::map<Predicate, bool> has_role;
  for (const auto& [predicate, table] : ground.tables)
    has_role[predicate] = role_in_calculus(subject_.theory, predicate) != CalculusRole::None;
  for (std::size_t b = 0; b < ground.blocks.size(); ++b) {
    const Predicates own = subject_.theory.blocks[b].intensional();
    for (std::uint32_t r = 0; r < ground.blocks[b].rules.size(); ++r) {
      subject_.context.run.poll();
      const GroundRule rule = ground.blocks[b].rules[r];
      Atoms derived;
      collector.restart();
      for (const Ref part : rule.head)
        collector.collect(part, false, [&](AtomId atom) {
          if (atom < ground.atoms.size() && own.contains(predicate_of(atom))) derived.push_back(atom);
        });
      for (const AtomId atom : collector.atoms_of(as_formula(subject_.ground.graph, rule))) {
        if (atom >= ground.atoms.size()) continue;
        // A rule that would derive something is no reason against its condition. Circumscription has no such
        // direction.
        const bool can_settle =
            derived.empty() || std::ranges::count(derived, atom) > 0 ||
            (ground.blocks[b].semantics == Semantics::Circ && own.contains(predicate_of(atom)));
        // The axioms of the calculus have steps of their own.
        if (can_settle && (is_written_by_user(*rule.source) || !has_role[predicate_of(atom)]))
          index.emplace(atom, rule);
      }
    }
  }
}

bool ReasonFinder::find_what_settles(Reason& reason) {
  const Ref value = subject_.value_of(reason.fact.atom);
  if (value.is_constant()) return false;
  if (!constraints_) index_constraints();
  const auto were_otherwise = [&](auto look) {
    model_.set(value.index(), !reason.fact.value);
    auto seen = look();
    model_.set(value.index(), reason.fact.value);
    return seen;
  };
  std::vector<GroundRule> rules;
  if (constraints_)
    for (auto [entry, last] = constraints_->equal_range(value.index()); entry != last; ++entry)
      if (const GroundRule& rule = entry->second;
          model_.satisfies(rule) && !were_otherwise([&] { return model_.satisfies(rule); }))
        rules.push_back(rule);
  std::ranges::stable_sort(rules, {},
                           [](const GroundRule& rule) { return rule.body.size() + rule.head.size(); });
  for (const GroundRule& rule : rules) {
    if (attempts_++ > 2 * most_attempts) break;
    const Atoms own = AtomCollector(subject_.ground.graph).atoms_of(as_formula(subject_.ground.graph, rule));
    // The statement has the atoms that grounding has left out of this instance, and has other instances too.
    const auto grounds_for = [&](Avoided avoided) {
      std::optional<Grounds> grounds = were_otherwise([&] {
        return grounds_.grounds_against(*rule.source, reason.fact.atom, [&](Symbol atom) {
          const Ref other = subject_.value_of(atom);
          return avoided(atom) || (!other.is_constant() && !std::ranges::binary_search(own, other.index()));
        });
      });
      if (!grounds) return grounds;
      std::erase_if(*grounds, [&](const Ground& one) { return one.fact.atom == reason.fact.atom; });
      mark_plain(*grounds, *rule.source, subject_.theory);
      return grounds;
    };
    if (!rest_on(reason, grounds_for)) continue;
    const bool is_release =
        role_in_calculus(subject_.theory, predicate_of_atom(reason.fact.atom)) == CalculusRole::ReleasedAt;
    // A ground rule is an instance only given the universe and the sorts, which the calculus declares.
    CitedStatement source = uses_calculus(subject_.theory) ? cited_formula(subject_, rule)
                                                           : CitedStatement{place_of(rule.source->where)};
    reason.step = why::Forced{std::move(source), rule.source->generated && is_release && !reason.fact.value};
    return true;
  }
  return false;
}

void ReasonFinder::leave_unsettled(Reason& reason) {
  const Ref value = subject_.value_of(reason.fact.atom);
  reason.step = why::Unsettled{!value.is_constant() && rivals_have_(reason.fact.value ? !value : value)};
}

why::Underived ReasonFinder::underived(Symbol atom) {
  using enum why::Underived::Kind;
  const Predicate predicate = predicate_of_atom(atom);
  const Block* const owner = block_of(predicate, subject_.theory);
  if (owner == nullptr && !subject_.theory.closed.contains(predicate)) return {Free};
  if (owner != nullptr && owner->semantics == Semantics::Circ)
    return {Minimized, level_note(subject_.theory, predicate)};
  return {instances_for(atom).empty() ? NoRule : NoInstance};
}

void ReasonFinder::find_step(Reason& reason) {
  const bool is_free = !minimized_predicates(subject_.theory).contains(predicate_of_atom(reason.fact.atom));
  if (!reason.fact.value) {
    if (!is_free || !find_what_settles(reason)) reason.step = underived(reason.fact.atom);
    return;
  }
  if (find_derivation(reason)) return;
  // It needs a derivation, so a fact that its rules lead back to cannot rest on it.
  const std::size_t cycle = is_free ? no_cycle : given_up_;
  if (!find_what_settles(reason)) leave_unsettled(reason);
  cycle_ = std::min(cycle_, cycle);
}

why::Failure ReasonFinder::failure_of(const RuleInstance& instance) {
  using enum why::Failure::Kind;
  if (!instance.head.is(Connective::Atom)) return {Unreadable, {place_of(instance.statement->where)}};
  if (instance.blocked) {
    const Formula& condition = instance.body[*instance.blocked];
    const std::optional<Symbol> atom = ground_atom_of(without_negations(condition));
    return {Blocked, instance.cited(), condition,
            atom ? std::optional(Fact{*atom, holds(*atom)}) : std::nullopt};
  }
  for (const Formula& other : instance.other_heads)
    if (const std::optional<Symbol> atom = ground_atom_of(other); atom && holds(*atom))
      return {OtherHead, instance.cited(), {}, Fact{*atom, true}};
  return {instance.chooses || !instance.other_heads.empty() ? NotChosen : Overruled, instance.cited()};
}

std::vector<Reason> ReasonFinder::obstacles_of(const RuleInstance& instance, std::size_t depth) {
  if (!instance.blocked) return {};
  return explain(grounds_.grounds_of(instance.tested, [](Symbol) { return false; }), true, depth);
}

void ReasonFinder::add_remarks(Reason& reason) {
  for (Reason& premise : reason.premises) add_remarks(premise);
  add_own_remarks(reason);
}

/// A few instances of each statement that could have concluded a false atom.
void ReasonFinder::add_own_remarks(Reason& reason) {
  if (!std::holds_alternative<why::Underived>(reason.step)) return;
  const std::vector<RuleInstance> instances = instances_for(reason.fact.atom);
  for (auto first = instances.begin(); first != instances.end();) {
    const auto last = std::find_if(first, instances.end(), [&](const RuleInstance& other) {
      return other.statement != first->statement;
    });
    const auto count = static_cast<std::size_t>(last - first);
    for (const RuleInstance& instance : std::span(first, std::min(count, instances_per_statement)))
      reason.remarks.push_back({failure_of(instance), obstacles_of(instance, reason.depth + 2)});
    if (count > instances_per_statement)
      reason.remarks.push_back({why::More{why::More::Kind::Instances, count - instances_per_statement}});
    first = last;
  }
}

}  // namespace smcirc
