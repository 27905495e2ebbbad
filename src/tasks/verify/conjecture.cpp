#include "tasks/verify/conjecture.hpp"

#include <algorithm>

#include "language/logic/hash.hpp"
#include "language/logic/rule.hpp"
#include "language/transform/theory_syntax.hpp"

namespace smcirc {
namespace {

bool all_hold(const std::vector<HypothesisResult>& hypotheses) {
  return std::ranges::all_of(hypotheses, &HypothesisResult::holds);
}

class WrittenConjecture final : public Conjecture {
 public:
  WrittenConjecture(const Claim& claim, const VerifyOptions& options) : claim_(claim), options_(options) {}

  std::optional<Outcome> outcome_of(const Theories& theories, Run& run) const override {
    Evaluator evaluator(claim_, theories, false, run);
    if (!options_.drop_hypotheses && !all_hold(evaluator.hypotheses())) return std::nullopt;
    Outcome outcome = evaluator.conclusions();
    return outcome.inapplicable.empty() ? std::optional(std::move(outcome)) : std::nullopt;
  }

  /// What is reported is the printed file, read back.
  void confirm(const Theories& /*theories*/, Run& run, VerifyResult& result) const override {
    const std::string& text = result.search->counterexample;
    Input input;
    input.sources = {{"counterexample.lp", text}};
    judge(claim_, read_theories(input, claim_, run), options_, run, result);
    if (result.status != VerifyStatus::Counterexample)
      throw std::logic_error("this counterexample does not survive printing:\n" + text);
  }

 private:
  const Claim& claim_;
  const VerifyOptions& options_;
};

std::set<Connective> kinds_in_heads(const Theories& theories) {
  std::set<Connective> kinds{Connective::Atom};
  for (const Theory& theory : theories)
    for_each_statement(theory, [&](const Statement& statement) {
      for (const Formula* item : as_rule(statement.formula).head) kinds.insert(item->kind);
    });
  return kinds;
}

class FunctionConjecture final : public Conjecture {
 public:
  FunctionConjecture(const Claim& claim, const FunctionClaim& function, const VerifyOptions& options,
                     bool as_formulas)
      : claim_(claim), function_(function), options_(options), as_formulas_(as_formulas) {}

  std::optional<Outcome> outcome_of(const Theories& theories, Run& run) const override {
    if (!options_.drop_hypotheses && !all_hold(Evaluator(claim_, theories, false, run).hypotheses()))
      return std::nullopt;
    const Theories alike = over_one_vocabulary(theories, claim_);
    const ClaimAnswer answer = ask(alike, run);
    if (answer == ClaimAnswer::DoesNotApply) return std::nullopt;
    // A function shows no sets of models, so those of the theories say which of them behave oddly.
    Outcome outcome{{}, answer == ClaimAnswer::Holds};
    for (const Theory& theory : alike)
      why_undefined([&] {
        const ModelSet models = models_of(theory, "models", signature(theory), true, run);
        outcome.has_models = outcome.has_models || !models.empty();
        outcome.shape = hash_step(outcome.shape, shape_of(models));
      });
    return outcome;
  }

  [[nodiscard]] bool speaks_of_empty_theory() const override { return false; }

  /// A function may take a rule apart, so a piece of a body such as `not p` must not end up as a head.
  [[nodiscard]] std::function<bool(const Theories&)> admitted_for(const Theories& found) const override {
    return [this, kinds = kinds_in_heads(found)](const Theories& smaller) {
      return as_formulas_ || std::ranges::includes(kinds, kinds_in_heads(smaller));
    };
  }

  void confirm(const Theories& theories, Run& run, VerifyResult& result) const override {
    result.hypotheses = Evaluator(claim_, theories, true, run).hypotheses();
    result.status = VerifyStatus::Counterexample;
    if (ask(over_one_vocabulary(theories, claim_), run) == ClaimAnswer::Fails) return;
    result.status = VerifyStatus::Unknown;
    result.reason = "The function failed once on this theory, and not when it was asked again.";
  }

 private:
  ClaimAnswer ask(const Theories& theories, Run& run) const {
    std::vector<TheorySyntax> shown;
    shown.reserve(theories.size());
    for (const Theory& theory : theories) shown.push_back(theory_syntax(theory, as_formulas_));
    run.check();
    const ClaimAnswer answer = function_.test(shown);
    run.check();  // A function that was cut short has given no answer.
    return answer;
  }

  const Claim& claim_;
  const FunctionClaim& function_;
  const VerifyOptions& options_;
  bool as_formulas_;
};

}  // namespace

void judge(const Claim& claim, Theories theories, const VerifyOptions& options, Run& run,
           VerifyResult& result) {
  Evaluator evaluator(claim, std::move(theories), true, run);
  result.hypotheses = evaluator.hypotheses();
  if (!options.drop_hypotheses && !all_hold(result.hypotheses)) {
    result.status = VerifyStatus::NotApplicable;
    result.reason = spelled("A hypothesis fails; --drop-hypotheses tests the conclusion regardless.");
    return;
  }
  Outcome outcome = evaluator.conclusions();
  result.conclusions = std::move(outcome.conclusions);
  result.reason = outcome.inapplicable;
  if (!outcome.inapplicable.empty())
    result.status = VerifyStatus::NotApplicable;
  else
    result.status = outcome.holds ? VerifyStatus::Holds : VerifyStatus::Counterexample;
}

std::unique_ptr<Conjecture> written_conjecture(const Claim& claim, const VerifyOptions& options) {
  return std::make_unique<WrittenConjecture>(claim, options);
}

std::unique_ptr<Conjecture> function_conjecture(const Claim& claim, const FunctionClaim& function,
                                                const VerifyOptions& options, bool as_formulas) {
  return std::make_unique<FunctionConjecture>(claim, function, options, as_formulas);
}

}  // namespace smcirc
