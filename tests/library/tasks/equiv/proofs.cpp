// Proofs for all inputs, with the search for counterexamples switched off. A false proof is the worst fault,
// so each is checked by solving both sides on small inputs.
#include <algorithm>
#include <regex>

#include "engine/prover/products.hpp"
#include "support/outside.hpp"
#include "tasks/equiv/worlds.hpp"

namespace smcirc::test {

namespace {

// With the sanitizers, even a trivial proof takes about a second.
#ifdef __SANITIZE_ADDRESS__
constexpr int slowdown = 10;
#else
constexpr int slowdown = 1;
#endif

EquivalenceResult proof_of(const Input& left, const Input& right, EquivalenceOptions options,
                           int milliseconds) {
  Control control;
  control.deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(milliseconds);
  options.proof_only = true;
  return equivalence_of(left, right, options, control);
}

EquivalenceOptions guided(const std::string& guide, const std::string& outline = "") {
  EquivalenceOptions options{EquivalenceMode::External, Source{"test.ug", guide}};
  if (!outline.empty()) options.outline = Source{"test.po", outline};
  return options;
}

/// Over the inputs d/1 and e/2, the outputs p/1 and r/0, the private a/1 and b/1, and the placeholder n.
Statement random_rule(Generator& g) {
  Statement rule{g.pick({"p(X)", "p(X)", "p(X)", "a(X)", "a(X)", "b(X)", "r", "{p(X)}", "{a(X)}", "",
                         "a(X); p(X)", "a(X); b(X)", "a(X); not b(X)", "p(Y) : e(X,Y)"}),
                 {g.pick({"d(X)", "d(X)", "e(X,Y)", "e(Y,X)", "p(X)", "a(X)", "X = 1..n"})}};
  for (int n = g.below(3); n > 0; --n)
    rule.body.push_back(
        g.fill(g.pick({"$np(X)", "$na(X)", "$nb(X)", "$nr", "$nd(X)", "not not a(X)", "p(Z), e(Z,X)",
                       "a(Z), e(Z,X)", "p(X-1)", "a(X+1)", "X $r $b", "X $r n", "p(W) : e(X,W)",
                       "$n$f{W : a(W)} $r $b", "$f{W,1 : e(X,W); W,$b : p(W)} $r X", "$b {p(W) : d(W)}"})));
  return rule;
}

/// A statement that begins with `<` is only on the left, and one with `>` only on the right.
Theory mutated_program(Generator& g) {
  Theory theory;
  for (int n = 1 + g.below(4); n > 0; --n) theory.push_back(random_rule(g));
  if (g.below(5) == 0) theory.push_back({"[X@1,X]", {"p(X)"}});
  const auto at_random = static_cast<std::size_t>(g.below(static_cast<int>(theory.size())));
  const Statement original = theory[at_random];
  Statement changed = original;
  const auto add = [&](const std::string& head, const Strings& body) {
    theory.push_back({">" + head, body});
  };
  switch (g.below(9)) {
    case 0: changed.body.push_back(random_rule(g).body.back()); break;
    case 1: changed.body.push_back(g.fill(g.pick({"X = X", "$nd(X)", "not not " + original.body[0]}))); break;
    case 2:  // Through a helper.
      add("h(X)", original.body);
      changed.body = {"h(X)"};
      break;
    case 3:  // A positive loop, which completion takes for support.
      add(g.pick({"p(X)", "a(X)"}), {g.pick({"p(X)", "a(X)"}), g.pick({"d(X)", "p(Z), e(Z,X)", "X > 0"})});
      break;
    case 4:  // A private choice, or private recursion that has no value or two.
      add(g.pick({"{h(X)}", "h(X)", "h(X); not not h(X)", "h(X); not not k(X)"}),
          {"d(X)", g.pick({"d(X)", "not h(X)", "h(X)", "not k(X)"})});
      add(g.pick({"k(X)", "k(X); not h(X)"}), {"d(X)", g.pick({"h(X)", "not h(X)", "not not h(X)"})});
      if (g.below(2) == 0) changed.body.push_back(g.fill("$nh(X)"));
      break;
    case 5: changed.head = random_rule(g).head; break;
    case 6:
      changed.body.back() = changed.body.size() > 1 ? random_rule(g).body.back() : changed.body[0];
      break;
    case 7: add(original.head, {joined(original.body, "; "), random_rule(g).body.back()}); break;
    default: std::ranges::reverse(changed.body);
  }
  theory[at_random].head.insert(0, "<");
  add(changed.head, changed.body);
  return theory;
}

std::string side_of(Theory theory, char mark) {
  std::erase_if(theory, [&](const Statement& s) {
    return (s.head.starts_with('<') || s.head.starts_with('>')) && s.head[0] != mark;
  });
  for (Statement& statement : theory)
    if (statement.head.starts_with(mark)) statement.head.erase(0, 1);
  return to_text(theory);
}

struct Case {
  std::string left;
  std::string right;
  EquivalenceOptions options;
  bool edges_start_in_d = false;
};

Case case_of(const Theory& theory, std::uint32_t seed) {
  Generator g(seed + 1);
  Case made{side_of(theory, '<'), side_of(theory, '>'), {}, g.below(3) == 0};
  if (g.below(2) == 0) made.right = std::regex_replace(made.right, std::regex("\\ba\\("), "c(");
  const std::string lemma =
      g.pick({"lemma: #false.", "lemma: p(X) -> d(X).", "lemma(forward): not p(X).",
              "inductive-lemma: N$ >= 1 -> (p(N$) -> N$ > 1).", "inductive-lemma: N$ >= 0 -> N$ < 1.",
              "definition: forall X (z(X) <-> not p(X)). lemma: z(1)."});
  made.options =
      guided(std::string("input: n -> integer. input: d/1. input: e/2. output: p/1. output: r/0.") +
                 (made.edges_start_in_d ? " assumption: forall X Y (e(X,Y) -> d(X))." : ""),
             g.below(3) == 0 ? lemma : "");
  if (g.below(5) == 0) std::swap(made.left, made.right);
  return made;
}

std::string random_facts(Generator& g, bool edges_start_in_d) {
  const Strings terms{"1", "2", g.pick({"0", "3", "k"})};
  std::string facts;
  for (const std::string& from : terms) {
    const bool is_in_d = g.below(3) != 0;
    if (is_in_d) facts += "d(" + from + "). ";
    for (const std::string& to : terms)
      if (g.below(3) == 0 && (is_in_d || !edges_start_in_d)) facts += "e(" + from + "," + to + "). ";
  }
  return facts;
}

/// The costs become atoms, so that all models are compared with theirs.
std::string with_visible_costs(const std::string& program) {
  return std::regex_replace(program, std::regex(":~ (.*)\\. \\[X@1,X\\]"), "paid(X) :- $1.") +
         "cost(S) :- S = #sum{X : paid(X)}. #show cost/1.\n";
}

void check_external_proofs(int count, int inputs, const std::function<Models(const std::string&)>& solve) {
  for_all(
      count, {"proved", "not proved"}, mutated_program,
      [&](const Theory& theory, std::uint32_t seed) -> Outcome {
        const Case pair = case_of(theory, seed);
        if (!proof_of(input_of(pair.left), input_of(pair.right), pair.options, 400 * slowdown).all_universes)
          return {"", "not proved"};
        Generator g(seed);
        for (int i = 0; i < inputs; ++i) {
          const std::string context = random_facts(g, pair.edges_start_in_d) +
                                      g.fill("#const n = $b. #show p/1. #show r/0. #universe 0..3, k.\n");
          if (solve(context + with_visible_costs(pair.left)) !=
              solve(context + with_visible_costs(pair.right)))
            return {"proved, but false for " + context, "proved"};
        }
        return {"", "proved"};
      });
}

/// A domain-independent formula in anthem's syntax, with X free.
std::string random_condition(Generator& g, int depth) {
  if (depth == 0 || g.below(4) == 0)
    return g.fill(g.pick(
        {"$nd(X)", "$np(X)", "$ne(X,X)", "exists Y (e(X,Y) and $np(Y))", "forall Y (e(Y,X) -> $nd(Y))"}));
  const std::string left = random_condition(g, depth - 1);
  return "(" + left + g.pick({" and ", " and ", " or "}) + random_condition(g, depth - 1) + ")";
}

std::string as_theory(std::string text) {
  for (const auto& [from, to] : {std::pair{" and ", " & "},
                                 {" or ", " | "},
                                 {"forall (\\w) ", "![$1]:"},
                                 {"exists (\\w) ", "?[$1]:"},
                                 {"spec: ", "not not "}})
    text = std::regex_replace(text, std::regex(from), to);
  return text;
}

bool is_proved(const std::string& left, const std::string& right, const EquivalenceOptions& options) {
  return proof_of(input_of(left), input_of(right, right.starts_with("spec") ? "test.spec" : "test.lp"),
                  options, 60'000)
      .all_universes;
}

}  // namespace

TEST_CASE("What is proved for all inputs holds on small ones", "[property]") {
  check_external_proofs(
      150, 25, [](const std::string& text) { return projected_models(input_of(text), Engine::Reference); });
}

TEST_CASE("What is proved for all inputs holds in clingo", "[clingo]") {
  if (is_missing("clingo")) return;
  check_external_proofs(50, 5, [](const std::string& text) {
    return clingo_models(std::regex_replace(text, std::regex("#universe.*"), ""));
  });
}

TEST_CASE("Proofs of strong and uniform equivalence hold in small contexts", "[property]") {
  for (const EquivalenceMode mode : {EquivalenceMode::Strong, EquivalenceMode::Uniform})
    for_all(60, {"proved", "not proved"}, mutated_program,
            [&](const Theory& theory, std::uint32_t seed) -> Outcome {
              const std::string left = side_of(theory, '<') + "#const n = 2.\n";
              const std::string right = side_of(theory, '>') + "#const n = 2.\n";
              if (!proof_of(input_of(left), input_of(right), {mode}, 400 * slowdown).all_universes)
                return {"", "not proved"};
              Generator g(seed);
              for (int i = 0; i < 25; ++i) {
                std::string context = random_facts(g, false) + "#universe 0..3, k.\n";
                const auto some_atom = [&] { return g.fill(g.pick({"p($b)", "a($b)", "b($b)", "r"})); };
                for (int n = g.below(4); n > 0; --n) {
                  context += some_atom();
                  context +=
                      mode == EquivalenceMode::Strong && g.below(2) == 0 ? " :- " + some_atom() + ". " : ". ";
                }
                if (models(context + with_visible_costs(left) + "#show p/1. #show a/1.") !=
                    models(context + with_visible_costs(right) + "#show p/1. #show a/1."))
                  return {"proved, but false for " + context, "proved"};
              }
              return {"", "proved"};
            });
}

TEST_CASE("A proved specification has the program's models on small inputs", "[property]") {
  const auto generate = [](Generator& g) -> Theory {
    const std::string condition = random_condition(g, 2);
    const std::string other = g.below(4) == 0 ? random_condition(g, 1) : condition;
    return {
        {"d(X) & " + as_theory(condition) + " -> " + g.pick({"p(X)", "p(X)", "p(X)", "{p(X)}"}), {}, true},
        {"spec: forall X (p(X) " + g.pick({"<->", "<->", "<->", "->"}) + " (d(X) and " + other + "))",
         {},
         true}};
  };
  for_all(80, {"proved", "not proved"}, generate, [](const Theory& theory, std::uint32_t seed) -> Outcome {
    const std::string program = to_text({theory[0]});
    const std::string specification = to_text({theory[1]});
    if (!proof_of(input_of(program), input_of(specification, "test.spec"),
                  guided("input: d/1. input: e/2. output: p/1."), 400 * slowdown)
             .all_universes)
      return {"", "not proved"};
    Generator g(seed);
    for (int i = 0; i < 15; ++i) {
      const std::string facts =
          random_facts(g, false) + "#closed d/1, e/2. #defined d/1. #defined e/2. #universe 1. #show p/1.\n";
      if (models(input_of(facts + program), Engine::Reference) !=
          models(input_of(facts + as_theory(specification), Semantics::Classical), Engine::Reference))
        return {"proved, but false for " + facts, "proved"};
    }
    return {"", "proved"};
  });
}

TEST_CASE("Pairs that completion alone would prove are not proved") {
  const std::string guide = "input: d/1. input: e/2. output: p/1.";
  const auto is_left_open = [&](const std::string& left, const std::string& right,
                                const std::string& outline = "") {
    return !proof_of(input_of(left), input_of(right), guided(guide, outline), 1000).all_universes;
  };
  CHECK(is_left_open("p(X) :- p(X), d(X).", "{p(X)} :- d(X)."));
  CHECK(is_left_open("p(X) :- d(X). p(Y) :- p(X), e(X,Y).", "p(X) :- d(X). p(Y) :- not not p(X), e(X,Y)."));
  CHECK(is_left_open("p(X) :- d(X).", "p(X) :- d(X). {a(X)} :- d(X). :- d(X), a(X). :- d(X), not a(X)."));
  CHECK(is_left_open("p(X) :- d(X).", "p(X) :- d(X). a(X) :- d(X), not a(X)."));
  CHECK(is_left_open("p(X) :- d(X).", "p(X) :- d(X). a; not not b. b; not not c. c; not not a."));
  CHECK(is_left_open("p(X) :- d(X).", "p(X) :- d(X). a(X) :- a(X), d(X). :- d(X), not a(X)."));
  CHECK(is_left_open("p(X) :- d(X).",
                     "a(X); b(X) :- d(X). a(X) :- b(X). b(X) :- a(X). p(X) :- d(X), not a(X)."));
  CHECK(is_left_open("p(X) :- d(X).", "p(X) :- e(X,X).", "lemma: #false."));
  CHECK(is_left_open("p(X) :- d(X).", "p(X) :- e(X,X).", "inductive-lemma: N$ >= 0 -> N$ < 1."));
  CHECK(is_left_open("p(X) :- d(X).", "p(X) :- e(X,X).", "inductive-lemma: N$ >= 0 -> N$ > 1000."));
  CHECK(is_left_open("p(X) :- d(X).", "p(X) :- d(X). :- not d(X), not d(Y), X != Y, 0 {e(Z,Z)}."));
  // Every integer supports the next, and no bound stops the chain.
  CHECK(!proof_of(input_of("p(X+1) :- p(X)."),
                  input_of("spec: forall Y (p(Y) <-> exists X$ (p(X$) and Y = X$+1)).", "test.spec"),
                  guided("output: p/1."), 1000)
             .all_universes);
}

TEST_CASE("Common refactorings are proved for all inputs") {
  const EquivalenceOptions assumed{EquivalenceMode::External};
  const std::string tour = "{in(X,Y)} :- e(X,Y). :- v(X), not r(X). r(Y) :- start(X), in(X,Y). #show in/2. ";
  CHECK(is_proved(tour + "r(Y) :- r(X), in(X,Y).",
                  tour + "step(Y) :- in(X,Y), r(X), e(X,Y). r(Y) :- step(Y).", assumed));
  CHECK(is_proved(
      "{t(I)} :- w(I,_). :- cap(C), #sum{W,I : t(I), w(I,W)} > C. #maximize{W,I : t(I), w(I,W)}.",
      "{t(I) : w(I,_)}. u(I,W) :- w(I,W), t(I). :- S = #sum{W,I : u(I,W)}, cap(C), C < S. :~ u(I,W). [-W,I]",
      assumed));
  CHECK(is_proved("best(X) :- X = #max{V : v(V)}, v(_).",
                  "worse(X) :- v(X), v(Y), X < Y. best(X) :- v(X), not worse(X).", assumed));
  CHECK(is_proved("{in(X)} :- n(X). #show in/1.", "s(X); t(X) :- n(X). #show. #show in(X) : s(X).", assumed));
  CHECK(
      is_proved("h(0) :- go. h(T) :- h(T-1), T = 1..n.", "h(0) :- go. h(T+1) :- h(T), T = 0..n-1.", assumed));
  CHECK(is_proved("p(X) :- q(X). q(X) :- p(X). p(X) :- a(X).", "p(X) :- a(X). q(X) :- a(X).", assumed));
  CHECK(is_proved("a(X); b(X) :- n(X).", "a(X) :- n(X), not b(X). b(X) :- n(X), not a(X).",
                  {EquivalenceMode::Uniform}));
  CHECK(is_proved("c(I*J) :- I > 1, J > 1. prime(I) :- I = 2..n, not c(I).",
                  "c(I*J) :- I = 2..n, J = I..n. prime(I) :- I = 2..n, not c(I).",
                  guided("input: n -> integer. output: prime/1.")));
  CHECK(is_proved("q(X+1) :- p(X).", "spec: forall Y (q(Y) <-> exists N$ (p(N$) and Y = N$+1)).",
                  guided("input: p/1. output: q/1.")));
  CHECK(is_proved("t(S) :- S = #sum{W,a,X : p(X,W); W,b,X : q(X,W)}.",
                  "t(A+B) :- A = #sum{W,X : p(X,W)}, B = #sum{V,Y : q(Y,V)}.", assumed));
}

TEST_CASE("A specification's directions are honoured") {
  const auto status = [](const std::string& specification, Direction direction = Direction::Universal) {
    EquivalenceOptions options = guided("input: d/1. output: p/1.");
    options.direction = direction;
    return equivalence_of(input_of("p(X) :- d(X)."), input_of(specification, "test.spec"), options,
                          deadline())
        .status;
  };
  const std::string exact = "forall X (p(X) <-> d(X)).";
  const std::string weak = "forall X (p(X) -> d(X)).";
  CHECK(status("spec(forward): " + exact + " spec(backward)[weak]: " + weak) ==
        EquivalenceStatus::Equivalent);
  CHECK(status("spec(backward): " + exact + " spec(forward): " + weak) == EquivalenceStatus::NotEquivalent);
  CHECK(status("spec: " + weak, Direction::Backward) == EquivalenceStatus::Equivalent);
  CHECK(status("spec: " + weak, Direction::Forward) == EquivalenceStatus::NotEquivalent);
  CHECK(status("assumption(forward): not exists X d(X). spec: " + weak) == EquivalenceStatus::Equivalent);
  // It holds over all terms, though not over any finite range of them.
  CHECK(status("spec: " + exact + " spec: forall N$ exists M$ (M$ > N$).") == EquivalenceStatus::Equivalent);
}

TEST_CASE("A definition in an outline cannot rule out a model") {
  for (const char* outline :
       {"definition: forall X (z(X) <-> not z(X)).", "definition: forall X Y (z(X) <-> X = Y).",
        "definition: forall X (p(X) <-> #false).", "definition: forall X (z(X) <-> X = 1..2).",
        "definition: forall X (z(X,X) <-> #true).", "lemma: unknown.",
        "inductive-lemma: N$ >= M$ -> p(N$)."}) {
    INFO(outline);
    CHECK(!error_of([&] { is_proved("p(1).", "p(2).", guided("output: p/1.", outline)); }).empty());
  }
}

TEST_CASE("The laws of products are true, and obligations are valid SMT-LIB", "[z3]") {
  if (is_missing("z3")) return;
  std::string laws(laws_of_products());
  laws = std::regex_replace(laws, std::regex(R"(\(! (\(and|\(=>))"),
                            "(! (=> (and (<= (- 9) x 9) (<= (- 9) y 9)) $1");
  laws = std::regex_replace(laws, std::regex(R"( :pattern \((\(\w+ \w \w\) ?)+\))"), ") :weight 1");
  CHECK(output_of("z3 -T:60 -in",
                  "(define-fun times ((x Int) (y Int)) Int (* x y)) (define-fun divided ((x Int) (y Int)) "
                  "Int (div x y)) (assert (not " +
                      laws + ")) (check-sat)") == "unsat\n");

  EquivalenceOptions options = guided("input: d/1. output: p/1.");
  options.write_obligations = true;
  const EquivalenceResult result =
      proof_of(input_of("p(X) :- d(X), X > 1."), input_of("p(X) :- d(X), X > 2."), options, 60'000);
  std::set<std::string> answers;
  for (const Obligation& obligation : result.obligations) {
    const std::string answer = output_of("z3 -T:60 -in", obligation.smtlib);
    CHECK((answer == "unsat\n") == (obligation.status == ObligationStatus::Proved));
    answers.insert(answer);
  }
  CHECK(answers == std::set<std::string>{"sat\n", "unsat\n"});
}

}  // namespace smcirc::test
