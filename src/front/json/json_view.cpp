#include "json_view.hpp"

#include <nlohmann/json.hpp>
#include <utility>

namespace smcirc::views {
namespace {

using Json = nlohmann::ordered_json;

/// A file's name need not be UTF-8.
std::string dumped(const Json& value, int indent) {
  return value.dump(indent, ' ', false, Json::error_handler_t::replace);
}

Json json_of(const Place& place) {
  if (place.file.empty()) return nullptr;
  return {{"File", place.file}, {"Line", place.line}, {"Column", place.column}, {"Text", place.text}};
}

Json json_of(const CitedStatement& statement) {
  return {{"Place", json_of(statement.place)}, {"Instance", statement.instance}};
}

Json json_of(const Timeline& timeline) {
  Json points = Json::array();
  for (const Timepoint& point : timeline.timepoints)
    points.push_back({{"Time", point.time},
                      {"Holds", point.holding},
                      {"Released", point.released},
                      {"Happens", point.events}});
  return points;
}

Json json_of(const Statistics& s) {
  return {{"Atoms", s.atoms},
          {"Rules", s.rules},
          {"Candidates", s.candidates},
          {"Refinements", s.refinements},
          {"Z3Calls", s.z3_calls},
          {"CadicalCalls", s.cadical_calls},
          {"Races", s.races}};
}

class JsonView final : public View {
 public:
  explicit JsonView(const options::Request& request) : request_(request) {}

  // The witnesses are streamed, so their frame is written as text.
  std::string model(const Model& model, std::size_t /*number*/) override {
    std::string text = up_to_call(model.call + 1);
    text += std::exchange(listing_, true) ? ",\n" : "\n      \"Witnesses\": [\n";
    return text + "        " + dumped(witness(model), -1);
  }

  std::string result(const Result& result) override {
    return std::visit([this](const auto& one) { return this->text_of(one); }, result);
  }

  std::string after_error() override { return calls_ > 0 ? unknown("an error ended the run") : ""; }

  std::string unknown(const std::string& reason) override {
    return request_.command == options::Command::Solve
               ? close_listing({{"Result", "UNKNOWN"}, {"Reason", reason}}, 1)
               : whole(Json::object(), reason);
  }

 private:
  std::string text_of(const SolveResult& result) {
    Json models{{"Number", result.models}, {"More", result.more ? "yes" : "no"}};
    if (!result.costs.empty())
      models.update({{"Optimum", result.optimal_models > 0 ? "yes" : "no"},
                     {"Optimal", result.optimal_models},
                     {"Costs", result.costs}});
    Json rest{{"Result", to_string(result.status)}, {"Models", models}, {"Calls", result.calls}};
    if (result.horizon) rest["Horizon"] = *result.horizon;
    add_ending(rest, result.reason, result.statistics);
    return close_listing(rest, result.calls);
  }

  std::string text_of(const QueryResult& result) {
    Json out{{"Result", to_string(result.status)}, {"Scope", result.scope}};
    if (result.countermodel) out["Countermodel"] = witness(*result.countermodel);
    if (!result.new_individuals.empty()) out["NewIndividuals"] = result.new_individuals;
    add_ending(out, result.reason, result.statistics);
    return whole(out);
  }

  std::string text_of(const Comparison& table) {
    Json out{{"Semantics", Json::array()}, {"Inapplicable", Json::object()}, {"Models", Json::array()}};
    for (const Comparison::Column& column : table.columns) {
      out["Semantics"].push_back(column.label);
      if (!column.inapplicable.empty()) out["Inapplicable"][column.label] = column.inapplicable;
    }
    for (const Comparison::Row& row : table.rows) {
      Json accepted = Json::object();
      for (std::size_t i = 0; i < table.columns.size(); ++i) {
        const std::optional<bool> accepts = table.accepts(i, row);
        accepted[table.columns[i].label] = accepts ? Json(*accepts) : Json(nullptr);
      }
      out["Models"].push_back({{"Value", row.atoms}, {"Accepted", accepted}});
    }
    return whole(out, table.reason);
  }

  std::string text_of(const EquivalenceResult& result) {
    Json out{{"Result", to_string(result.status)},
             {"Scope", scope_of(result)},
             {"Established", result.established},
             {"Sizes", result.sizes},
             {"Inputs", result.inputs},
             {"Outputs", result.outputs},
             {"Placeholders", result.placeholders},
             {"Assumed", result.assumed}};
    if (!result.fault.empty()) out["Fault"] = result.fault;
    if (!result.argument.empty()) out["Argument"] = result.argument;
    for (const Obligation& obligation : result.obligations)
      out["Obligations"].push_back({{"Name", obligation.name},
                                    {"Description", obligation.description},
                                    {"Status", to_string(obligation.status)}});
    if (!result.assumed_guide.empty()) out["AssumedGuide"] = result.assumed_guide;
    if (const std::optional<Counterexample>& found = result.counterexample) {
      if (!found->costs.empty()) out["Costs"] = found->costs;
      if (found->other_costs) out["OtherCosts"] = *found->other_costs;
      out.update(
          {{"Context", found->context}, {"Model", found->model}, {"OnlyIn", to_string(found->only_in)}});
      if (const std::optional<HereAndThere>& pair = found->pair)
        out.update({{"Here", pair->here},
                    {"There", pair->there},
                    {"Violated", to_string(pair->violated)},
                    {"Statement", json_of(CitedStatement{pair->statement, pair->instance})}});
    }
    return whole(out);
  }

  std::string text_of(const std::vector<ClaimSummary>& claims) {
    Json list = Json::array();
    for (const ClaimSummary& claim : claims) list.push_back(summary(claim));
    return whole({{"Claims", list}});
  }

  std::string text_of(const VerifyResult& result) {
    Json out{{"Result", to_string(result.status)},
             {"Scope", result.scope()},
             {"Claim", summary(result.claim)},
             {"Hypotheses", Json::array()},
             {"Conclusions", Json::array()}};
    for (const HypothesisResult& h : result.hypotheses)
      out["Hypotheses"].push_back(
          {{"Name", h.name}, {"Holds", h.holds}, {"Reason", h.reason}, {"Place", json_of(h.place)}});
    for (const ConclusionResult& c : result.conclusions) {
      Json sides = Json::array();
      for (const ClaimSide& side : c.sides)
        sides.push_back({{"Expression", side.expression}, {"Models", side.models}});
      out["Conclusions"].push_back(
          {{"Text", c.text}, {"Holds", c.holds}, {"Sides", sides}, {"Reason", c.reason}});
    }
    if (const auto& search = result.search) {
      out["Search"] = {{"Generated", search->generated},
                       {"Tried", search->tried},
                       {"WithModels", search->with_models},
                       {"CompleteSize", search->complete_size},
                       {"Seconds", search->seconds}};
      if (!search->counterexample.empty()) out["Counterexample"] = search->counterexample;
    }
    if (const auto& decision = result.decision) {
      out["Decision"] = {{"Atoms", decision->atoms},
                         {"Rules", decision->rules},
                         {"DecidedSize", decision->decided_size},
                         {"Witnesses", decision->witnesses},
                         {"Confirmed", decision->confirmed},
                         {"Seconds", decision->seconds}};
      if (!decision->counterexample.empty()) out["Counterexample"] = decision->counterexample;
    }
    if (!result.reason.empty()) out["Reason"] = result.reason;
    return whole(out);
  }

  std::string text_of(const Analysis& analysis) {
    Json out{{"Properties", Json::object()},
             {"Reasons", Json::object()},
             {"SplittingSets", analysis.splitting_sets},
             {"AllSplittingSets", analysis.all_splitting_sets},
             {"DependencyGraph", analysis.dependency_graph}};
    for (const Property& property : analysis.properties) {
      out["Properties"][property.name] = property.value ? Json(*property.value) : Json(nullptr);
      if (!property.reason.empty())
        out["Reasons"][property.name] = {{"Reason", property.reason}, {"Place", json_of(property.place)}};
    }
    return whole(out, analysis.unknown);
  }

  std::string text_of(const TranslationResult& result) {
    return whole({{"Form", request_.form}, {"Text", result.text.value_or("")}}, result.reason);
  }

  std::string text_of(const Explanation& explanation) {
    Json out{{"Result", to_string(explanation.status)},
             {"Summary", explanation.summary},
             {"Statements", Json::array()}};
    for (const CitedStatement& statement : explanation.statements)
      out["Statements"].push_back(json_of(statement));
    for (const DerivationStep& step : explanation.steps)
      out["Steps"].push_back(
          {{"Atom", step.atom}, {"Rule", json_of(step.rule)}, {"Premises", step.premises}});
    if (!explanation.unfounded.empty()) out["Unfounded"] = explanation.unfounded;
    if (explanation.smaller) out["Smaller"] = *explanation.smaller;
    if (explanation.model) out["Model"] = *explanation.model;
    for (const StoryLine& line : explanation.story)
      out["Story"].push_back({{"Depth", line.depth}, {"Text", line.text}, {"Source", json_of(line.source)}});
    if (explanation.in_every_model) out["InEveryModel"] = *explanation.in_every_model;
    if (explanation.other_model) out["OtherModel"] = *explanation.other_model;
    if (explanation.horizon) out["Horizon"] = *explanation.horizon;
    if (explanation.timeline) out["Timeline"] = json_of(*explanation.timeline);
    return whole(out);
  }

  static Json summary(const ClaimSummary& claim) {
    return {{"Name", claim.name}, {"Source", claim.source}, {"Statement", claim.statement}};
  }

  [[nodiscard]] Json witness(const Model& model) const {
    Json out{{"Value", model.atoms}};
    if (!model.costs.empty()) out.update({{"Costs", model.costs}, {"Optimal", model.optimal}});
    if (!model.timeline || !request_.solve.timeline.value_or(true)) return out;
    out["Timeline"] = json_of(*model.timeline);
    return out;
  }

  [[nodiscard]] std::string opening() const {
    return "{\n  \"Solver\": " + dumped("smcirc version " + version(), -1) + ",\n  \"Input\": " +
           dumped(request_.files.empty() ? Json::array({"stdin"}) : Json(request_.files), -1) +
           ",\n  \"Call\": [\n    {";
  }

  std::string end_of_call() {
    return std::string(std::exchange(listing_, false) ? "\n      ]" : "") + "\n    }";
  }

  /// Opens the object for that call, after those for the earlier ones.
  std::string up_to_call(std::size_t number) {
    std::string text;
    for (; calls_ < number; ++calls_) text += calls_ == 0 ? opening() : end_of_call() + ",\n    {";
    return text;
  }

  std::string close_listing(const Json& rest, std::size_t calls) {
    const std::string opened = up_to_call(calls);
    calls_ = 0;
    return opened + end_of_call() + "\n  ]," + dumped(rest, 2).substr(1) + "\n";
  }

  void add_ending(Json& out, const std::string& reason, const Statistics& statistics) const {
    if (!reason.empty()) out["Reason"] = reason;
    out["Time"] = {{"Total", statistics.ground_seconds + statistics.solve_seconds},
                   {"Ground", statistics.ground_seconds},
                   {"Solve", statistics.solve_seconds}};
    if (request_.statistics) out["Stats"] = json_of(statistics);
  }

  static std::string whole(Json out, const std::string& why_unknown = {}) {
    if (!why_unknown.empty()) out.update({{"Result", "UNKNOWN"}, {"Reason", why_unknown}});
    return dumped(out, 2) + "\n";
  }

  const options::Request& request_;
  bool listing_ = false;
  std::size_t calls_ = 0;
};

}  // namespace

std::unique_ptr<View> json_view(const options::Request& request) {
  return std::make_unique<JsonView>(request);
}

}  // namespace smcirc::views
