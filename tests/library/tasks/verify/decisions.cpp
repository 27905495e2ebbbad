// Claims with a formula, and the definitions of their families.

#include <tuple>

#include "support/property.hpp"

namespace smcirc::test {
namespace {

Source claim_with(const std::string& family, const std::string& entries) {
  return {"c.claim", "format: 2\nfamily: " + family + "\n" + entries + "\n"};
}

VerifyResult decided(const Source& claim, std::size_t atoms, std::size_t rules) {
  VerifyOptions options;
  options.atoms = atoms;
  options.rules = rules;
  return verify_within_bounds(claim, options, deadline());
}

/// That exactly these sets of the atoms a, b and c have the property, which speaks of t.
std::string exactly(const std::string& property, const Models& expected) {
  std::string cases = "false";
  for (const std::string& model : expected) {
    cases += " | true";
    for (const std::string atom : {"a", "b", "c"})
      cases += std::string(" & ") + (contains(model, atom) ? "t(" : "not t(") + atom + ")";
  }
  return "formula: ![t(atom)]:(" + property + " <-> " + cases + ")";
}

Theory small_program(Generator& random, const Strings& heads, const Strings& items) {
  Theory theory{{"#defined a/0, b/0, c/0", {}, true}};
  for (int i = random.below(4); i >= 0; --i) {
    Statement& rule = theory.emplace_back(Statement{random.pick(heads), {}, false});
    for (int j = random.below(3); j > 0; --j)
      rule.body.push_back(random.pick({"a", "b", "c", "not a", "not b", "not c"}));
    if (!items.empty()) rule.body.push_back(random.pick(items));
  }
  return theory;
}

Outcome notions_agree(const std::string& family, const std::string& text,
                      const std::vector<std::pair<std::string, std::string>>& notions) {
  for (const auto& [property, other] : notions) {
    const Source claim = claim_with(family, exactly(property, models(input_of(other), Engine::Reference)));
    if (verify_example(claim, input_of(text), {}, deadline()).status != VerifyStatus::Holds)
      return {property + " differs", ""};
  }
  return {};
}

/// By the alternating fixpoint: the true atoms, and those that are not false.
std::pair<std::string, std::string> well_founded_model(const Theory& program) {
  const auto least_of_reduct = [&](const std::string& by) {
    Theory reduct;
    for (Statement rule : program) {
      const auto negated = [](const std::string& literal) { return literal.starts_with("not "); };
      if (std::ranges::any_of(rule.body,
                              [&](const std::string& l) { return negated(l) && contains(by, l.substr(4)); }))
        continue;
      std::erase_if(rule.body, negated);
      reduct.push_back(std::move(rule));
    }
    return *models(input_of(to_text(reduct)), Engine::Reference).begin();
  };
  std::string lower;
  for (int i = 0; i < 3; ++i) lower = least_of_reduct(least_of_reduct(lower));
  return {lower, least_of_reduct(lower)};
}

}  // namespace

TEST_CASE("The words about propositional programs mean what the reference engine computes", "[property]") {
  const auto generate = [](Generator& g) {
    return small_program(g, {"a", "b", "c", "a; b", "b; c", "a; b; c", "#false"}, {});
  };
  for_all(100, {}, generate, [](const Theory& theory, std::uint32_t) {
    const std::string text = to_text(theory);
    const auto as = [&](const char* form) {
      return translate(input_of(text), form, deadline()).text.value_or("unknown");
    };
    const Analysis analysis = analyze(input_of(text), deadline());
    const bool tight =
        std::ranges::find(analysis.properties, "tight", &Property::name)->value.value_or(false);
    return notions_agree("propositional-programs", text,
                         {{"stable(t)", text},
                          {"model(t)", "#semantics classical." + text},
                          {"minimal(t)", "#semantics circ." + text},
                          {"supported(t)", as("completion")},
                          {"#sm[shifted(t); t/1]", as("shift")},
                          {"ht_model(t, t) & not ?[h(atom)]:(h subset t & ht_model(h, t))", text},
                          {"model(t) & ![l(atom)]:(loop(l) -> loop_formula(l, t))", text},
                          {"tight", tight ? "{a; b; c}." : "#false."}});
  });
  for_all(
      100, {},
      [](Generator& g) {
        return small_program(g, {"a", "b", "c"}, {});
      },
      [](const Theory& theory, std::uint32_t) {
        const auto [lower, upper] = well_founded_model(theory);
        const auto facts = [](const std::string& atoms) {
          std::string text;
          for (const char atom : atoms) text += atom == ' ' ? "" : std::string{atom, '.'};
          return text;
        };
        return notions_agree("propositional-programs", to_text(theory),
                             {{"t = {A : atom(A) & well_founded_true(A)}", facts(lower)},
                              {"t = {A : atom(A) & not well_founded_false(A)}", facts(upper)}});
      });
}

TEST_CASE("The words about counting programs and clause sets do too", "[property]") {
  const Strings counts{"1 {a; b}", "2 {a; not b; c}", "not 1 {not a}", "not 2 {b; c}", "1 {not c; b}", "c"};
  for_all(
      100, {},
      [&](Generator& g) {
        return small_program(g, {"a", "b", "c", "a; b", "#false"}, counts);
      },
      [](const Theory& theory, std::uint32_t) {
        const std::string text = to_text(theory);
        return notions_agree("counting-programs", text,
                             {{"stable(t)", text},
                              {"flp(t)", "#semantics flp." + text},
                              {"minimal(t)", "#semantics circ." + text}});
      });
  for_all(
      100, {},
      [](Generator& g) {
        return small_program(g, {"a", "b; c", "a; not b", "#false"}, {});
      },
      [](const Theory& theory, std::uint32_t seed) {
        const std::string lists = Generator(seed).pick({"a/0", "a/0; b/0", "b/0, c/0; a/0", "a/0, b/0, c/0"});
        const std::string text = "#begin circ(" + lists + ").\n" + to_text(theory) + "#end.";
        return notions_agree("clause-sets", text, {{"circumscribed(t)", text}});
      });
}

TEST_CASE("Each bundled claim with a formula is decided") {
  for (const ClaimSummary& claim : bundled_claims()) {
    INFO(claim.name);
    if (claim.schematic)
      CHECK(decided(bundled_claim(claim.name).value_or(Source()), 3, 3).status ==
            (claim.name == "cautious-monotony" ? VerifyStatus::Counterexample : VerifyStatus::Holds));
  }
}

TEST_CASE("A counterexample is the smallest, and fails when it is read back") {
  const std::vector<std::tuple<std::string, std::string, std::size_t>> cases{
      {"propositional-programs", "![t(atom)]:(stable(t) <-> supported(t))", 2},
      {"propositional-programs", "![t(atom)]:(stable(t) <-> #sm[shifted(t); t/1])", 5},
      {"counting-programs", "![t(atom)]:(stable(t) <-> flp(t))", 2},
      {"clause-sets", "![t(atom)]:(minimal_in(minimized, {A : #false}, t) -> circumscribed(t))", 3},
      // These tell a rule from a copy of it, so that they hold of the most rules says nothing of fewer.
      {"propositional-programs", "not (card{R : rule(R)} = 6 & card{A : atom(A)} = 3)", 9},
      {"propositional-programs",
       "not (card{A : atom(A)} = 3 & ?[s(rule)]:(card{R : s(R)} = 6 & rule subseteq s))", 9}};
  for (const auto& [family, formula, size] : cases) {
    INFO(formula);
    const Source claim = claim_with(family, "formula: " + formula);
    const DecisionReport report = decided(claim, 3, 7).decision.value_or(DecisionReport());
    CHECK(report.atoms + report.rules == size);
    CHECK(report.confirmed);
    CHECK(verify_example(claim, input_of(report.counterexample), {}, deadline()).status ==
          VerifyStatus::Counterexample);
  }
}

TEST_CASE("Fewer rules are tried too wherever a formula can tell a rule from its copy") {
  // Each holds of one rule and not of two. Sizes up to 8 are always tried, so there are 8 atoms.
  const std::vector<std::pair<std::string, std::string>> cases{
      {"equation", "![R,S]:(rule(R) & rule(S) -> R = S)"},
      {"count", "card{R : rule(R)} = 1"},
      {"repeated variable", "{R,R : rule(R)} = {R,S : rule(R) & rule(S)}"},
      {"bound predicate", "![s(rule)]:(?[R]:s(R) -> rule subseteq s)"},
      {"name", "not rule(r2)"},
      {"order", "not ?[R,S]:(rule(R) & rule(S) & R < S)"},
      {"universe", "card{X : X = X} = 9"}};
  for (const auto& [means, one_rule] : cases) {
    INFO(means);
    const Source claim = claim_with("propositional-programs",
                                    "formula: not (card{A : atom(A)} = 8 & ?[R]:rule(R) & " + one_rule + ")");
    const VerifyResult result = decided(claim, 8, 2);
    CHECK(result.status == VerifyStatus::Counterexample);
    CHECK(result.decision.value_or(DecisionReport()).rules == 1);
  }
}

TEST_CASE("A predicate that describes the theory is no sort") {
  for (const char* entries : {"formula: ![t(minimized)]:![A]:not t(A)",
                              "define: unused := ?[t(minimized)]:true\nformula: ![A]:not minimized(A)"})
    CHECK(contains(error_of([&] { decided(claim_with("clause-sets", entries), 2, 2); }),
                   "minimized/1 differs from theory to theory, so it is no sort"));
}

TEST_CASE("A verdict within bounds covers what it says") {
  const Source met = claim_with(
      "counting-programs", "formula: ![R]:(rule(R) & ![A]:(atom(A) -> counted(R,A)) -> enough(R, atom))");
  const VerifyResult result = decided(met, 2, 2);
  CHECK(result.status == VerifyStatus::Counterexample);
  CHECK(contains(result.decision.value_or(DecisionReport()).counterexample, ":- 2 {a}."));
  const std::string text =
      to_text(decided(claim_with("counting-programs", "formula: ?[A]:atom(A)"), 2, 1), {});
  CHECK(contains(text, "without one the formula fails"));
  CHECK(contains(text, "up to one more than its theory has atoms"));
}

TEST_CASE("A part of a program stays the same while its stable models are sought") {
  // For t = {a} the part is the whole program, and t is stable for `a.` but not for `a :- a.`
  const std::string formula = "formula: ![t(atom)]:(stable_of({R : ?[A]:(head(R,A) & t(A))}, t) -> not t(a))";
  const Source claim = claim_with("propositional-programs", formula);
  CHECK(decided(claim, 1, 1).status == VerifyStatus::Counterexample);
  CHECK(verify_example(claim, input_of("a.")).status == VerifyStatus::Counterexample);
  CHECK(verify_example(claim, input_of("a :- a.")).status == VerifyStatus::Holds);
}

TEST_CASE("A formula is decided of the example as it is written") {
  const std::vector<std::tuple<std::string, std::string, std::string, VerifyStatus>> cases{
      {"propositional-programs", "tight", "p(X) :- q(X). q(X) :- p(X). f(1..13).",
       VerifyStatus::Counterexample},
      {"propositional-programs", "?[X]:(atom(X) & rule(X))", "r1.", VerifyStatus::Counterexample},
      {"counting-programs", "![t(atom)]:(stable(t) -> not t(c))", "b. c :- #count{1:a; 2:b; 1:b} >= 2.",
       VerifyStatus::NotApplicable},
      {"counting-programs", "![t(atom)]:(stable(t) -> not t(c))", "b. c :- #count{1:b; 2:a; 1:b} >= 1.",
       VerifyStatus::Counterexample},
      {"counting-programs", "![R]:not bound(R,100)", "a :- 100 {a}.", VerifyStatus::Counterexample}};
  for (const auto& [family, formula, example, status] : cases) {
    INFO(example);
    CHECK(
        verify_example(claim_with(family, "formula: " + formula), input_of(example), {}, deadline()).status ==
        status);
  }
}

TEST_CASE("A mistake in a claim's formula is placed in the claim file") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"formula: tigth -> normal",
       "c.claim:3:10: error: the family propositional-programs has no word tigth/0; did you mean tight?"},
      {"formula: stable(t)", "bind it"},
      {"define: f(u/1) :=\n  u(X)\nformula: f(atom)", "c.claim:4:5: error: the variable X is free"},
      {"define: f := normal. tight\nformula: f", "c.claim:3:20: error: an entry holds one formula"},
      {"formula: normal &", "c.claim:3:18: error: expected a formula"},
      {"hypothesis: tight\nformula: normal", "c.claim:3:13"}};
  for (const auto& entry : cases) {
    const std::string error =
        error_of([&] { decided(claim_with("propositional-programs", entry.first), 1, 1); });
    INFO(error);
    CHECK(contains(error, entry.second));
  }
  CHECK(verify_example(claim_with("propositional-programs", "formula: normal"), input_of("{a}.")).status ==
        VerifyStatus::NotApplicable);
}

}  // namespace smcirc::test
