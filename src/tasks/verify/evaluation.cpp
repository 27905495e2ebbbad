#include "tasks/verify/evaluation.hpp"

#include <algorithm>

#include "engine/ground/presentation.hpp"
#include "language/analyze/properties.hpp"
#include "language/logic/hash.hpp"
#include "language/logic/second_order.hpp"
#include "language/logic/text.hpp"
#include "reference/propositions.hpp"
#include "tasks/event_calculus/timepoints.hpp"

namespace smcirc {
namespace {

const std::vector<std::string>& claim_tests() {
  static const std::vector<std::string> names{"antichain", "supported", "supported-or-superset", "splits"};
  return names;
}

const NamedProperty* property_named(const std::string& name) {
  const auto found = std::ranges::find(named_properties(), name, &NamedProperty::name);
  return found == named_properties().end() ? nullptr : &*found;
}

[[noreturn]] void unknown_name(const ClaimExpression& e, const std::string& what,
                               const std::vector<std::string>& known) {
  const std::string near = suggestion(e.name, known);
  fail(e.where, "expected " + what + ", found " + e.name +
                    (near.empty() ? "; there are " + joined(known, ", ") : near));
}

bool is_comparison(const ClaimExpression& e) { return e.name == "=" || e.name == "<=" || e.name == "!="; }
bool is_test(const ClaimExpression& e) {
  return std::ranges::count(claim_tests(), e.name) > 0 && e.arguments.size() == 1;
}

void refuse_lists(const ClaimExpression& e) {
  if (e.lists) fail(e.where, e.name + " takes no list of predicates");
}

void check_theory(const ClaimExpression& e) {
  refuse_lists(e);
  if (e.name.size() == 1 && theory_names.find(e.name) != std::string_view::npos && e.arguments.empty())
    return;
  if (e.name == "+" || (claim_translations().contains(e.name) && e.arguments.size() == 1))
    return (void)std::ranges::for_each(e.arguments, check_theory);
  std::vector<std::string> known{"P", "Q", "R"};
  for (const auto& [name, translation] : claim_translations()) known.push_back(name);
  unknown_name(e, "P or a translation of it, as in fol(P)", known);
}

void check_models(const ClaimExpression& e) {
  if (e.name == "&" || e.name == "|" || e.name == "{}")
    return (void)std::ranges::for_each(e.arguments, check_models);
  if (std::ranges::count(claim_semantics(), e.name) == 0 || e.arguments.size() != 1)
    unknown_name(e, "a set of models, as in sm(P)", claim_semantics());
  if (e.name == "models" || e.name == "classical") refuse_lists(e);
  if (e.lists && e.name != "circ" && (e.lists->priorities.size() > 1 || !e.lists->varied.empty()))
    fail(e.where, "only circ has priorities and varied predicates");
  check_theory(e.arguments[0]);
}

void check_condition(const ClaimExpression& e, bool is_hypothesis) {
  refuse_lists(e);
  if (e.name == "not") return check_condition(e.arguments[0], is_hypothesis);
  if (property_named(e.name) != nullptr) return (void)std::ranges::for_each(e.arguments, check_theory);
  if (!is_test(e) && !is_comparison(e)) {
    std::vector<std::string> known = claim_tests();
    for (const NamedProperty& one : named_properties()) known.push_back(one.name);
    unknown_name(e, is_hypothesis ? "a property, a test or a comparison" : "A = B, A <= B or a test", known);
  }
  std::ranges::for_each(e.arguments, check_models);
  const std::optional<Semantics> semantics = semantics_named(e.arguments[0].name);
  if (is_test(e) && e.name != "antichain" && semantics != Semantics::Alog && semantics != Semantics::Slog &&
      semantics != Semantics::Sm && semantics != Semantics::Flp)
    fail(e.arguments[0].where, e.name + " takes the models of sm, flp, alog or slog");
}

/// Without the successor of the calculus, which the timepoints determine.
std::vector<std::string> printed_atoms(const Symbols& atoms) {
  std::set<Symbol> shown(atoms.begin(), atoms.end());
  std::erase_if(shown, [successor = successor_predicate()](Symbol atom) {
    return Predicate{atom.name(), atom.arguments().size()} == successor;
  });
  return texts_of(shown);
}

std::string braced(const Symbols& atoms) { return "{" + joined(printed_atoms(atoms), ", ") + "}"; }

std::string only_in(const ClaimExpression& comparison, const std::vector<ModelSet>& sides, std::size_t own) {
  const auto extra =
      std::ranges::find_if(sides[own], [&](const Symbols& model) { return !sides[1 - own].contains(model); });
  return extra == sides[own].end() ? ""
                                   : braced(*extra) + " is only in " + to_string(comparison.arguments[own]);
}

}  // namespace

std::uint64_t shape_of(const ModelSet& models) {
  std::uint64_t shape = 0;
  for (const Symbols& model : models) shape += hash_step(1, model.size());
  return shape;
}

std::string why_undefined(FunctionRef<void()> work) {
  try {
    work();
  } catch (const LimitError&) {
    throw;
  } catch (const InputError& error) {
    const Diagnostic& first = error.diagnostics()[0];
    return (first.place.file.empty() ? "" : to_string(first.place) + ": ") + first.message;
  } catch (const Overflow& overflow) {
    fail({}, overflow.what());
  }
  return {};
}

void check_names(const Claim& claim) {
  for (const ClaimExpression& hypothesis : claim.hypotheses) check_condition(hypothesis, true);
  for (const ClaimExpression& conclusion : claim.conclusions) check_condition(conclusion, false);
}

Evaluator::Evaluator(const Claim& claim, Theories theories, bool detailed, Run& run)
    : claim_(claim),
      theories_(over_one_vocabulary(std::move(theories), claim)),
      detailed_(detailed),
      run_(run) {}

Theory Evaluator::theory(const ClaimExpression& e) {
  if (e.arguments.empty()) return theories_[theory_names.find(e.name)];
  Theory first = theory(e.arguments[0]);
  if (e.name == "+") return union_of(std::move(first), theory(e.arguments[1]));
  require_first_order(first, e.name);
  return claim_translations().at(e.name)(std::move(first), run_);
}

Theory Evaluator::theory_under(const ClaimExpression& models) {
  return under_semantics(theory(models.arguments[0]), models.name, models.lists);
}

ModelSet Evaluator::models(const ClaimExpression& e) {
  if (e.arguments.empty()) return {};
  if (e.arguments.size() == 1) {
    ModelSet found = models_of(theory_under(e), e.name, theories_[0].declared, detailed_, run_);
    shape_ = hash_step(shape_, shape_of(found));
    return found;
  }
  ModelSet left = models(e.arguments[0]);
  ModelSet right = models(e.arguments[1]);
  if (e.name == "|")
    left.merge(right);
  else
    std::erase_if(left, [&](const Symbols& model) { return !right.contains(model); });
  return left;
}

std::string Evaluator::nested_models(const ModelSet& all) {
  for (const Symbols& larger : all)
    for (const Symbols& smaller : all) {
      run_.poll();
      if (smaller.size() < larger.size() && std::ranges::includes(larger, smaller))
        return braced(smaller) + " is a proper subset of " + braced(larger);
    }
  return {};
}

/// These tests speak of the rules as well as of the models.
std::string Evaluator::rule_level_failure(const ClaimExpression& test) {
  const ClaimExpression& subject = test.arguments[0];
  under_semantics(theory(subject.arguments[0]), "slog");  // Fails unless these are rules.
  const Theory program = theory_under(subject);
  reference::Reference engine(program, run_);
  if (test.name == "splits") {
    const std::optional<reference::SplittingFailure> failure = reference::splitting_failure(engine);
    return failure ? "the splitting set " + braced(failure->splitting_set) + " misjudges " +
                         braced(failure->atoms)
                   : "";
  }
  std::string reason;
  engine.for_each_model([&](const reference::Interpretation& model) {
    const std::optional<Symbol> atom =
        reference::unsupported_atom(engine.instance(), model, test.name != "supported");
    if (atom) reason = "no rule supports " + to_string(*atom) + " in " + braced(engine.atoms_of(model));
    return !atom;
  });
  return reason;
}

/// Without an argument, it is said of each theory.
Evaluator::Judgement Evaluator::of_property(const ClaimExpression& property) {
  const Theories named = property.arguments.empty() ? Theories() : Theories{theory(property.arguments[0])};
  for (const Theory& subject : named.empty() ? theories_ : named) {
    const Finding finding = property_named(property.name)->evaluate(subject, run_);
    if (finding.value != true)
      return {false, finding.why.reason, finding.why.where, {}, finding.value.has_value()};
  }
  return {};
}

Evaluator::Judgement Evaluator::judged(const ClaimExpression& condition) {
  if (condition.name == "not") {
    Judgement inner = judged(condition.arguments[0]);
    return inner.applies ? Judgement{!inner.holds} : inner;
  }
  if (property_named(condition.name) != nullptr) return of_property(condition);
  Judgement made;
  for (const ClaimExpression& side : condition.arguments) made.sides.push_back(models(side));
  if (condition.name == "!=") {
    if (made.sides[0] == made.sides[1]) made.reason = "the sides are the same";
  } else if (is_comparison(condition)) {
    made.reason = only_in(condition, made.sides, 0);
    if (made.reason.empty() && condition.name == "=") made.reason = only_in(condition, made.sides, 1);
  } else {
    made.reason =
        condition.name == "antichain" ? nested_models(made.sides[0]) : rule_level_failure(condition);
  }
  made.holds = made.reason.empty();
  return made;
}

std::vector<HypothesisResult> Evaluator::hypotheses() {
  std::vector<HypothesisResult> results;
  for (const ClaimExpression& hypothesis : claim_.hypotheses) {
    Judgement found;
    const std::string undefined = why_undefined([&] { found = judged(hypothesis); });
    if (!undefined.empty()) found = {false, undefined};
    results.push_back({to_string(hypothesis), found.holds, found.reason, place_of(found.where)});
    if (!found.holds && !detailed_) break;
  }
  return results;
}

// Each conclusion is claimed on its own, so one that fails refutes the claim even where another is undefined.
Outcome Evaluator::conclusions() {
  Outcome outcome;
  for (const ClaimExpression& conclusion : claim_.conclusions) {
    Judgement found;
    const std::string undefined = why_undefined([&] {
      found = judged(conclusion);
      if (!found.applies) fail(found.where, found.reason);
    });
    if (outcome.inapplicable.empty()) outcome.inapplicable = undefined;
    if (!undefined.empty()) continue;
    outcome.holds = outcome.holds && found.holds;
    outcome.has_models = outcome.has_models ||
                         std::ranges::any_of(found.sides, [](const ModelSet& side) { return !side.empty(); });
    outcome.shape = shape_;
    if (!detailed_) continue;
    ConclusionResult& result = outcome.conclusions.emplace_back(
        ConclusionResult{to_string(conclusion), found.holds, {}, found.reason});
    for (std::size_t i = 0; i < found.sides.size(); ++i) {
      ClaimSide& side = result.sides.emplace_back(ClaimSide{to_string(conclusion.arguments[i]), {}});
      for (const Symbols& model : found.sides[i]) side.models.push_back(printed_atoms(model));
    }
  }
  if (!outcome.holds) outcome.inapplicable.clear();
  return outcome;
}

}  // namespace smcirc
