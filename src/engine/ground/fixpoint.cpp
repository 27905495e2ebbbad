#include "engine/ground/stages.hpp"

#include <algorithm>
#include <deque>
#include <unordered_map>

#include "language/logic/components.hpp"

namespace smcirc {
namespace {

constexpr std::size_t row_size = 2;

struct Rule {
  DerivationTask task;
  Compiled root;  // A `Forall` whose consequent is the head.

  [[nodiscard]] Compiled& head() { return root.conclusion(); }
  [[nodiscard]] std::span<Compiled> conditions() { return root.conditions(); }
};

/// A condition of a rule that is an atom of the component. Its `end_row` is how far it has seen its table, so
/// each combination of rows is joined once: when the last of them is new.
struct Trigger {
  Rule* rule;
  Guard* guard;
  std::optional<Plan> plan;
};

class ComponentFixpoint {
 public:
  ComponentFixpoint(Workspace& workspace, Instantiator& instantiator)
      : workspace_(workspace), instantiator_(instantiator) {}

  /// All tables outside the component that the rules read are complete.
  void run(const std::vector<Rule*>& rules) {
    std::vector<Rule*> starters;
    for (Rule* rule : rules)
      if (!register_triggers(*rule)) starters.push_back(rule);
    for (Rule* rule : starters) refuse_if_too_large(*rule);
    for (Rule* rule : starters) fire_whole(*rule);
    for (Rule* rule : rules)
      enqueue(rule->head().table);  // Not in the order of addresses, so that runs repeat.
    do {
      while (!queue_.empty()) {
        const Table* table = queue_.front();
        queue_.pop_front();
        take_new_rows(*table);
      }
      grew_ = false;
      for (Rule* rule : repeated_) fire_whole(*rule);
    } while (grew_);
  }

 private:
  struct Listeners {
    std::vector<Trigger> triggers;
    Table::Row seen = 0;
    bool queued = false;
  };

  static bool reads_growing(const Compiled& node) {
    std::vector<const Table*> tables;
    collect_tables(node, tables);
    return std::ranges::any_of(tables, [](const Table* table) { return !table->complete; });
  }

  /// False for a rule that needs no new row to fire.
  bool register_triggers(Rule& rule) {
    const bool nested = std::ranges::any_of(rule.conditions(), [](const Compiled& condition) {
      return !condition.is(Connective::Atom) && !condition.is(Connective::Not) && reads_growing(condition);
    });
    if (nested) {
      repeated_.push_back(&rule);
      return true;
    }
    bool triggered = false;
    for (Guard& guard : rule.root.scope->guards) {
      if (guard.kind != Guard::Kind::Atom || guard.node->table->complete) continue;
      guard.end_row = 0;
      listeners_[guard.node->table].triggers.push_back({&rule, &guard, std::nullopt});
      triggered = true;
    }
    return triggered;
  }

  void enqueue(const Table* table) {
    const auto listeners = listeners_.find(table);
    if (listeners != listeners_.end() && !std::exchange(listeners->second.queued, true))
      queue_.push_back(table);
  }

  void take_new_rows(const Table& table) {
    Listeners& listeners = listeners_.at(&table);
    listeners.queued = false;
    for (Trigger& trigger : listeners.triggers) {
      Guard& guard = *trigger.guard;
      if (guard.end_row == table.size()) continue;
      enter(*trigger.rule);
      if (!trigger.plan) trigger.plan = make_plan(*trigger.rule->root.scope, &guard, workspace_);
      guard.first_row = std::exchange(guard.end_row, table.size());
      instantiator_.join.run(*trigger.plan, [&] { return conclude(*trigger.rule); });
      guard.first_row = 0;
    }
    for (; listeners.seen < table.size() && !waiting_.empty(); ++listeners.seen) {
      auto woken = waiting_.extract(Symbol::function(table.predicate.name, table.row(listeners.seen)));
      if (woken.empty()) continue;
      for (Rule* rule : woken.mapped()) fire_whole(*rule);
    }
  }

  /// A ground rule sleeps until the first atom that it lacks is derived, so long chains take linear time.
  bool must_wait(Rule& rule) {
    for (Compiled& condition : rule.conditions()) {
      if (!condition.is(Connective::Atom) || condition.table->complete) continue;
      if (!instantiator_.binding.evaluate(condition.terms, arguments_)) return true;
      if (condition.table->find(arguments_) != Table::no_row) continue;
      listeners_.try_emplace(condition.table);
      std::vector<Rule*>& sleepers = waiting_[Symbol::function(condition.table->predicate.name, arguments_)];
      if (sleepers.empty() || sleepers.back() != &rule) sleepers.push_back(&rule);
      return true;
    }
    return false;
  }

  void enter(const Rule& rule) {
    workspace_.run.poll();
    workspace_.where = rule.task.where;
    instantiator_.keeps_true_set_atoms = rule.task.under_alog;
  }

  void refuse_if_too_large(Rule& rule) {
    const std::size_t most = workspace_.run.limits().ground_size;
    const std::size_t size = row_size * known_size(rule.root, rule.head().terms, most);
    enter(rule);
    if (size > most) workspace_.charge(size);
  }

  void fire_whole(Rule& rule) {
    enter(rule);
    if (rule.root.scope->slots.empty() && must_wait(rule)) return;
    instantiator_.join.run(*rule.root.scope, [&] { return conclude(rule); });
  }

  bool conclude(Rule& rule) {
    const Ref body = instantiator_.instance(rule.conditions(), Instantiator::Mode::Here);
    if (body.is_false() || !instantiator_.binding.evaluate(rule.head().terms, arguments_)) return true;
    const bool certain = body.is_true() && rule.task.derivation.definite;
    if (!certain && rule.task.is_closed)
      fail(workspace_.where, "closed predicates need stratified rules, and this one is not");
    if (!certain && rule.task.undecided != nullptr) *rule.task.undecided = true;
    Table& table = *rule.head().table;
    if (!table.insert(arguments_, certain ? Truth::True : Truth::Maybe)) return true;
    workspace_.charge(row_size + arguments_.size() / 8);
    grew_ = true;
    enqueue(&table);
    return true;
  }

  Workspace& workspace_;
  Instantiator& instantiator_;
  std::unordered_map<const Table*, Listeners> listeners_;
  std::deque<const Table*> queue_;
  std::unordered_map<Symbol, std::vector<Rule*>> waiting_;
  std::vector<Rule*> repeated_;  // They recurse through a set or a quantifier, and are run whole each round.
  Symbols arguments_;
  bool grew_ = false;
};

}  // namespace

void derive_atoms(std::vector<DerivationTask> tasks, Workspace& workspace, Instantiator& instantiator) {
  std::vector<Rule> rules;
  rules.reserve(tasks.size());
  std::unordered_map<const Table*, std::uint32_t> numbers;
  std::vector<Edge> edges;
  const auto number_of = [&](const Table* table) {
    return numbers.emplace(table, static_cast<std::uint32_t>(numbers.size())).first->second;
  };
  for (DerivationTask& task : tasks) {
    workspace.run.poll();
    Derivation& derivation = task.derivation;
    auto [root, slots] = compile(universal_closure(implication(conjunction(std::move(derivation.conditions)),
                                                               std::move(derivation.head))),
                                 workspace);
    instantiator.binding.reserve(slots);
    Rule& rule = rules.emplace_back(Rule{std::move(task), std::move(root)});
    const std::uint32_t head = number_of(rule.head().table);
    std::vector<const Table*> reads;
    for (const Compiled& condition : rule.conditions()) collect_tables(condition, reads);
    for (const Table* table : reads) edges.emplace_back(head, number_of(table));
  }
  const Components components(numbers.size(), edges);
  std::vector<std::vector<Rule*>> by_component(components.cyclic.size());
  for (auto& [predicate, table] : workspace.result.tables) table.complete = true;
  for (Rule& rule : rules) {
    rule.head().table->complete = false;
    by_component[components.of[numbers.at(rule.head().table)]].push_back(&rule);
  }
  for (const std::vector<Rule*>& component : by_component) {
    ComponentFixpoint(workspace, instantiator).run(component);
    for (Rule* rule : component) rule->head().table->complete = true;
  }
}

}  // namespace smcirc
