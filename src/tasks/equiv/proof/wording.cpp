#include "tasks/equiv/proof/wording.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "language/logic/text.hpp"
#include "tasks/equiv/citation.hpp"
#include "tasks/equiv/sides.hpp"

namespace smcirc {
namespace {

std::string listed(const Predicates& predicates) {
  return joined(predicates, ", ",
                [](const Predicate& p) { return p == shown_predicate() ? "what is shown" : to_string(p); });
}

std::string movement_of(const Measure& measure) {
  const auto level = [](const auto& entry) {
    return fmt::format("argument {} of {}", entry.second + 1, to_string(entry.first));
  };
  return joined(measure.levels, ", ", level) + (measure.falls ? " falls" : " rises") + " from head to body";
}

std::string support_claim(const Predicates& predicates, std::size_t target) {
  return fmt::format("each atom of {} has a rule on the {} side that derives it", listed(predicates),
                     side_word(target));
}

}  // namespace

GoalWording wording_of(const Entailment& entailment, std::size_t source, const Measure& measure) {
  using Kind = Entailment::Kind;
  const std::size_t target = 1 - source;
  const Annotation& origin = entailment.origin;
  const std::string cited = citation(origin.where);
  const std::string entails = fmt::format("the {} side entails {}", side_word(source), cited);
  const std::string lemma = "lemma" + (origin.name.empty() ? "" : "-" + origin.name);
  const std::string first = entailment.about.empty() ? "" : entailment.about.begin()->name.text();
  switch (entailment.kind) {
    case Kind::Rule: return {"rule", entails};
    case Kind::Spec: return {"spec-" + origin.name, entails};
    case Kind::Costs: return {"costs", "each model costs the same on both sides"};
    case Kind::Lemma: return {lemma, cited};
    case Kind::LemmaBase: return {lemma + "-base", "the base case of " + cited};
    case Kind::LemmaStep: return {lemma + "-step", "the inductive step of " + cited};
    case Kind::Support: return {"support-" + first, support_claim(entailment.about, target)};
    case Kind::Tightness: return {"tightness-" + first, movement_of(measure) + ", towards a bound"};
    case Kind::Induction:
      return {"induction-" + first, "by induction, " + support_claim(entailment.about, target)};
    case Kind::Minimality: break;
  }
  return {"minimality-" + first,
          fmt::format("a subset of {} that is closed under the {} side's rules is closed under the {} side's",
                      listed(entailment.about), side_word(target), side_word(source))};
}

std::string method_of(const StabilityArgument& argument, const Transfer& transfer, bool is_recursive) {
  using Method = StabilityArgument::Method;
  const std::size_t source = &transfer.source == transfer.pair.sides.data() ? 0 : 1;
  const std::string about = listed(argument.about);
  const std::string on_target = fmt::format("On the {} side, {} is", side_word(1 - source), about);
  switch (argument.method) {
    case Method::Sharing:
      if (!is_recursive || transfer.target.program.has_more_for(argument.about, transfer.source.program))
        return {};
      return "Both sides have the same recursive rules for " + about + ".";
    case Method::Completion: return on_target + " tight, so its completion says what it is.";
    case Method::LocalTightness: return on_target + " locally tight: " + movement_of(argument.measure) + ".";
    case Method::Induction:
      return fmt::format("By induction on the {} side's recursion, {}.", side_word(source),
                         support_claim(argument.about, 1 - source));
    case Method::Minimality: break;
  }
  return fmt::format("What is closed under the {} side's rules for {} is closed under the {} side's.",
                     side_word(1 - source), about, side_word(source));
}

std::string method_of_lemma(const AnnotatedFormula& lemma) {
  const Place place = place_of(lemma.where);
  return fmt::format("The lemma at {}:{} is proved{}.", place.file, place.line,
                     lemma.role == "lemma" ? "" : " by induction");
}

std::vector<std::string> preparation_of(const ProofPair& pair, const std::map<Predicate, Name>& partners) {
  std::vector<std::string> lines;
  std::vector<std::string> matches;
  for (const auto& [right, name] : partners) {
    const Predicate left{name, right.arity};
    const Predicate written = pair.sides[1].as_written(right);
    if (!name.is_internal())
      matches.push_back(to_string(left) + (written == left ? "" : " with " + to_string(written)));
  }
  if (!matches.empty()) lines.push_back("Private predicates matched: " + joined(matches, ", ") + ".");
  const auto common = std::ranges::count_if(pair.sides[0].program.rules(), [&](const ProofRule& rule) {
    return rule.where.file != nullptr && pair.sides[1].program.has(rule);
  });
  if (common > 0)
    lines.push_back(fmt::format("Set aside: {} rule{} that both sides have, up to names and order.", common,
                                common == 1 ? "" : "s"));
  for (std::size_t side = 0; side < 2; ++side)
    if (const Predicates& own = pair.sides.at(side).own; !own.empty())
      lines.push_back(
          fmt::format("Determined by the {} side's rules, without choice or recursion through negation: {}.",
                      side_word(side), listed(own)));
  if (!pair.sides[0].costs.empty() || !pair.sides[1].costs.empty())
    lines.emplace_back("The costs are compared at each priority.");
  return lines;
}

std::string open_goals_sentence(std::vector<std::string> names) {
  constexpr std::size_t most_named = 5;
  const std::size_t count = names.size();
  names.resize(std::min(count, most_named));
  if (count == 0) return {};
  return fmt::format("The obligation{} {}{} {} open.", count == 1 ? "" : "s", joined(names, ", "),
                     count > most_named ? fmt::format(" and {} more", count - most_named) : "",
                     count == 1 ? "is" : "are");
}

}  // namespace smcirc
