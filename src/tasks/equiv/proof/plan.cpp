#include "tasks/equiv/proof/plan.hpp"

#include <algorithm>
#include <cctype>

#include "language/logic/first_order.hpp"
#include "language/logic/restriction.hpp"
#include "language/logic/text.hpp"
#include "tasks/equiv/account.hpp"
#include "tasks/equiv/citation.hpp"
#include "tasks/equiv/costs.hpp"
#include "tasks/equiv/proof/preparation.hpp"
#include "tasks/equiv/proof/wording.hpp"
#include "tasks/equiv/steps/steps.hpp"

namespace smcirc {
namespace {

/// Turns the entailments of one direction into goals of the proof.
class GoalWriter {
 public:
  GoalWriter(Proof& proof, std::size_t source, Direction direction, std::vector<Known> known)
      : proof_(proof), source_(source), direction_(direction), premises_(kept(std::move(known))) {}

  Goal goal(Entailment entailment, const GoalWording& wording) {
    Goal made{
        name_for(wording.stem), wording.description, {premises_}, std::move(entailment.conclusion), lemmas_};
    std::vector<Known> more;
    for (Formula& premise : entailment.premises) more.push_back({std::move(premise)});
    if (!more.empty()) made.premises.push_back(kept(std::move(more)));
    return made;
  }

  Argument argument(std::string method, const std::vector<Entailment>& entailments,
                    const Measure& measure = {}) {
    Argument made{std::move(method), {}};
    for (const Entailment& entailment : entailments)
      made.goals.push_back(goal(entailment, wording_of(entailment, source_, measure)));
    return made;
  }

  void require(Goal needed) { proof_.add({{{"", {std::move(needed)}}}, {}}); }
  void require(const Entailment& needed) { require(goal(needed, wording_of(needed, source_))); }

  /// The later goals may use it once it is proved.
  void offer(const AnnotatedFormula& lemma) {
    lemmas_.push_back(proof_.add(
        {{argument(method_of_lemma(lemma), grounds_for(lemma))}, sentence_over_all_terms(lemma.formula)}));
  }

 private:
  const Premises* kept(std::vector<Known> known) {
    Premises premises;
    for (Known& one : known) premises.push_back({proof_.keep(std::move(one.sentence)), one.is_near});
    return proof_.keep(std::move(premises));
  }

  /// With the direction, and a number where it would not be unique.
  std::string name_for(const std::string& stem) {
    constexpr std::size_t longest = 60;
    std::string name = direction_ == Direction::Forward ? "forward-" : "backward-";
    for (const char c : stem.substr(0, longest))
      if (std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '-') name += c;
    if (name.ends_with('-')) name.pop_back();
    const std::string plain = name;
    for (std::size_t& number = numbers_[plain]; !names_.insert(name).second;)
      name = plain + "-" + std::to_string(++number + 1);
    return name;
  }

  Proof& proof_;
  std::size_t source_;
  Direction direction_;
  const Premises* premises_;
  std::vector<std::size_t> lemmas_;
  std::set<std::string> names_;
  std::map<std::string, std::size_t> numbers_;
};

/// Those that are worth a try, the cheapest first.
StabilityArguments arguments_for(const Transfer& transfer, const Component& component,
                                 const Conditions& conditions) {
  StabilityArguments all = by_sharing(transfer, component, conditions);
  if (!all.empty()) return all;
  const auto add = [&](StabilityArguments more) { std::ranges::move(more, std::back_inserter(all)); };
  Predicates wider = component.predicates;  // With the source's cycles through it.
  bool is_recursive = component.is_recursive;
  for (const Component& other : transfer.source.program.components(transfer.pair.shared, false))
    if (other.is_recursive && std::ranges::any_of(component.predicates, [&](const Predicate& p) {
          return other.predicates.contains(p);
        })) {
      wider.insert(other.predicates.begin(), other.predicates.end());
      is_recursive = true;
    }
  add(by_completion(transfer, component, conditions));
  if (component.is_recursive) add(by_local_tightness(transfer, component, conditions));
  if (is_recursive) add(by_induction(transfer, component, wider, conditions));
  if (is_recursive) add(by_minimality(transfer, component.predicates, conditions));
  if (wider != component.predicates) add(by_minimality(transfer, wider, conditions));
  if (all.empty())
    throw FailedCondition(failure_of(Condition::Tight, {}, joined(component.predicates, ", ")));
  return all;
}

void state_direction(const EquivalenceQuestion& question, const ProofPair& pair, std::size_t source,
                     const std::optional<Entailment>& same_costs, Proof& proof, Run& run) {
  const Transfer transfer{pair, pair.sides.at(source), pair.sides.at(1 - source),
                          question.direction_from(source)};
  GoalWriter goals(proof, source, transfer.direction, transfer.known());
  for (const AnnotatedFormula& lemma : pair.outline.lemmas)
    if (lemma.applies(transfer.direction)) goals.offer(lemma);
  for (const Entailment& entailment : transfer.satisfaction()) {
    run.poll();
    goals.require(entailment);
  }
  for (const Component& component : transfer.components()) {
    run.check();
    ProofStep step;
    for (const StabilityArgument& way : arguments_for(transfer, component, question.conditions))
      step.arguments.push_back(
          goals.argument(method_of(way, transfer, component.is_recursive), way.entailments, way.measure));
    proof.add(std::move(step));
  }
  if (same_costs) goals.require(*same_costs);
}

/// The axioms of the universe, where those predicates are known to be true only within it.
Formulas about_universe(const KnownUniverse& universe, Predicates within) {
  if (universe.members.empty()) return {};
  within.erase(shown_predicate());
  within.erase(universe_predicate());
  Formulas axioms = universe.members;
  std::ranges::move(arguments_in_universe(within), std::back_inserter(axioms));
  return axioms;
}

void state_by_completion(const EquivalenceQuestion& question, Proof& proof, Run& run) {
  const Conditions& conditions = question.conditions;
  ReadPair read(question, run);
  ProofPair& pair = read.pair;
  for (ProofSide& side : pair.sides) side.program = shifted(side.program, side.own, conditions);
  const std::map<Predicate, Name> partners = matching(pair, run);
  share(pair, partners);
  for (ProofSide& side : pair.sides) {
    run.check();
    require_determined(side, conditions);
    side.program = unfolded(side, pair.shared, conditions);
  }

  Predicates within = pair.inputs;
  if (read.universe.has_all_atoms && !question.has_specification())
    for (const Predicates* some : {&pair.shared, &pair.sides[0].own, &pair.sides[1].own})
      within.insert(some->begin(), some->end());
  std::ranges::move(about_universe(read.universe, within), std::back_inserter(pair.assumptions));
  if (question.needs_all_integers) pair.assumptions.push_back(universe_has_all_integers());

  std::optional<Entailment> same_costs;
  if (const std::optional<Statement> differ = costs_differ(pair.sides[0].costs, pair.sides[1].costs))
    same_costs = {Entailment::Kind::Costs,
                  negation(checked_sentence(*differ, proof.prover().setting().general, conditions)),
                  {},
                  {},
                  {}};

  for (const std::string& line : preparation_of(pair, partners)) proof.note(line);
  for (const std::size_t source : {question.first_side(), 1 - question.first_side()})
    if (question.asks_from(source)) state_direction(question, pair, source, same_costs, proof, run);
}

void state_in_two_worlds(const EquivalenceQuestion& question, const StrongPair& pair, bool contexts_may_build,
                         Proof& proof, Run& run) {
  const auto& [left, right] = question.sides.theories;
  // Classical equivalence is about one signature, which has the names of both sides and no built terms.
  const bool is_classical = question.is_strong() && pair.semantics == Semantics::Classical;
  const KnownUniverse universe = known_universe(
      {{&left, &right}, is_classical, contexts_may_build && !is_classical, question.is_strong()},
      question.conditions);
  InTwoWorlds worlds(pair, question.conditions, run);
  Formulas axioms =
      about_universe(universe, universe.has_all_atoms ? question.sides.predicates : Predicates());
  if (!axioms.empty() || !worlds.is_complete) proof.distrust_countermodels();
  axioms.insert(axioms.end(), worlds.u_within_p.begin(), worlds.u_within_p.end());

  for (std::size_t source = 0; source < 2; ++source) {
    std::vector<Known> known;
    for (const Formula& axiom : axioms) known.push_back({axiom});
    std::ranges::move(worlds.known.at(source), std::back_inserter(known));
    GoalWriter goals(proof, source, source == 0 ? Direction::Forward : Direction::Backward, std::move(known));
    const std::vector<Entailment>& needed = worlds.entailments.at(1 - source);
    constexpr std::size_t most_questions = 20;  // Each takes a process, and has all the premises.
    Formulas all;
    for (const Entailment& one : needed) {
      all.push_back(one.conclusion);
      if (needed.size() <= most_questions)
        goals.require(goals.goal(one, {std::to_string(all.size()), wording_of(one, source).description}));
    }
    if (needed.size() > most_questions)
      goals.require(goals.goal(
          {Entailment::Kind::Rule, conjunction(std::move(all)), {}, {}, {}},
          {"", std::string("the ") + side_word(source) + " side entails the " + side_word(1 - source)}));
    if (source == 0 || !worlds.same_costs) continue;
    Goal costs = goals.goal(*worlds.same_costs, wording_of(*worlds.same_costs, source));
    costs.name = "costs";
    goals.require(std::move(costs));
  }
}

std::unique_ptr<Proof> stated(const EquivalenceQuestion& question, FunctionRef<void(Proof&)> state,
                              Run& run) {
  const Run::Activity activity(run, [] { return "preparing a proof"; });
  auto proof = std::make_unique<Proof>(setting_of(question));
  try {
    if (const std::optional<std::string> why = why_unaccounted(question, Basis::Proof, true))
      throw FailedCondition(*why);
    state(*proof);
  } catch (const FailedCondition& failed) {
    proof->obstruct(failed.what());
  }
  return proof;
}

}  // namespace

std::unique_ptr<Proof> proof_by_completion(const EquivalenceQuestion& question, Run& run) {
  return stated(
      question, [&](Proof& proof) { state_by_completion(question, proof, run); }, run);
}

std::unique_ptr<Proof> proof_in_here_and_there(const EquivalenceQuestion& question, const StrongPair& pair,
                                               bool contexts_may_build, Run& run) {
  return stated(
      question, [&](Proof& proof) { state_in_two_worlds(question, pair, contexts_may_build, proof, run); },
      run);
}

}  // namespace smcirc
