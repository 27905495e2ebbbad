// Each step of the proof alone, against brute force over two members. Each generator aims at the step's side
// conditions: with any one of them waived, the same test must find a failure.
#include <sstream>

#include "engine/prover/prover.hpp"
#include "language/logic/first_order.hpp"
#include "tasks/equiv/steps/stability.hpp"
#include "tasks/equiv/steps/steps.hpp"
#include "tasks/equiv/steps/universe.hpp"
#include "tasks/equiv/worlds.hpp"
#include "tasks/input/load.hpp"

namespace smcirc::test {
namespace {

using StepCheck = std::function<Outcome(const Theory&, const Conditions&)>;

/// The property holds wherever the step applies, and fails for some theory once a condition is waived.
void check_step(int count, const Strings& kinds, const std::function<Theory(Generator&)>& generate,
                const StepCheck& check, const std::vector<Condition>& conditions) {
  const auto outcome = [&](const Theory& theory, const Conditions& asked) -> Outcome {
    try {
      return check(theory, asked);
    } catch (const FailedCondition&) {
      return {"", "refused"};
    }
  };
  for_all(count, kinds, generate, [&](const Theory& theory, std::uint32_t) { return outcome(theory, {}); });
  for (const Condition condition : conditions) {
    bool has_failed = false;
    for (std::uint32_t seed = 1; seed <= 4000 && !has_failed; ++seed) {
      Generator generator(seed);
      has_failed = !outcome(generate(generator), Conditions(condition)).failure.empty();
    }
    INFO("the generator should reach the case that " << failure_of(condition));
    CHECK(has_failed);
  }
}

Predicates named(const Strings& unary, const Strings& nullary = {}) {
  Predicates predicates;
  for (const std::string& name : unary) predicates.insert({Name(name), 1});
  for (const std::string& name : nullary) predicates.insert({Name(name), 0});
  return predicates;
}

Predicates united(Predicates some, Predicates others) {
  some.merge(others);
  return some;
}

/// Kept for good, as the rules point into its files.
const smcirc::Theory& theory_from(const std::string& text) {
  static std::map<std::string, smcirc::Theory> theories;
  Run run(deadline(), {});
  if (!theories.contains(text)) theories[text] = load_theory(input_of(text), run);
  return theories.at(text);
}

Program program_from(const std::string& text, const Conditions& conditions = {}) {
  Run run(deadline(), {});
  return as_program(theory_from(text), {}, conditions, run);
}

/// `A` and `B` stand for atoms from the two lists.
std::string with_atoms(Generator& g, const std::string& pattern, const Strings& first,
                       const Strings& second) {
  std::string text;
  for (const char c : pattern)
    text += c == 'A' ? g.pick(first) : c == 'B' ? g.pick(second) : std::string(1, c);
  return g.fill(text);
}

Statement rule_over(Generator& g, const Strings& heads, const Strings& first, const Strings& atoms) {
  Statement rule{with_atoms(g, g.pick(heads), first, atoms), {"X = 1..2"}};
  for (int n = g.below(3); n > 0; --n)
    rule.body.push_back(
        with_atoms(g,
                   g.pick({"B", "B", "B", "B", "not B", "not not B", "B : B", "#sum{1 : B; -1 : B} >= 0",
                           "#count{1 : B; 2 : B} != 1", "#count{1 : B} >= 1"}),
                   first, atoms));
  return rule;
}

const Strings any_heads{"A", "A", "A", "A", "{A}", "A; B", "A; not B", "A : B", ""};

Theory rules_over(Generator& g, int count, const Strings& heads, const Strings& first, const Strings& atoms) {
  Theory theory;
  for (; count > 0; --count) theory.push_back(rule_over(g, heads, first, atoms));
  return theory;
}

Theory joined_theories(Theory first, const Theory& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// Rules whose head begins with `<` or `>` are on that side only.
std::string text_of_side(Theory theory, char mark) {
  std::erase_if(theory, [&](const Statement& s) { return s.head.starts_with(mark == '<' ? '>' : '<'); });
  for (Statement& statement : theory)
    if (statement.head.starts_with(mark)) statement.head.erase(0, 1);
  return to_text(theory);
}

Theory on_some_sides(Generator& g, Theory theory) {
  for (Statement& statement : theory) statement.head.insert(0, g.pick({"", "<", ">"}));
  return theory;
}

Outcome same_stable_models(const Program& before, const Program& after, const Predicates& predicates) {
  Worlds worlds;
  const Bits atoms = worlds.atoms_of(predicates);
  const bool same =
      stable_models(worlds.ground(before), atoms, atoms) == stable_models(worlds.ground(after), atoms, atoms);
  const bool changed =
      std::ranges::any_of(after.rules(), [&](const ProofRule& rule) { return !before.has(rule); });
  return {same ? "" : "the stable models change", changed ? "changed" : "unchanged"};
}

/// The entailments, as one sentence. It holds at a model if it is true for every u.
Formula as_sentence(const std::vector<Entailment>& entailments) {
  Formulas all;
  for (const Entailment& one : entailments)
    all.push_back(implication(conjunction(one.premises), one.conclusion));
  return with_values(conjunction(std::move(all)), {{Name("bound on integers"), Symbol::integer(5000)}});
}

}  // namespace

TEST_CASE("Step: a theory's program has its models", "[property]") {
  const auto generate = [](Generator& g) {
    const Strings atoms{"p(X)", "p(1)", "r", "s", "d(X)"};
    Theory theory = rules_over(g, 1 + g.below(3), any_heads, {"p(X)", "r", "s"}, {"p(X)", "p(1)", "r", "s"});
    theory.push_back(rule_over(g, {"A"}, {"p(X)", "r"}, atoms));
    const std::string extra = g.pick(
        {"#closed d/1", "#extensional s/0", "#predicate p(d)", "#intensional p/1, d/1", "p(Y) <-> not r",
         "d(2) | s", "#semantics circ", "#begin sm(r/0). r :- s. #end. #begin sm(s/0). s :- r. #end"});
    theory.push_back({"#universe 1, 2. #defined p/1. d(1). " + extra, {}, true});
    return theory;
  };
  check_step(300, {"models", "refused"}, generate,
             [](const Theory& theory, const Conditions& conditions) {
               const Program program = program_from(to_text(theory), conditions);
               Worlds worlds;
               const Bits atoms = worlds.atoms_of(named({"p", "d"}, {"r", "s"}));
               Models found;
               for (const Bits model : stable_models(worlds.ground(program), atoms, atoms))
                 found.insert(worlds.text_of(model));
               return same_models(found, models(input_of(to_text(theory)), Engine::Reference), "the program");
             },
             {Condition::StableSemantics, Condition::OneBlock});
}

TEST_CASE("Step: separate inputs act as facts do", "[property]") {
  const Strings atoms{"p(X)", "p(1)", "r", "s"};
  check_step(
      150, {"bridged", "not bridged"},
      [&](Generator& g) { return rules_over(g, 1 + g.below(3), any_heads, atoms, atoms); },
      [](const Theory& theory, const Conditions&) -> Outcome {
        ProofPair pair;
        pair.sides[0].program = program_from(to_text(theory));
        pair.inputs = named({"p"});
        pair.shared = named({"p"}, {"r", "s"});
        separate_inputs(pair, {});
        Worlds worlds;
        const Bits seen = worlds.atoms_of(named({"p"}, {"r", "s"}));
        const Bits given = worlds.atoms_of(pair.inputs);
        const std::set<Bits> all =
            stable_models(worlds.ground(pair.sides[0].program), seen | given, worlds.atoms_of(pair.shared));
        const Strings facts{"p(1). p(2).", "p(2).", "p(1).", ""};
        for (std::size_t i = 0; i < facts.size(); ++i) {
          Models found;
          for (const Bits model : all)
            if ((model & given) == subsets_of(given)[i]) found.insert(worlds.text_of(model & seen));
          if (found != models(to_text(theory) + facts[i])) return {"the models differ for " + facts[i], ""};
        }
        return {"", pair.inputs == named({"p"}) ? "not bridged" : "bridged"};
      },
      {});
}

TEST_CASE("Step: shifting keeps the stable models", "[property]") {
  const Strings atoms{"p(X)", "p(1)", "q(X)", "r", "s"};
  const auto generate = [&](Generator& g) {
    return joined_theories(rules_over(g, 1, {"A; B", "A; B; B", "A; B; not B"}, atoms, atoms),
                           rules_over(g, 1 + g.below(4), {"A"}, atoms, atoms));
  };
  check_step(300, {"changed", "unchanged"}, generate,
             [](const Theory& theory, const Conditions& conditions) {
               const Predicates all = named({"p", "q"}, {"r", "s"});
               const Program program = program_from(to_text(theory));
               return same_stable_models(program, shifted(program, all, conditions), all);
             },
             {Condition::NoHeadCycle});
}

TEST_CASE("Step: determined predicates have one value", "[property]") {
  const auto generate = [](Generator& g) {
    return rules_over(g, 1 + g.below(3), {"A", "A", "A", "A", "A", "{A}", "A; B", "A; not B"}, {"a(X)", "h"},
                      {"a(X)", "a(1)", "h", "p(X)", "r"});
  };
  check_step(300, {"determined", "refused"}, generate,
             [](const Theory& theory, const Conditions& conditions) -> Outcome {
               const ProofSide side{program_from(to_text(theory)), {}, {}, named({"a"}, {"h"}), {}};
               require_determined(side, conditions);
               Worlds worlds;
               const Bits own = worlds.atoms_of(side.own);
               const Bits others = worlds.atoms_of(named({"p"}, {"r"}));
               std::multiset<Bits> with_a_value;
               for (const Bits model : stable_models(worlds.ground(side.program), own | others, own))
                 with_a_value.insert(model & others);
               const std::vector<Bits> all = subsets_of(others);
               return {with_a_value == std::multiset<Bits>(all.begin(), all.end())
                           ? ""
                           : "there is no value, or more than one",
                       "determined"};
             },
             {Condition::NoChoice, Condition::MonotoneRecursion});
}

TEST_CASE("Step: unfolding keeps the stable models, and ends the mixed cycles", "[property]") {
  const auto generate = [](Generator& g) {
    const Strings shared{"p(X)", "r"};
    const Theory definitions =
        rules_over(g, 1 + g.below(2), {"A"}, {"a(X)", "h"}, {"p(X)", "r", "r", "r", "h"});
    return joined_theories(joined_theories(definitions, {{"h", {"r"}}}),
                           rules_over(g, 1 + g.below(3), {"A", "A", "{A}"}, shared, {"a(X)", "h", "h", "r"}));
  };
  check_step(400, {"changed", "refused"}, generate,
             [](const Theory& theory, const Conditions& conditions) -> Outcome {
               const ProofSide side{program_from(to_text(theory)), {}, {}, named({"a"}, {"h"}), {}};
               require_determined(side, {});
               const Predicates shared = named({"p"}, {"r"});
               const Program program = unfolded(side, shared, conditions);
               for (const Component& component : program.components(united(shared, side.own), false))
                 if (!std::ranges::includes(shared, component.predicates) &&
                     !std::ranges::includes(side.own, component.predicates))
                   return {"a mixed cycle is left", ""};
               return same_stable_models(side.program, program, united(shared, side.own));
             },
             {Condition::MonotonePlaces, Condition::NotRecursiveItself});
}

TEST_CASE("Steps: what a transfer knows is true, and its entailments give a model", "[property]") {
  const auto generate = [](Generator& g) {
    const Strings atoms{"p(X)", "r", "h", "k"};
    return on_some_sides(
        g, joined_theories(rules_over(g, 1 + g.below(3), any_heads, {"p(X)", "r"}, atoms),
                           rules_over(g, 1 + g.below(3), {"A"}, {"h", "k"}, {"p(X)", "r", "h"})));
  };
  check_step(300, {"matched", "unmatched"}, generate,
             [](const Theory& theory, const Conditions&) -> Outcome {
               ProofPair pair;
               pair.sides[0].program = program_from(text_of_side(theory, '<'));
               pair.sides[1].program = program_from(text_of_side(theory, '>'));
               pair.shared = named({"p"}, {"r"});
               name_privates_apart(pair);
               Run run(deadline(), {});
               const std::map<Predicate, Name> partners = matching(pair, run);
               share(pair, partners);
               const auto& [source, target] = pair.sides;
               require_determined(target, {});
               const Transfer transfer{pair, source, target, Direction::Forward};
               Worlds worlds;
               const Bits of_source = worlds.atoms_of(united(pair.shared, source.own));
               const Bits of_target = worlds.atoms_of(target.own);
               Formulas known;
               for (const Known& one : transfer.known()) known.push_back(one.sentence);
               const Worlds::Ground premises = worlds.ground(known);
               const Worlds::Ground goals = worlds.ground(as_sentence(transfer.satisfaction()));
               const Worlds::Ground rules = worlds.ground(target.program);
               for (const Bits model : stable_models(worlds.ground(source.program), of_source, of_source)) {
                 bool is_extended = false;
                 for (const Bits own : subsets_of(of_target)) {
                   if (!holds(premises, model | own)) continue;
                   is_extended = true;
                   if (holds(goals, model | own) && !holds(rules, model | own))
                     return {"a rule is missed at " + worlds.text_of(model), ""};
                 }
                 if (!is_extended) return {"the premises fail at " + worlds.text_of(model), ""};
               }
               return {"", partners.empty() ? "unmatched" : "matched"};
             },
             {});
}

TEST_CASE("Step: each argument for stability shows it, model by model", "[property]") {
  using Way = std::function<StabilityArguments(const Transfer&, const Component&, const Conditions&)>;
  const auto generate = [](Generator& g) {
    const Strings atoms = g.below(2) == 0 ? Strings{"p(X)", "p(X-1)", "p(X+1)", "q(X)", "q(X-1)"}
                                          : Strings{"p(X)", "p(1)", "r", "q(X)"};
    const Theory rules =
        on_some_sides(g, rules_over(g, 2 + g.below(4), any_heads, {"p(X)", "p(X)", "q(X)", "r"}, atoms));
    return joined_theories(rules, {{g.pick({"<{p(1..2)}", "<{q(1..2)}", "<{r}", "{r}"})}});
  };
  const auto check = [&](const Way& way, const std::vector<Condition>& waivable) {
    check_step(
        200, {"shown"}, generate,
        [&](const Theory& theory, const Conditions& conditions) -> Outcome {
          ProofPair pair;
          pair.sides[0].program = program_from(text_of_side(theory, '<'));
          pair.sides[1].program = program_from(text_of_side(theory, '>'));
          pair.shared = named({"p", "q"}, {"r"});
          Worlds worlds;
          const Bits atoms = worlds.atoms_of(pair.shared);
          const Bits u = worlds.atoms_of(named({"$u p", "$u q"}, {"$u r"}));
          const Worlds::Ground source = worlds.ground(pair.sides[0].program);
          const Worlds::Ground target = worlds.ground(pair.sides[1].program);
          const bool is_specification = theory.size() % 5 == 0;  // Then all its classical models count.
          if (is_specification) pair.sides[0] = {Program(), {}, Specification(), {}, {}};
          const std::set<Bits> models = stable_models(source, atoms, is_specification ? 0 : atoms);
          const Transfer transfer{pair, pair.sides[0], pair.sides[1], Direction::Forward};
          Outcome outcome{"", "not shown"};
          for (const Component& component : transfer.components())
            for (const StabilityArgument& argument : way(transfer, component, conditions)) {
              const Worlds::Ground needed = worlds.ground(as_sentence(argument.entailments));
              for (const Bits model : models) {
                if (!holds(target, model) || !std::ranges::all_of(subsets_of(u), [&](Bits some) {
                      return holds(needed, model | some);
                    }))
                  continue;
                const Bits lowered = worlds.atoms_of(component.predicates);
                if (!is_stable(target, model, lowered)) return {worlds.text_of(model) + " is not stable", ""};
                if ((model & lowered) != 0) outcome.kind = "shown";
              }
            }
          return outcome;
        },
        waivable);
  };
  check(by_sharing, {Condition::NoRuleOfItsOwn, Condition::SourceIsProgram});
  check(by_completion, {Condition::Tight});
  check(by_local_tightness, {Condition::PlainRecursion, Condition::LevelsMove});
  for (const bool is_wider : {false, true}) {
    const auto lowered = [&](const Transfer& t, const Component& c) {
      return is_wider ? t.pair.shared : c.predicates;
    };
    check([&](const Transfer& t, const Component& c,
              const Conditions& asked) { return by_induction(t, c, lowered(t, c), asked); },
          {Condition::Tight});
    check([&](const Transfer& t, const Component& c,
              const Conditions& asked) { return by_minimality(t, lowered(t, c), asked); },
          {Condition::SourceIsProgram});
  }
}

TEST_CASE("Step: a base case and a step give the lemma", "[property]") {
  const auto generate = [](Generator& g) -> Theory {
    const auto term = [&] {
      const std::string number = g.fill("$b");
      return g.pick({"N$", "N$+" + number, "6/(N$-" + number + ")", "N$ + 0*(1/(N$-2))", number,
                     "(N$.." + number + ")", "M$"});
    };
    const std::string left = term();
    const std::string relation = g.fill(" $r ");
    return {{"inductive-lemma: N$ >= " + g.fill("$b") + " -> " + left + relation + term(), {}, true}};
  };
  check_step(
      200, {"proved", "not proved"}, generate,
      [](const Theory& theory, const Conditions&) -> Outcome {
        Run run(deadline(), {});
        const Outline outline = read_outline({"test.po", to_text(theory)}, {}, {}, Encoding::Guess, run);
        Worlds worlds(-1, 5);
        if (!holds(worlds.ground(as_sentence(grounds_for(outline.lemmas[0]))), 0)) return {"", "not proved"};
        return {holds(worlds.ground(sentence_over_all_terms(outline.lemmas[0].formula)), 0)
                    ? ""
                    : "the lemma is false",
                "proved"};
      },
      {});
}

TEST_CASE("Step: what is known of the universe is true of the one that solve has", "[property]") {
  const auto generate = [](Generator& g) {
    Theory theory{{g.pick({"all(X)", "<all(X)", "all(X) :- not p(X)"})}};
    for (int n = 1 + g.below(3); n > 0; --n)
      theory.push_back({g.pick({"", "", "<", ">"}) +
                        g.pick({"p(1)", "p(f(a))", "p(1..2)", "q(X) :- p(X)", "q(X+5) :- p(X)",
                                "q(g(X)) :- p(X)", "q(X) :- 6 < X, X < 9", "q(N) :- N = #count{X : p(X)}",
                                "#closed q/1", "#universe b", "q(X) :- p(X), X != c"})});
    return theory;
  };
  check_step(500, {"all atoms", "facts only", "refused"}, generate,
             [](const Theory& theory, const Conditions& conditions) -> Outcome {
               const std::array texts{text_of_side(theory, '<'), text_of_side(theory, '>')};
               const std::array sides{&theory_from(texts[0]), &theory_from(texts[1])};
               const KnownUniverse known = known_universe({{sides[0], sides[1]}, false}, conditions);
               const std::string facts = "p(3). ";
               std::set<Models> universes;
               for (std::size_t i = 0; i < 2; ++i)
                 if (UniverseUse(*sides.at(i)).ranges)
                   universes.insert(models(texts.at(i) + facts + "in(X). #show. #show X : in(X)."));
               if (universes.size() != 1) return {universes.empty() ? "" : "the universes differ", ""};
               const std::string members = " " + *universes.begin()->begin() + " ";
               Strings claimed;
               for (const Formula& axiom : known.members)
                 if (axiom.is(Connective::Forall))
                   claimed.push_back(to_string(axiom.body().antecedent().right_term().symbol));
               for (std::size_t i = 0; known.has_all_atoms && i < 2; ++i) {
                 std::istringstream arguments(
                     *models(texts.at(i) + facts + "#show. #show X : p(X). #show X : q(X).").begin());
                 for (std::string term; arguments >> term;) claimed.push_back(term);
               }
               for (const std::string& term : claimed)
                 if (!contains(members, " " + term + " ")) return {term + " is not in the universe", ""};
               return {"", known.has_all_atoms ? "all atoms" : "facts only"};
             },
             {Condition::SameWrittenTerms, Condition::SameClosedTerms, Condition::NoBuiltTerms});
}

TEST_CASE("Step: Z3 proves of aggregates and terms only what solve finds", "[property]") {
  const auto generate = [](Generator& g) {
    const auto value = [&] {
      return g.pick({"1", "2", "-1", "0", "3", "a", "-a", "f(1)", "\"s\"", "#inf", "#sup", "(1,2)"});
    };
    Theory theory;
    for (int n = 1 + g.below(4); n > 0; --n) theory.push_back({g.pick({"p(", "p(", "q("}) + value() + ")"});
    const auto set = [&] {
      return g.pick({"{Y : p(Y)}", "{Y : p(Y); Y : q(Y)}", "{Y,1 : p(Y); Y,2 : q(Y)}",
                     "{1,Y : p(Y); 1,Y : q(Y)}", "{2,f(Y) : p(Y); 2,Y : q(Y)}", "{1 : p(Y)}",
                     "{-1,Y : p(Y); 2 : q(Y)}", "{X,Y : q(Y)}", "{Y+1 : p(Y)}", "{Y,Z : p(Y), q(Z)}"});
    };
    const auto term = [&] {
      return g.pick(
          {"X", "-X", "X+1", "|X|", "X/2", "X\\2", "7/X", "X*X", "X**2", "f(X)", "(X,2)", "~X", "-(-X)"});
    };
    std::string test = g.below(2) == 0 ? g.pick({"#count", "#sum", "#sum", "#sum+", "#min", "#max"}) : "";
    test += test.empty() ? term() : set();
    test += g.fill(" $r ");
    test += g.below(3) == 0 ? term() : value();
    theory.push_back({"ok :- p(X), " + g.pick({"", "", "not "}) + test, {}, true});
    return theory;
  };
  for_all(150, {"proved"}, generate, [](const Theory& theory, std::uint32_t) -> Outcome {
    const Program program = program_from(to_text(theory));
    Formulas premises;
    for (const ProofRule& rule : program.rules()) premises.push_back(rule.sentence);
    for (const Predicate& predicate : named({"p", "q"}, {"ok"}))
      premises.push_back(only_if(predicate, program));
    const Formula ok = atom(Name("ok"), {});
    const Formula found = models(to_text(theory) + "#show ok/0.") == Models{"ok"} ? ok : negation(ok);
    Run run(deadline(), {});
    constexpr std::size_t each_phrasing = 6;
    Prover prover({});
    if (prover.prove(premises, negation(found), each_phrasing, run).outcome == ProofOutcome::Proved)
      return {"the opposite is proved", ""};
    return {"",
            prover.prove(premises, found, 1, run).outcome == ProofOutcome::Proved ? "proved" : "not proved"};
  });
}

}  // namespace smcirc::test
