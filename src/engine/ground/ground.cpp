#include "engine/ground/ground.hpp"

#include <algorithm>
#include <deque>

#include "engine/ground/emitter.hpp"
#include "engine/ground/print.hpp"
#include "engine/ground/stages.hpp"
#include "language/logic/dependencies.hpp"
#include "language/logic/normal_form.hpp"
#include "language/logic/restriction.hpp"

namespace smcirc {
namespace {

Symbols values_of(const Formula& ground_atom) {
  Symbols values;
  for (const Term& term : ground_atom.terms) values.push_back(term.symbol);
  return values;
}

/// Whether some atom may have an argument outside the universe.
bool builds_terms(const Prepared& prepared, const Theory& theory) {
  bool builds = !theory.externals.empty() || (prepared.goal && has_compound_terms(*prepared.goal));
  for (const PreparedBlock& block : prepared.blocks)
    for (const PreparedStatement& statement : block.statements)
      builds = builds || has_compound_terms(statement.formula);
  for (const Output& cost : theory.costs) builds = builds || has_compound_terms(prepared.outputs.at(&cost));
  return builds || declares_terms(theory);
}

Occurrences occurrences_in(const PreparedBlock& block) {
  return block.semantics == Semantics::Circ ? Occurrences::Positive : Occurrences::StrictlyPositive;
}

class Grounder {
 public:
  Grounder(const Theory& theory, const GroundOptions& options, Run& run)
      : theory_(theory),
        options_(options),
        workspace_(run),
        instantiator_(workspace_),
        prepared_(prepare(theory, options.shortcuts, options.kept, run)),
        roles_(roles_of(prepared_, theory, options.all_open)),
        terms_are_built_(builds_terms(prepared_, theory) || !options.also_possible.empty()) {
    workspace_.arithmetic = options.arithmetic;
    for (const Predicate& predicate : roles_.open)
      if (terms_are_built_ && !options.all_open && !theory.ranges.contains(predicate))
        buildable_.insert(predicate);
    dependents_.emplace(prepared_, roles_, buildable_);
    for (const auto& [predicate, ranges] : theory.ranges)
      workspace_.table(predicate).has_sorts = has_checked_range(predicate);
  }

  GroundTheory ground() {
    const Run::Activity activity(workspace_.run,
                                 [&] { return "grounding: size " + std::to_string(workspace_.size); });
    try {
      derive_closed_atoms();
      warn_of_functions_outside_sorts(theory_, workspace_.result, workspace_.run);
      for (const PreparedBlock& block : prepared_.blocks) {
        workspace_.result.blocks.emplace_back().semantics = block.semantics;
        needed_.emplace_back(block.statements.size());
      }
      for (stage_ = 0; stage_ <= theory_.last_stage; ++stage_) {
        derive_other_atoms();
        for (std::size_t i = 0; i < prepared_.blocks.size(); ++i) instantiate_block(i);
        instantiate_outputs();
      }
      finish_outputs();
      warn_of_unreached_atoms(prepared_, theory_, buildable_, workspace_);
    } catch (const Overflow& overflow) {
      throw OverflowError({error_at(workspace_.where, overflow.what())});
    }
    workspace_.result.tables.erase(term_of_theory());
    list_atoms();
    if (theory_.last_stage > 0) state_late_facts();
    externals_.assign(theory_, workspace_.result);
    return std::move(workspace_.result);
  }

  /// For a trial: the atoms that it has supposed, and whose dropped conditions can then hold. Unless it
  /// `supposes` atoms of its own, it has only the `also_possible` ones.
  Formulas confirmed_atoms(bool supposes) try {
    supposes_ = supposes;
    derive_closed_atoms();
    for (const PreparedBlock& block : prepared_.blocks) needed_.emplace_back(block.statements.size());
    for (stage_ = 0; stage_ <= theory_.last_stage; ++stage_) derive_other_atoms();
    Formulas atoms;
    for (const Predicate& predicate : buildable_) {
      const Table& table = workspace_.table({confirmed(predicate.name), predicate.arity});
      for (Table::Row row = 0; row < table.size(); ++row)
        atoms.push_back(formula_of(predicate.name, table.row(row)));
    }
    return atoms;
  } catch (const Overflow& overflow) {
    throw OverflowError({error_at(workspace_.where, overflow.what())});
  }

  [[nodiscard]] std::size_t size() const { return workspace_.size; }

  /// A statement with an open atom that may be waiting for what rests on it.
  std::optional<Location> may_wait_in_vain;

 private:
  static Name confirmed(Name predicate) { return Name("$confirmed " + predicate.text()); }

  [[nodiscard]] bool has_checked_range(const Predicate& predicate) const {
    return !theory_.ranges_are_guarded && theory_.ranges.contains(predicate);
  }

  void insert(const Formula& ground_atom, Truth truth) {
    if (last_table_ == nullptr || last_table_->predicate != ground_atom.predicate())
      last_table_ = &workspace_.table(ground_atom.predicate());
    if (last_table_->insert(values_of(ground_atom), truth)) workspace_.charge(1);
  }

  /// The universe is filled only when something ranges over it, as it can be large.
  void fill_universe_for(const Formula& f) {
    if (universe_is_filled_ || !mentions(f, {universe_predicate()})) return;
    universe_is_filled_ = true;
    Table& universe = workspace_.table(universe_predicate());
    for (const Symbol term : written_universe(theory_, workspace_.run.limits().ground_size))
      universe.insert({&term, 1}, Truth::True);
    if (closed_are_done_) add_closed_arguments();
  }

  void add_closed_arguments() {
    Table& universe = workspace_.table(universe_predicate());
    for (const Predicate& predicate : theory_.closed) {
      const Table& table = workspace_.table(predicate);
      for (Table::Row row = 0; row < table.size(); ++row)
        for (const Symbol argument : table.row(row)) universe.insert({&argument, 1}, Truth::True);
    }
  }

  void derive(std::vector<DerivationTask> tasks) {
    const std::vector<LimitedGuard> limited = limit_guard_cycles(tasks, auxiliaries_);
    for (const DerivationTask& task : tasks)
      for (const Formula& condition : task.derivation.conditions) fill_universe_for(condition);
    derive_atoms(std::move(tasks), workspace_, instantiator_);
    warn_of_instances_left_out(limited, workspace_);
    for (const Predicate& auxiliary : std::exchange(auxiliaries_.made, {}))
      workspace_.result.tables.erase(auxiliary);
  }

  void derive_closed_atoms() {
    for (const Statement* fact : prepared_.definitions.facts) {
      workspace_.where = fact->where;
      insert(fact->formula, Truth::True);
    }
    std::vector<DerivationTask> tasks;
    for (const PreparedStatement& statement : prepared_.definitions.statements) {
      std::vector<Derivation> derivations;
      add_derivations(statement.formula,
                      {theory_.closed, theory_.closed, Occurrences::StrictlyPositive,
                       [](const Formula&) { return true; }},
                      derivations);
      for (Derivation& derivation : derivations) {
        make_safe(derivation);
        tasks.push_back({std::move(derivation), statement.source->where, false, true, nullptr});
      }
    }
    derive(std::move(tasks));
    closed_are_done_ = true;
    if (universe_is_filled_) add_closed_arguments();
  }

  void add_range_tasks(const Predicate& predicate, std::vector<DerivationTask>& tasks) {
    const auto declared = theory_.ranges.find(predicate);
    const std::vector<Range> whole{{general_atom(predicate), truth(true), first_use(predicate)}};
    for (const Range& range : declared == theory_.ranges.end() ? whole : declared->second) {
      Formula rule = std::move(normal_form(implication(range.condition, range.pattern)).body());
      tasks.push_back({{std::move(rule.consequent()), {std::move(rule.antecedent())}, false}, range.where});
    }
  }

  Location first_use(const Predicate& predicate) {
    if (first_uses_.empty())
      for_each_statement(theory_, [&](const Statement& statement) {
        for (const Predicate& used : predicates_of(statement.formula))
          first_uses_.emplace(used, statement.where);
      });
    return first_uses_[predicate];
  }

  /// Returns whether a variable of the head was left to range over the universe.
  bool add_task(Derivation derivation, const PreparedBlock& block, const Location& where, bool* undecided,
                std::vector<DerivationTask>& tasks) {
    const Predicate head = derivation.head.predicate();
    if (has_checked_range(head)) {
      FreshVariables fresh(implication(conjunction(derivation.conditions), derivation.head));
      derivation.conditions.push_back(within(derivation.head, theory_.ranges.at(head), fresh));
      if (undecided != nullptr) *undecided = true;
    }
    const bool uses_universe = make_safe(derivation);
    derivation.definite = derivation.definite && !options_.keep_facts && !roles_.open.contains(head);
    tasks.push_back({std::move(derivation), where, block.semantics == Semantics::Alog, false, undecided});
    return uses_universe;
  }

  void add_mention_tasks(const Formula& f, const MentionRequest& request, const Location& where,
                         std::vector<DerivationTask>& tasks) {
    std::vector<Derivation> derivations;
    add_mentions(f, request, derivations, auxiliaries_, workspace_.run);
    for (Derivation& derivation : derivations) {
      if (!derivation.dropped.empty()) {
        if (!may_wait_in_vain) may_wait_in_vain = where;
        if (!options_.is_trial) continue;
        Derivation check{atom(confirmed(derivation.head.name), derivation.head.terms), derivation.conditions};
        std::ranges::copy(derivation.dropped, std::back_inserter(check.conditions));
        check.conditions.push_back(derivation.head);
        add_task(std::move(check), {}, where, nullptr, tasks);
        if (!supposes_) continue;
      }
      add_task(std::move(derivation), {}, where, nullptr, tasks);
    }
  }

  void add_open_atom_tasks(const Formula& f, const Predicates& derived, const Location& where,
                           std::vector<DerivationTask>& tasks) {
    add_mention_tasks(f, {buildable_, buildable_, derived, theory_.closed, Occurrences::All, *dependents_},
                      where, tasks);
  }

  void add_block_tasks(std::size_t index, std::vector<DerivationTask>& tasks) {
    const PreparedBlock& block = prepared_.blocks[index];
    const Predicates& derived = roles_.derived[index];
    Predicates changeable = block.intensional;
    changeable.insert(block.varied.begin(), block.varied.end());
    changeable.insert(buildable_.begin(), buildable_.end());
    const auto is_circular = [&](const Formula& introduction) {
      const DependencyGraph graph(theory_.blocks[index].statements);
      const Predicate introduced = introduced_predicate(introduction);
      return std::ranges::all_of(introduction.operand().parts, [&](const Formula& set) {
        return std::ranges::any_of(predicates_of(set), [&](const Predicate& p) {
          return graph.reachable(p, true).contains(introduced);
        });
      });
    };
    for (const Statement* fact : block.facts) {
      const Predicate predicate = fact->formula.predicate();
      workspace_.where = fact->where;
      if (fact->stage != stage_ || !derived.contains(predicate)) continue;
      if (has_checked_range(predicate))
        add_task({fact->formula, {}, true}, block, fact->where, nullptr, tasks);
      else
        insert(fact->formula, options_.keep_facts ? Truth::Maybe : Truth::True);
    }
    const Occurrences occurrences = occurrences_in(block);
    for (std::size_t i = 0; i < block.statements.size(); ++i) {
      const PreparedStatement& statement = block.statements[i];
      if (statement.source->stage != stage_) continue;
      workspace_.run.poll();
      std::vector<Derivation> derivations;
      bool& needed = needed_[index][i];
      needed =
          !add_derivations(statement.formula, {derived, changeable, occurrences, is_circular}, derivations);
      const Location& where = statement.source->where;
      bool uses_universe = false;
      for (Derivation& derivation : derivations)
        uses_universe = add_task(std::move(derivation), block, where, &needed, tasks) || uses_universe;
      if (uses_universe && terms_are_built_)
        add_mention_tasks(statement.formula,
                          {derived, buildable_, derived, theory_.closed, occurrences, *dependents_}, where,
                          tasks);
      if (!statement.source->observes) add_open_atom_tasks(statement.formula, derived, where, tasks);
    }
  }

  void add_external_task(const Output& external, std::vector<DerivationTask>& tasks) {
    const Formula head = as_atom(external.tuple[0]).value_or(Formula());
    const Predicates target{head.predicate()};
    if (theory_.closed.contains(head.predicate()))
      fail(external.where, to_string(head.predicate()) + " is closed, so it cannot be external");
    std::vector<Derivation> derivations;
    add_derivations(normal_form(implication(external.condition, head)),
                    {target, target, Occurrences::StrictlyPositive, [](const Formula&) { return true; }},
                    derivations);
    for (Derivation& derivation : derivations) {
      derivation.definite = false;
      add_task(std::move(derivation), {}, external.where, nullptr, tasks);
    }
  }

  void add_goal_tasks(Formula& goal, const Location& where, std::vector<DerivationTask>& tasks) {
    const std::size_t first = tasks.size();
    add_open_atom_tasks(goal, {}, where, tasks);
    const Names fed = options_.whole_goal ? Names() : fed_by_own_terms(tasks, first);
    if (fed.empty()) return;
    const std::optional<std::set<Symbol>> terms = terms_for_endless_goal(theory_, options_, workspace_.run);
    if (!terms) return;
    keep_to_terms_of_theory(goal, fed);
    for (const Symbol term : *terms) workspace_.table(term_of_theory()).insert({&term, 1}, Truth::True);
    workspace_.run.warn("outside-universe", where,
                        "the terms that this goal builds could feed it without end, so it is asked only of "
                        "the theory's own terms",
                        Severity::Note);
    tasks.resize(first);
    add_open_atom_tasks(goal, {}, where, tasks);
  }

  void derive_other_atoms() {
    std::vector<DerivationTask> tasks;
    for (const Predicate& predicate : roles_.open) {
      add_range_tasks(predicate, tasks);
      workspace_.table(predicate).rigid = roles_.rigid.contains(predicate);
    }
    for (const Formula& possible : options_.also_possible)
      if (const Predicate own = possible.predicate();
          roles_.open.contains(own) ? buildable_.contains(own) : !theory_.closed.contains(own))
        add_task({possible, {}, false}, {}, {}, nullptr, tasks);
    for (const Output& external : theory_.externals)
      if (external.stage == stage_) add_external_task(external, tasks);
    for (std::size_t i = 0; i < prepared_.blocks.size(); ++i) add_block_tasks(i, tasks);
    for (const Output& cost : theory_.costs)
      if (cost.stage == stage_) add_open_atom_tasks(prepared_.outputs.at(&cost), {}, cost.where, tasks);
    if (prepared_.goal && theory_.goal) add_goal_tasks(*prepared_.goal, theory_.goal->where, tasks);
    derive(std::move(tasks));
  }

  Compiled compiled(const Formula& f, const Location& where) {
    workspace_.run.poll();
    workspace_.where = where;
    fill_universe_for(f);
    if (universe_is_filled_) workspace_.table(universe_predicate()).complete = true;
    auto [root, slots] = compile(f, workspace_);
    instantiator_.binding.reserve(slots);
    return std::move(root);
  }

  void instantiate_block(std::size_t index) {
    const PreparedBlock& block = prepared_.blocks[index];
    GroundBlock& made = workspace_.result.blocks[index];
    instantiator_.keeps_true_set_atoms = block.semantics == Semantics::Alog;
    Emitter emitter(workspace_, instantiator_, made.rules, options_.shortcuts && !options_.keep_facts);
    const auto emit = [&](const Formula& f, const Statement* source) {
      if (source->stage != stage_) return;
      Compiled root = compiled(f, source->where);
      emitter.emit(root, source);
    };
    for (const Statement* fact : block.facts) {
      const Predicate predicate = fact->formula.predicate();
      if (options_.keep_facts || !roles_.derived[index].contains(predicate) || has_checked_range(predicate))
        emit(fact->formula, fact);
    }
    for (std::size_t i = 0; i < block.statements.size(); ++i)
      if (needed_[index][i]) emit(block.statements[i].formula, block.statements[i].source);
  }

  void add_members(const Output& output, GroundSet& set) {
    if (output.stage != stage_) return;
    Compiled member = compiled(prepared_.outputs.at(&output), output.where);
    instantiator_.add_members(member, Instantiator::Mode::Exact, set);
  }

  void instantiate_outputs() {
    instantiator_.keeps_true_set_atoms = false;
    for (const Output& shown : theory_.display.terms) add_members(shown, shown_);
    for (const Output& projected : theory_.projected) add_members(projected, projected_);
    for (const Output& heuristic : theory_.heuristics) add_members(heuristic, heuristics_);
    for (const Output& external : theory_.externals) {
      GroundSet declared;
      add_members(external, declared);
      for (const GroundSet::Member& member : declared.members)
        externals_.declare(member.weight, components_of(member)[1], external.where, workspace_.run);
    }
    for (const Output& cost : theory_.costs) add_members(cost, costs_);
  }

  void finish_outputs() {
    GroundTheory& result = workspace_.result;
    const Refs is_shown = shown_.memberships(result.graph);
    for (std::size_t i = 0; i < is_shown.size(); ++i)
      result.shown_terms.emplace_back(shown_.members[i].tuple, is_shown[i]);
    for (const GroundSet::Member& member : projected_.members) result.projected.push_back(member.tuple);
    const Refs applies = heuristics_.memberships(result.graph);
    for (std::size_t i = 0; i < applies.size(); ++i)
      result.heuristics.emplace_back(components_of(heuristics_.members[i]), applies[i]);
    add_costs(costs_);
    if (!prepared_.goal || !theory_.goal) return;
    Compiled goal = compiled(*prepared_.goal, theory_.goal->where);
    result.goal = instantiator_.instance(goal, Instantiator::Mode::Exact);
  }

  /// The rules of an earlier stage may mention an atom that a later one has made a fact.
  void state_late_facts() {
    GroundTheory& result = workspace_.result;
    for (AtomId atom = 0; atom < result.atoms.size(); ++atom) {
      const auto [table, row] = result.atoms[atom];
      if (table->truth(row) == Truth::True)
        result.blocks[0].rules.add({}, std::array{Ref::of_atom(atom)}, theory_.blocks[0].statements.data());
    }
  }

  void add_costs(const GroundSet& costs) {
    const Refs applies = costs.memberships(workspace_.result.graph);
    std::map<std::int64_t, CostLevel, std::greater<>> levels;
    for (std::size_t i = 0; i < applies.size(); ++i) {
      const Symbols tuple = components_of(costs.members[i]);
      if (!tuple[0].is_integer() || !tuple[1].is_integer()) {
        workspace_.run.warn("undefined-arithmetic", workspace_.where,
                            "a cost is left out, because its weight or priority is no integer: " +
                                to_string(tuple[0]) + "@" + to_string(tuple[1]));
        continue;
      }
      levels[tuple[1].number()].conditions.push_back(applies[i]);
      levels[tuple[1].number()].weights.push_back(tuple[0].number());
    }
    for (auto& [priority, level] : levels) {
      std::int64_t spread = 1;
      for (const std::int64_t weight : level.weights)
        spread = checked_add(spread, weight < 0 ? checked_negate(weight) : weight);
      level.priority = priority;
      workspace_.result.costs.push_back(std::move(level));
    }
  }

  /// Gives every undecided row its atom, also those that no rule mentions.
  void list_atoms() {
    const auto atoms_of = [&](const Predicates& predicates) {
      Atoms atoms;
      for (const Predicate& predicate : predicates) {
        Table& table = workspace_.table(predicate);
        for (Table::Row row = 0; row < table.size(); ++row)
          if (table.truth(row) == Truth::Maybe) atoms.push_back(instantiator_.atom_at(table, row).index());
      }
      return atoms;
    };
    atoms_of(roles_.open);
    for (std::size_t i = 0; i < prepared_.blocks.size(); ++i) {
      GroundBlock& block = workspace_.result.blocks[i];
      for (const Predicates& level : prepared_.blocks[i].priorities)
        block.priorities.push_back(atoms_of(level));
      block.varied = atoms_of(prepared_.blocks[i].varied);
    }
    for (auto& [predicate, table] : workspace_.result.tables) table.drop_indexes();
  }

  const Theory& theory_;
  const GroundOptions& options_;
  Workspace workspace_;
  Instantiator instantiator_;
  Prepared prepared_;
  Roles roles_;
  bool terms_are_built_;
  Predicates buildable_;  // The open predicates that may have atoms of terms outside the universe.
  std::optional<Dependents> dependents_;
  std::vector<std::deque<bool>> needed_;  // By block and statement: whether the fixpoint left anything of it.
  std::map<Predicate, Location> first_uses_;
  Table* last_table_ = nullptr;
  Stage stage_ = 0;
  GroundSet shown_;
  GroundSet costs_;
  GroundSet projected_;
  GroundSet heuristics_;
  Externals externals_;
  AuxiliaryPredicates auxiliaries_;
  bool supposes_ = false;
  bool universe_is_filled_ = false;
  bool closed_are_done_ = false;
};

constexpr int most_trials = 30;

/// The most atoms beyond those that were `made` whose instances can hold when just they are supposed. One
/// that is rejected must not confirm another, so the check is repeated until all that are left pass it.
/// None if that takes too many trials, as each may reject only the end of a long chain.
std::optional<Formulas> missing_atoms(const Theory& theory, GroundOptions options, const GroundTheory& made,
                                      Run& run) {
  options.is_trial = true;
  Formulas missing = Grounder(theory, options, run).confirmed_atoms(true);
  std::erase_if(missing, [&](const Formula& f) {
    return made.tables.at(f.predicate()).find(values_of(f)) != Table::no_row;
  });
  int trials = 0;
  for (bool shrinks = true; shrinks && !missing.empty();) {
    if (++trials > most_trials) return std::nullopt;
    GroundOptions with_those = options;
    std::ranges::copy(missing, std::back_inserter(with_those.also_possible));
    std::set<std::pair<Predicate, Symbols>> passed;
    for (const Formula& f : Grounder(theory, with_those, run).confirmed_atoms(false))
      passed.emplace(f.predicate(), values_of(f));
    shrinks = std::erase_if(missing, [&](const Formula& f) {
                return !passed.contains({f.predicate(), values_of(f)});
              }) > 0;
  }
  return missing;
}

}  // namespace

// In `n(X) & q(f(X)) & r(f(X))`, after `r(X) :- q(X)`, the open atom waits for r and r for it, and the
// instance would be lost. So a trial supposes such atoms, and those whose instances can then hold are added.
GroundTheory ground(const Theory& theory, const GroundOptions& options, Run& run) {
  constexpr std::size_t ample = 300'000;
  constexpr std::size_t times_the_theory = 10;
  GroundOptions own = options;
  for (int trials = 0;; ++trials) {
    Grounder grounder(theory, own, run);
    GroundTheory made = grounder.ground();
    if (!grounder.may_wait_in_vain || options.is_trial) return made;
    std::optional<Formulas> missing;
    try {
      Run bounded = run.with_ground_size(ample + times_the_theory * grounder.size());
      missing = missing_atoms(theory, own, made, bounded);
      if (missing && missing->empty()) return made;
    } catch (const InputError&) {
      missing.reset();
    }
    if (!missing || trials == most_trials) {
      run.warn("outside-universe", *grounder.may_wait_in_vain,
               "built terms could feed this without end, so an instance may be missing in which a premise "
               "rests on "
               "an atom that needs no rule; '#predicate' or a sort says which terms are meant");
      return made;
    }
    std::ranges::move(*missing, std::back_inserter(own.also_possible));
  }
}

}  // namespace smcirc
