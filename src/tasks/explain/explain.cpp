// Finds the model that a question is about, and tells whether the others agree with it.
#include <algorithm>

#include "engine/ground/ground.hpp"
#include "smcirc/explain.hpp"
#include "tasks/event_calculus/event_calculus.hpp"
#include "tasks/event_calculus/minimal_events.hpp"
#include "tasks/explain/event_reasons.hpp"
#include "tasks/explain/telling.hpp"
#include "tasks/input/load.hpp"

namespace smcirc {

namespace {

class Examination {
 public:
  Examination(Subject& subject, const Asked& asked, bool minimal_events) : subject_(subject), asked_(asked) {
    if (minimal_events) minimal_events_.emplace(subject.ground, subject.context);
  }

  Explanation answer() {
    const Ref value = asked_.why ? subject_.value_of(*asked_.why) : Ref::constant(true);
    const Ref goal = asked_.is_negated ? !value : value;
    std::optional<Valuation> model;
    if (asked_.listed) {
      Explanation checked = explain_model(subject_, *asked_.listed, model);
      if (model && minimal_events_ && !has_minimal_events(*model))
        return {ExplainStatus::NotMinimal, "This is a model, but another has only some of its events."};
      if (!asked_.why || !model) return checked;
    } else if (!(model = model_with(goal)) && (!asked_.why || !(model = model_with(!goal)))) {
      return explain_inconsistency(subject_);
    }
    if (asked_.why) return about_atom(*asked_.why, *model);
    return {ExplainStatus::Satisfiable,
            spelled("The theory has a model, so nothing clashes. --why ATOM explains an atom of it."),
            {},
            subject_.shown_atoms(*model)};
  }

 private:
  std::optional<Valuation> model_with(const Refs& literals) {
    if (!search_) search_.emplace(subject_.ground, subject_.ground.blocks, subject_.context);
    const bool found = minimal_events_ ? minimal_events_->find(*search_, literals) : search_->find(literals);
    return found ? std::optional(search_->model()) : std::nullopt;
  }
  std::optional<Valuation> model_with(Ref literal) { return model_with(Refs{literal}); }

  bool has_minimal_events(const Valuation& model) {
    Refs same;
    for (AtomId atom = 0; atom < subject_.ground.atoms.size(); ++atom)
      same.push_back(model.atom(atom) ? Ref::of_atom(atom) : !Ref::of_atom(atom));
    return model_with(same).has_value();
  }

  Explanation why_false(Symbol atom, Valuation& model, bool in_every_model) {
    const Predicate predicate{atom.name(), atom.arguments().size()};
    const bool is_free = !minimized_predicates(subject_.theory).contains(predicate);
    Explanation result =
        (is_free && !is_about_events(atom) ? explain_exclusion(subject_, atom, model) : std::nullopt)
            .value_or(Explanation());
    result.status = ExplainStatus::AtomIsFalse;
    std::string fact = to_string(atom) + (in_every_model && !asked_.listed ? " is false in every model."
                                                                           : " is false in this model.");

    result.summary = result.summary.empty() ? fact : fact + " " + result.summary;
    return result;
  }

  [[nodiscard]] bool is_about_events(Symbol atom) const {
    return role_in_calculus(subject_.theory, {atom.name(), atom.arguments().size()}) != CalculusRole::None;
  }

  Explanation about_atom(Symbol atom, Valuation& model) {
    const Ref value = subject_.value_of(atom);
    const bool is_true = model.holds(value);
    std::optional<Valuation> other = model_with(is_true ? !value : value);
    Explanation result = is_true ? explain_atom(subject_, atom, model) : why_false(atom, model, !other);
    result.in_every_model = !other;
    result.model = subject_.shown_atoms(model);
    if (other) result.other_model = subject_.shown_atoms(*other);
    if (other && result.status == ExplainStatus::Forced) result.headline = "FORCED IN THIS MODEL";
    result.is_about_events = is_about_events(atom);
    if (result.is_about_events && is_true)
      result.summary = to_string(atom) + (other ? " is true in this model." : " is true in every model.");
    if (asked_.is_negated) {
      if (is_true && !result.is_about_events) result.summary.insert(0, to_string(atom) + " is true. ");
      result.status = is_true ? ExplainStatus::AtomIsFalse : ExplainStatus::NegationHolds;
      result.headline.clear();
    }
    if (result.is_about_events || (!is_true && result.statements.empty()))
      result.story = story_about(atom, model, asked_.is_negated || !is_true);
    const auto timeline = [&](Valuation& of) {
      return timeline_of(
          subject_.ground, [&](Ref f) { return of.holds(f); }, subject_.theory);
    };
    if (result.is_about_events) result.timeline = timeline(model);
    if (result.is_about_events && other) result.other_timeline = timeline(*other);
    return result;
  }

  std::vector<StoryLine> story_about(Symbol atom, Valuation& model, bool unwanted) {
    const auto rivals_have = [&](Ref f) { return model_with(f).has_value(); };
    const Reason reason = uses_calculus(subject_.theory)
                              ? EventReasonFinder(subject_, model, rivals_have).explain(atom, unwanted)
                              : ReasonFinder(subject_, model, rivals_have).explain(atom, unwanted);
    return story_of(reason, subject_.theory, minimal_events_ ? Rivals::WithMinimalEvents : Rivals::All);
  }

  Subject& subject_;
  const Asked& asked_;
  std::optional<Search> search_;
  std::optional<MinimalEvents> minimal_events_;
};

bool says_no_model(ExplainStatus status) {
  return status == ExplainStatus::NoClassicalModel || status == ExplainStatus::NoStableModel ||
         status == ExplainStatus::NoModel;
}

Explanation examine(Theory& theory, const ExplainOptions& options, Run& run) {
  if (!theory.costs.empty())
    run.warn("ignored", theory.costs[0].where, "explain is about all models, whatever they cost");
  if (options.minimal_events && std::ranges::none_of(signature(theory), [](const Predicate& p) {
        return role_of(p) == TimelineRole::Happens;
      }))
    fail({}, "minimal sets of events need a predicate happens/2");
  Asked asked(options, theory, run);
  // A closed atom is explained from the definitions alone.
  const bool is_closed =
      asked.why && theory.closed.contains({asked.why->name(), asked.why->arguments().size()});
  const Theory definitions = is_closed ? theory_of(theory.definitions, Semantics::Sm) : Theory();
  if (is_closed) asked.listed.reset();
  Symbols mentioned = asked.listed.value_or(Symbols());
  if (asked.why) mentioned.push_back(*asked.why);
  Subject subject(is_closed ? definitions : theory, mentioned, run);
  asked.check_sorts(subject);
  const Run::Activity activity(run, [] { return "looking for an explanation"; });
  Explanation result = Examination(subject, asked, options.minimal_events && !is_closed).answer();
  if (is_closed) result.model.reset();
  if (is_closed && !result.story.empty())
    result.summary = to_string(*asked.why) + " is closed, and its rules do not derive it.";
  if (!subject.caveat.empty()) result.summary = subject.caveat + " " + result.summary;
  return result;
}

}  // namespace

Explanation explain(const Input& input, const ExplainOptions& options, const Control& control) {
  Run run(control, input.limits);
  try {
    ReadOptions reading;
    if (options.horizon)
      try_horizons(*options.horizon, [&](const ReadOptions& tried, std::int64_t /*value*/) {
        reading = tried;
        Run quiet = run.quiet();
        const Theory theory = checked_theory(input, quiet, tried);
        GroundTheory made = ground(theory, {}, quiet);
        Effort effort;
        return Search(made, made.blocks, {quiet, effort}).find();
      });
    Theory theory = checked_theory(input, run, reading);
    Explanation result = examine(theory, options, run);
    if (const std::string hint =
            says_no_model(result.status) ? want_of_time(input, reading, theory, run) : "";
        !hint.empty())
      result.summary = hint + " " + result.summary;
    if (reading.horizon) result.horizon = reading.horizon->second;
    return result;
  } catch (const Undecided& undecided) {
    return {ExplainStatus::Unknown, undecided.what()};
  }
}

}  // namespace smcirc
