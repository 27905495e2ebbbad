#include "claims/evaluation.hpp"

#include <algorithm>

#include "analyze/properties.hpp"
#include "claims/vocabulary.hpp"
#include "logic/text.hpp"
#include "output/presentation.hpp"
#include "reference/propositions.hpp"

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

void check_theory(const ClaimExpression& e) {
  if (e.name == "P" && e.arguments.empty()) return;
  if (claim_translations().contains(e.name) && e.arguments.size() == 1) return check_theory(e.arguments[0]);
  std::vector<std::string> known{"P"};
  for (const auto& [name, translation] : claim_translations()) known.push_back(name);
  unknown_name(e, "P or a translation of it, as in fol(P)", known);
}

void check_models(const ClaimExpression& e) {
  if (e.name == "&") return (void)std::ranges::for_each(e.arguments, check_models);
  if (std::ranges::count(claim_semantics(), e.name) == 0 || e.arguments.size() != 1)
    unknown_name(e, "a set of models, as in sm(P)", claim_semantics());
  check_theory(e.arguments[0]);
}

std::string braced(const Symbols& atoms) {
  return "{" + joined(texts_of({atoms.begin(), atoms.end()}), ", ") + "}";
}

class Evaluator {
 public:
  Evaluator(Theory theory, bool detailed, Run& run)
      : theory_(std::move(theory)), detailed_(detailed), run_(run) {
    pin_signature(theory_);
  }

  void add(const ClaimExpression& conclusion, Outcome& outcome) {
    std::vector<ModelSet> sides;
    for (const ClaimExpression& side : conclusion.arguments) sides.push_back(models(side));
    std::string reason;
    if (sides.size() == 2) {
      reason = only_in(conclusion, sides, 0);
      if (reason.empty() && conclusion.name == "=") reason = only_in(conclusion, sides, 1);
    } else {
      reason = conclusion.name == "antichain" ? nested_models(sides[0]) : rule_level_failure(conclusion);
    }
    outcome.holds = outcome.holds && reason.empty();
    outcome.has_models =
        outcome.has_models || std::ranges::any_of(sides, [](const ModelSet& side) { return !side.empty(); });
    if (!detailed_) return;
    ConclusionResult& result =
        outcome.conclusions.emplace_back(ConclusionResult{to_string(conclusion), reason.empty(), {}, reason});
    for (std::size_t i = 0; i < sides.size(); ++i) {
      ClaimSide& side = result.sides.emplace_back(ClaimSide{to_string(conclusion.arguments[i]), {}});
      for (const Symbols& model : sides[i]) side.models.push_back(texts_of({model.begin(), model.end()}));
    }
  }

 private:
  Theory theory(const ClaimExpression& e) {
    return e.arguments.empty() ? theory_ : claim_translations().at(e.name)(theory(e.arguments[0]), run_);
  }

  ModelSet models(const ClaimExpression& e) {
    if (e.name != "&")
      return models_of(under_semantics(theory(e.arguments[0]), e.name), e.name, theory_.declared, detailed_,
                       run_);
    ModelSet both = models(e.arguments[0]);
    const ModelSet other = models(e.arguments[1]);
    std::erase_if(both, [&](const Symbols& model) { return !other.contains(model); });
    return both;
  }

  static std::string only_in(const ClaimExpression& conclusion, const std::vector<ModelSet>& sides,
                             std::size_t own) {
    const auto extra = std::ranges::find_if(
        sides[own], [&](const Symbols& model) { return !sides[1 - own].contains(model); });
    return extra == sides[own].end() ? ""
                                     : braced(*extra) + " is only in " + to_string(conclusion.arguments[own]);
  }

  std::string nested_models(const ModelSet& all) {
    for (const Symbols& larger : all)
      for (const Symbols& smaller : all) {
        run_.poll();
        if (smaller.size() < larger.size() && std::ranges::includes(larger, smaller))
          return braced(smaller) + " is a proper subset of " + braced(larger);
      }
    return {};
  }

  /// These tests speak of the rules as well as of the models.
  std::string rule_level_failure(const ClaimExpression& conclusion) {
    const ClaimExpression& subject = conclusion.arguments[0];
    Theory program = under_semantics(theory(subject.arguments[0]), "slog");  // Fails unless these are rules.
    program = under_semantics(std::move(program), subject.name);
    reference::Reference engine(program, run_);
    if (conclusion.name == "splits") {
      const std::optional<reference::SplittingFailure> failure = reference::splitting_failure(engine);
      return failure ? "the splitting set " + braced(failure->splitting_set) + " misjudges " +
                           braced(failure->atoms)
                     : "";
    }
    std::string reason;
    engine.for_each_model([&](const reference::Interpretation& model) {
      const std::optional<Symbol> atom =
          reference::unsupported_atom(engine.instance(), model, conclusion.name != "supported");
      if (atom) reason = "no rule supports " + to_string(*atom) + " in " + braced(engine.atoms_of(model));
      return !atom;
    });
    return reason;
  }

  Theory theory_;
  bool detailed_;
  Run& run_;
};

}  // namespace

void check_names(const Claim& claim) {
  for (const ClaimExpression& hypothesis : claim.hypotheses) {
    const ClaimExpression& property = hypothesis.arguments.empty() ? hypothesis : hypothesis.arguments[0];
    if (property_named(property.name) != nullptr) continue;
    std::vector<std::string> known;
    for (const NamedProperty& one : named_properties()) known.push_back(one.name);
    unknown_name(property, "a property", known);
  }
  for (const ClaimExpression& conclusion : claim.conclusions) {
    const bool is_test =
        std::ranges::count(claim_tests(), conclusion.name) > 0 && conclusion.arguments.size() == 1;
    if (!is_test && conclusion.name != "=" && conclusion.name != "<=")
      unknown_name(conclusion, "A = B, A <= B or a test", claim_tests());
    std::ranges::for_each(conclusion.arguments, check_models);
    const std::optional<Semantics> semantics = semantics_named(conclusion.arguments[0].name);
    if (is_test && conclusion.name != "antichain" && semantics != Semantics::Alog &&
        semantics != Semantics::Slog && semantics != Semantics::Sm && semantics != Semantics::Flp)
      fail(conclusion.arguments[0].where, conclusion.name + " takes the models of sm, flp, alog or slog");
  }
}

std::vector<HypothesisResult> hypotheses_on(const Claim& claim, const Theory& theory, bool all, Run& run) {
  std::vector<HypothesisResult> results;
  for (const ClaimExpression& hypothesis : claim.hypotheses) {
    const bool wanted = hypothesis.arguments.empty();
    const Finding finding =
        property_named(wanted ? hypothesis.name : hypothesis.arguments[0].name)->evaluate(theory, run);
    const bool holds = finding.value == wanted;
    results.push_back({to_string(hypothesis), holds, holds ? "" : finding.why.reason,
                       holds ? Place() : place_of(finding.why.where)});
    if (!holds && !all) break;
  }
  return results;
}

Outcome conclusions_on(const Claim& claim, const Theory& theory, bool detailed, Run& run) {
  Outcome outcome;
  try {
    Evaluator evaluator(theory, detailed, run);
    for (const ClaimExpression& conclusion : claim.conclusions) evaluator.add(conclusion, outcome);
  } catch (const LimitError&) {
    throw;
  } catch (const InputError& error) {
    const Diagnostic& first = error.diagnostics()[0];
    outcome.inapplicable = (first.place.file.empty() ? "" : to_string(first.place) + ": ") + first.message;
  } catch (const Overflow& overflow) {
    fail({}, overflow.what());
  }
  return outcome;
}

}  // namespace smcirc
