// One direction shows that each stable model of the source, for any input, gives a stable model of the target
// with the same outputs.
//
// The premises hold of the source's model, extended by the values that the target's own private predicates
// get from their rules: the source's rules, the completion's "only if" for each of its predicates, and the
// same two for those private ones. None of that needs tightness.
//
// By the splitting theorem, the extended model is stable for the target if it satisfies the target's rules,
// and is minimal on each component of its positive dependency graph. The components of its own private
// predicates are so by construction. Each other component needs one of these arguments:
// - Sharing: the source has no rule for it that the target lacks, so a smaller u for the target is one for
// the source.
// - Completion: it is tight or locally tight, and each of its atoms has support in the target.
// - Induction: it is tight, and its atoms with such support are closed under the source's rules, so they are
// all.
// - Minimality: any smaller u that satisfies the target's rules for it satisfies the source's.
#include "equivalence/proof/completion.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cctype>

#include "equivalence/proof/citation.hpp"
#include "equivalence/proof/comparands.hpp"
#include "equivalence/proof/local_tightness.hpp"
#include "equivalence/proof/sentences.hpp"
#include "logic/text.hpp"

namespace smcirc {

namespace {

std::string counted(std::size_t count, const std::string& noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string listed(const Predicates& predicates) {
  return joined(predicates, ", ",
                [](const Predicate& p) { return p == shown_predicate() ? "what is shown" : to_string(p); });
}

std::set<std::string> keys_of(const Program& program) {
  std::set<std::string> keys;
  for (const ProofRule& rule : program.rules()) keys.insert(rule.key);
  return keys;
}

class OneDirection {
 public:
  OneDirection(const Comparands& sides, std::size_t source, Direction direction, Proof& proof)
      : sides_(sides),
        source_side_(source),
        target_side_(1 - source),
        source_(sides.programs.at(source)),
        target_(sides.programs.at(1 - source)),
        source_keys_(keys_of(source_)),
        target_keys_(keys_of(target_)),
        direction_(direction),
        proof_(proof) {}

  void state() {
    premises_ = proof_.keep(premises());
    for (const Lemma& lemma : sides_.outline.lemmas)
      if (lemma.entry.applies(direction_)) add_lemma(lemma);
    if (const std::optional<Specification>& specification = sides_.specifications.at(target_side_)) {
      for (const AnnotatedFormula& entry : specification->specs)
        if (entry.applies(direction_))
          require(goal("spec-" + entry.name, entails(entry.where), sentence_over_all_terms(entry.formula)));
      return;
    }
    for (const ProofRule& rule : target_.rules())
      if (!source_keys_.contains(rule.key) && !rule.defines_any(sides_.own.at(target_side_)))
        require(goal("rule", entails(rule.where), rule.sentence));
    for (const Component& component : target_.components(sides_.shared, false)) add_stability(component);
    if (sides_.costs_differ)
      require(goal("costs", "each model costs the same on both sides", negation(*sides_.costs_differ)));
  }

 private:
  [[nodiscard]] bool source_is_program() const { return !sides_.specifications.at(source_side_); }

  [[nodiscard]] std::string entails(const Location& where) const {
    return fmt::format("the {} side entails {}", side_word(source_side_), citation(where));
  }

  /// Whether the source has a rule for one of them that the target lacks.
  [[nodiscard]] bool source_has_more_for(const Predicates& predicates) const {
    return std::ranges::any_of(source_.rules(), [&](const ProofRule& rule) {
      return rule.defines_any(predicates) && !target_keys_.contains(rule.key);
    });
  }

  [[nodiscard]] bool has_other_rules_for(const Predicate& predicate) const {
    return source_has_more_for({predicate}) ||
           std::ranges::any_of(target_.rules(), [&](const ProofRule& rule) {
             return rule.heads.contains(predicate) && !source_keys_.contains(rule.key);
           });
  }

  Premises premises() {
    Premises all;
    const auto assume = [&](Formula sentence, bool is_near = true) {
      all.push_back({proof_.keep(std::move(sentence)), is_near});
    };
    const auto assume_entries = [&](const std::vector<AnnotatedFormula>& entries) {
      for (const AnnotatedFormula& entry : entries)
        if (entry.applies(direction_)) assume(sentence_over_all_terms(entry.formula));
    };
    for (const Formula& assumption : sides_.assumptions) assume(assumption);
    assume_entries(sides_.outline.definitions);
    for (const std::optional<Specification>& specification : sides_.specifications) {
      if (!specification) continue;
      assume_entries(specification->definitions);
      assume_entries(specification->assumptions);
      if (&specification == &sides_.specifications.at(source_side_)) assume_entries(specification->specs);
    }
    for (const ProofRule& rule : source_.rules()) assume(rule.sentence, !target_keys_.contains(rule.key));
    for (const Predicate& predicate : source_is_program() ? sides_.shared : Predicates())
      assume(source_.only_if(predicate), has_other_rules_for(predicate));
    for (const Predicate& predicate : sides_.own.at(source_side_)) assume(source_.only_if(predicate));
    for (const ProofRule& rule : target_.rules())
      if (rule.defines_any(sides_.own.at(target_side_))) assume(rule.sentence);
    for (const Predicate& predicate : sides_.own.at(target_side_)) assume(target_.only_if(predicate));
    return all;
  }

  /// The name gets the direction, and a number where it would not be unique.
  Goal goal(const std::string& stem, std::string description, Formula conclusion,
            std::optional<Premises> more = std::nullopt) {
    std::string name = direction_ == Direction::Forward ? "forward-" : "backward-";
    constexpr std::size_t longest = 60;
    for (const char c : stem.substr(0, longest))
      if (std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '-') name += c;
    if (name.ends_with('-')) name.pop_back();
    const std::string plain = name;
    for (std::size_t number = 2; !names_.insert(name).second; ++number)
      name = plain + "-" + std::to_string(number);
    Goal made{name, std::move(description), {premises_}, std::move(conclusion), lemmas_};
    if (more) made.premises.push_back(proof_.keep(std::move(*more)));
    return made;
  }

  void require(Goal needed) { proof_.add({{{"", {std::move(needed)}}}, {}}); }

  void add_lemma(const Lemma& lemma) {
    const std::string stem = "lemma" + (lemma.entry.name.empty() ? "" : "-" + lemma.entry.name);
    const std::string cited = citation(lemma.entry.where);
    const std::string place = cited.substr(0, cited.find(" ("));
    const Formula sentence = sentence_over_all_terms(lemma.entry.formula);
    Argument argument;
    if (const std::optional<Induction>& induction = lemma.induction) {
      const Term n = Term::variable(induction->variable);
      const Term next = Term::variable(Name("next"));
      const Formula hypothesis = forall(induction->others, induction->property);
      const Formula base = exists(
          {n.name}, conjunction(comparison(n, Relation::Equal, as_integer(induction->start)), hypothesis));
      // The hypothesis is also there at the conclusion's own values, where Z3 might not think of it.
      const Formula step = implication(
          conjunction({comparison(as_integer(n), Relation::GreaterEqual, induction->start),
                       comparison(next, Relation::Equal, Term::binary(Operator::Add, n, Term::integer(1))),
                       hypothesis}),
          forall(induction->others,
                 implication(induction->property, substitute(induction->property, {{n.name, next}}))));
      argument = {"The lemma at " + place + " is proved by induction.",
                  {goal(stem + "-base", "the base case of " + cited, sentence_over_all_terms(base)),
                   goal(stem + "-step", "the inductive step of " + cited, sentence_over_all_terms(step))}};
    } else {
      argument = {"The lemma at " + place + " is proved.", {goal(stem, cited, sentence)}};
    }
    lemmas_.push_back(proof_.add({{std::move(argument)}, sentence}));
  }

  std::vector<Goal> support_goals(const Predicates& component) {
    std::vector<Goal> goals;
    for (const Predicate& predicate : component)
      goals.push_back(goal("support-" + predicate.name.text(),
                           fmt::format("each atom of {} has a rule on the {} side that derives it",
                                       listed({predicate}), side_word(target_side_)),
                           target_.only_if(predicate)));
    return goals;
  }

  /// The source's rules for those predicates hold at u.
  [[nodiscard]] Formula closed_under_source(const Predicates& lowered, bool but_for_shared_rules) const {
    Formulas wanted;
    for (const ProofRule& rule : source_.rules())
      if (rule.defines_any(lowered) && !(but_for_shared_rules && target_keys_.contains(rule.key)))
        wanted.push_back(starred(rule.sentence, lowered));
    return conjunction(std::move(wanted));
  }

  Argument by_induction(const Predicates& lowered) {
    Premises supported;
    for (const Predicate& predicate : lowered) {
      const Formula any = any_atom_of(predicate);
      supported.push_back({proof_.keep(
          universal_closure(equivalence(at_u(any), conjunction(any, target_.support_of(predicate)))))});
    }
    const std::string claim = fmt::format("each atom of {} has a rule on the {} side that derives it",
                                          listed(lowered), side_word(target_side_));
    return {fmt::format("By induction on the {} side's recursion, {}.", side_word(source_side_), claim),
            {goal("induction-" + lowered.begin()->name.text(), "by induction, " + claim,
                  closed_under_source(lowered, false), std::move(supported))}};
  }

  Argument by_minimality(const Predicates& lowered) {
    Premises at_u;
    for (const Predicate& predicate : lowered) at_u.push_back({proof_.keep(u_within(predicate))});
    for (const ProofRule& rule : target_.rules())
      if (rule.defines_any(lowered)) at_u.push_back({proof_.keep(starred(rule.sentence, lowered))});

    return {fmt::format("What is closed under the {} side's rules for {} is closed under the {} side's.",
                        side_word(target_side_), listed(lowered), side_word(source_side_)),
            {goal("minimality-" + lowered.begin()->name.text(),
                  fmt::format(
                      "a subset of {} that is closed under the {} side's rules is closed under the {} side's",
                      listed(lowered), side_word(target_side_), side_word(source_side_)),
                  closed_under_source(lowered, true), std::move(at_u))}};
  }

  void add_stability(const Component& component) {
    const Predicates& predicates = component.predicates;
    if (source_is_program() && !source_has_more_for(predicates)) {
      if (component.is_recursive &&
          std::ranges::none_of(predicates, [&](const Predicate& p) { return has_other_rules_for(p); }))
        proof_.note("Both sides have the same recursive rules for " + listed(predicates) + ".");
      return;
    }
    ProofStep step;
    const std::string on_side =
        fmt::format("On the {} side, {} is", side_word(target_side_), listed(predicates));
    if (!component.is_recursive)
      step.arguments.push_back(
          {on_side + " tight, so its completion says what it is.", support_goals(predicates)});
    for (Measure& measure :
         component.is_recursive ? measures_for(target_, predicates) : std::vector<Measure>()) {
      Premises bounds;
      for (Formula& bound : bounds_on_integers(target_, sides_.inputs))
        bounds.push_back({proof_.keep(std::move(bound))});
      Argument& argument = step.arguments.emplace_back(
          Argument{on_side + " locally tight: " + measure.description + ".", support_goals(predicates)});
      argument.goals.push_back(goal("tightness-" + predicates.begin()->name.text(),
                                    measure.description + ", towards a bound", std::move(measure.decreases),
                                    std::move(bounds)));
    }
    Predicates wider = predicates;
    bool is_recursive = component.is_recursive;
    for (const Component& other : source_.components(sides_.shared, false))
      if (other.is_recursive &&
          std::ranges::any_of(predicates, [&](const Predicate& p) { return other.predicates.contains(p); })) {
        wider.insert(other.predicates.begin(), other.predicates.end());
        is_recursive = true;
      }
    if (is_recursive && !component.is_recursive) step.arguments.push_back(by_induction(wider));
    if (source_is_program() && is_recursive) step.arguments.push_back(by_minimality(predicates));
    if (wider != predicates) step.arguments.push_back(by_minimality(wider));
    if (step.arguments.empty())
      throw FailedCondition(fmt::format("on the {} side, {} is neither tight nor locally tight",
                                        side_word(target_side_), listed(predicates)));
    proof_.add(std::move(step));
  }

  const Comparands& sides_;
  std::size_t source_side_;
  std::size_t target_side_;
  const Program& source_;
  const Program& target_;
  std::set<std::string> source_keys_;
  std::set<std::string> target_keys_;
  Direction direction_;
  Proof& proof_;
  const Premises* premises_ = nullptr;
  std::vector<std::size_t> lemmas_;
  std::set<std::string> names_;
};

void note_conditions(const Comparands& sides, Proof& proof) {
  if (!sides.matches.empty()) proof.note("Private predicates matched: " + joined(sides.matches, ", ") + ".");
  const std::set<std::string> right = keys_of(sides.programs[1]);
  const auto common = std::ranges::count_if(sides.programs[0].rules(), [&](const ProofRule& rule) {
    return rule.where.file != nullptr && right.contains(rule.key);
  });
  if (common > 0)
    proof.note("Set aside: " + counted(static_cast<std::size_t>(common), "rule") +
               " that both sides have, up to names and order.");
  for (std::size_t side = 0; side < 2; ++side)
    if (!sides.own.at(side).empty())
      proof.note(
          fmt::format("Determined by the {} side's rules, without choice or recursion through negation: {}.",
                      side_word(side), listed(sides.own.at(side))));
  if (sides.costs_differ) proof.note("The costs are compared at each priority.");
}

}  // namespace

std::unique_ptr<Proof> proof_by_completion(const EquivalenceQuestion& question, Run& run) {
  const Run::Activity activity(run, [] { return "preparing a proof"; });
  try {
    const Comparands sides(question, run);
    auto proof = std::make_unique<Proof>(sides.general_placeholders);
    note_conditions(sides, *proof);
    for (const std::size_t source : {question.first_side(), 1 - question.first_side()})
      if (question.asks_from(source))
        OneDirection(sides, source, question.direction_from(source), *proof).state();
    return proof;
  } catch (const FailedCondition& failed) {
    auto proof = std::make_unique<Proof>();
    proof->obstruct(failed.what());
    return proof;
  }
}

}  // namespace smcirc
