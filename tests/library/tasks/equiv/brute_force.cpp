// Every mode of equivalence against solving both sides by brute force in every context that can matter.
#include "tasks/equiv/counterexample/solving.hpp"
#include "tasks/equiv/steps/steps.hpp"
#include "tasks/equiv/worlds.hpp"

namespace smcirc::test {
namespace {

/// The left side lacks the last statement, and the right side the first.
std::pair<std::string, std::string> sides_of(const Theory& theory) {
  if (theory.size() < 2) return {};
  return {to_text(Theory(theory.begin(), theory.end() - 1)),
          to_text(Theory(theory.begin() + 1, theory.end()))};
}

/// One for each pair (H, T): the facts H, and rules by which the atoms of T outside H derive one another.
Strings contexts_over(const Strings& atoms, bool facts_only) {
  std::vector<std::pair<std::string, Strings>> pairs(1);
  for (const std::string& atom : atoms)
    for (const auto& [facts, loop] : std::vector(pairs)) {
      pairs.emplace_back(facts + atom + ". ", loop);
      if (!facts_only) pairs.emplace_back(facts, loop).second.push_back(atom);
    }
  Strings contexts;
  for (auto& [text, loop] : pairs) {
    for (std::size_t i = 0; i < loop.size(); ++i)
      text += loop[i] + " :- " + loop[(i + 1) % loop.size()] + ". ";
    contexts.push_back(text);
  }
  return contexts;
}

bool differ_in_some(const Strings& contexts, const std::string& left, const std::string& right,
                    Semantics semantics) {
  return std::ranges::any_of(contexts, [&](const std::string& context) {
    return projected_models(input_of(left + context, semantics), Engine::Reference) !=
           projected_models(input_of(right + context, semantics), Engine::Reference);
  });
}

Outcome judged(const EquivalenceResult& result, bool differ) {
  const bool right =
      result.status == (differ ? EquivalenceStatus::NotEquivalent : EquivalenceStatus::Equivalent);
  return {right ? "" : "brute force disagrees with: " + result.established,
          differ ? "different" : "equivalent"};
}

void check_mode(int count, EquivalenceMode mode, Semantics semantics) {
  INFO(to_string(semantics));
  const Strings contexts = mode == EquivalenceMode::Ordinary
                               ? Strings{""}
                               : contexts_over({"p(1)", "p(2)", "r", "s"}, mode == EquivalenceMode::Uniform);
  for_all(
      count, {"different", "equivalent"}, [&](Generator& g) { return g.close_pair(semantics); },
      [&](const Theory& theory, std::uint32_t) -> Outcome {
        auto [left, right] = sides_of(theory);
        for (std::string* side : {&left, &right}) *side += "#universe 1, 2. r :- r, s, p(1).\n";
        const EquivalenceResult result = equivalence_of(input_of(left, semantics), input_of(right, semantics),
                                                        {.mode = mode, .fresh = 0}, deadline());
        if (result.counterexample &&
            !differ_in_some({result.counterexample->context}, left, right, semantics))
          return {"the context shows no difference", ""};
        return judged(result, differ_in_some(contexts, left, right, semantics));
      });
}

}  // namespace

TEST_CASE("Strong equivalence agrees with brute force", "[property]") {
  for (const Semantics semantics : {Semantics::Sm, Semantics::Flp, Semantics::Alog})
    check_mode(150, EquivalenceMode::Strong, semantics);
}

TEST_CASE("Uniform equivalence agrees with brute force", "[property]") {
  for (const Semantics semantics : {Semantics::Sm, Semantics::Flp, Semantics::Alog})
    check_mode(150, EquivalenceMode::Uniform, semantics);
}

TEST_CASE("Ordinary equivalence agrees with brute force", "[property]") {
  for (const Semantics semantics :
       {Semantics::Sm, Semantics::Circ, Semantics::Flp, Semantics::Alog, Semantics::Slog})
    check_mode(150, EquivalenceMode::Ordinary, semantics);
}

TEST_CASE("External equivalence agrees with brute force", "[property]") {
  const auto generate = [](Generator& g) {
    Theory theory;
    for (int n = 3 + g.below(3); n > 0; --n)
      theory.push_back(
          {g.fill(g.pick({"r", "s", "{s}", "r; s", "$p($t)", ""})), {g.fill("$l"), g.fill("$nin($t)")}});
    return theory;
  };
  const Source guide{"test.ug", "input: in/1. output: r/0. output: p/1. assumption: in(1) -> in(2)."};
  for_all(300, {"different", "equivalent"}, generate, [&](const Theory& theory, std::uint32_t) {
    auto [left, right] = sides_of(theory);
    for (std::string* side : {&left, &right}) *side += "#universe 1, 2. r :- r, p(1), in(1).\n";
    const EquivalenceResult result =
        equivalence_of(input_of(left), input_of(right), {EquivalenceMode::External, guide, 0}, deadline());
    const std::string outputs = "#show r/0. #show p/1.\n";
    return judged(result, differ_in_some({"", "in(2).", "in(1). in(2)."}, left + outputs, right + outputs,
                                         Semantics::Sm));
  });
}

TEST_CASE("Step: the entailments in two worlds hold just if no context tells the sides apart", "[property]") {
  const Strings contexts = contexts_over({"p(1)", "p(2)", "r", "s"}, false);
  for (const Semantics semantics : {Semantics::Sm, Semantics::Flp, Semantics::Alog})
    for_all(
        100, {"different", "equivalent"}, [&](Generator& g) { return g.close_pair(semantics); },
        [&](const Theory& theory, std::uint32_t) -> Outcome {
          auto [left, right] = sides_of(theory);
          for (std::string* side : {&left, &right}) *side += "#universe 1, 2. r :- r, s, p(1).\n";
          Run run(deadline(), {});
          const Sides sides({input_of(left, semantics), input_of(right, semantics)}, {}, run);
          const InTwoWorlds stated(StrongPair(sides), {}, run);
          Formulas all;
          for (std::size_t side = 0; side < 2; ++side) {
            Formulas premises = stated.u_within_p;
            for (const Known& known : stated.known.at(side)) premises.push_back(known.sentence);
            for (const Entailment& needed : stated.entailments.at(1 - side))
              all.push_back(implication(conjunction(premises), needed.conclusion));
          }
          Worlds worlds;
          const Worlds::Ground entailments = worlds.ground(all);
          const bool hold =
              std::ranges::all_of(subsets_of(worlds.atoms_of(predicates_of(conjunction(stated.u_within_p)))),
                                  [&](Bits atoms) { return holds(entailments, atoms); });
          const bool differ = differ_in_some(contexts, left, right, semantics);
          return {hold == differ ? "brute force disagrees" : "", differ ? "different" : "equivalent"};
        });
}

TEST_CASE("Solving both sides agrees with brute force, on outputs and costs", "[property]") {
  const auto generate = [](Generator& g) {
    Theory theory{{"{p(1..2); s}", {}, true}};
    for (int n = 1 + g.below(3); n > 0; --n)
      theory.push_back({g.fill(g.pick({"r", "r", "{r}", "", "q($b)", "paid($w)", "paid($w)"})),
                        {g.fill("$np($b)"), g.fill("$ns")}});
    std::swap(theory[0], theory[1]);
    theory.push_back({theory[0].head, {theory[0].body[0], g.fill("$l")}});
    return theory;
  };
  for_all(400, {"different", "equivalent"}, generate, [](const Theory& theory, std::uint32_t) -> Outcome {
    auto [left, right] = sides_of(theory);
    for (std::string* side : {&left, &right}) *side += "#universe -2..4. ";
    Run run(deadline(), {});
    const std::string costs = ":~ paid(W). [W]";
    const Sides sides({input_of(left + costs), input_of(right + costs)}, {}, run);
    const bool found =
        compare_by_solving(sides, {{Name("p"), 1}, {Name("r"), 0}}, 1, run).witness.has_value();
    const std::string seen = "cost(S) :- S = #sum{W : paid(W)}. #show cost/1. #show p/1. #show r/0.";
    const bool differ = projected_models(input_of(left + seen)) != projected_models(input_of(right + seen));
    return {found == differ ? "" : "brute force disagrees", differ ? "different" : "equivalent"};
  });
}

TEST_CASE("What is proved for all universes has no small counterexample", "[property]") {
  const Strings contexts = contexts_over({"p(1)", "p(2)", "p(3)", "r", "s"}, false);
  for_all(
      200, {"proved"}, [](Generator& g) { return g.close_pair(Semantics::Sm); },
      [&](const Theory& theory, std::uint32_t) -> Outcome {
        const auto [left, right] = sides_of(theory);
        Control control;
        control.deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(500);
        if (!equivalence_of(input_of(left), input_of(right), {}, control).all_universes)
          return {"", "not proved"};
        const std::string universe = "#universe 1..3.\n";
        return {differ_in_some(contexts, universe + left, universe + right, Semantics::Sm)
                    ? "proved, but false over 1..3"
                    : "",
                "proved"};
      });
}

}  // namespace smcirc::test
