// What a question is taken to mean, and what its verdict says of that.
#include "tasks/equiv/proof/preparation.hpp"
#include "tasks/equiv/worlds.hpp"

namespace smcirc::test {
namespace {

constexpr EquivalenceStatus yes = EquivalenceStatus::Equivalent;
constexpr EquivalenceStatus no = EquivalenceStatus::NotEquivalent;

struct Asked {
  EquivalenceResult result;
  std::string warnings;

  [[nodiscard]] std::string context() const {
    return result.counterexample.value_or(Counterexample()).context;
  }
  [[nodiscard]] bool assumes(const std::string& part) const {
    return contains(joined(result.assumed, "\n"), part);
  }
};

/// In the external mode unless the options say otherwise.
Asked ask(const std::string& left, const std::string& right, const std::string& guide = "",
          const std::string& instance = "", EquivalenceOptions options = {EquivalenceMode::External}) {
  if (!guide.empty()) options.guide = Source{"g.ug", guide};
  std::array sides{input_of(left, "left.lp"),
                   input_of(right, right.starts_with("spec") ? "right.spec" : "right.lp")};
  for (Input& side : sides)
    if (!instance.empty()) side.sources.push_back({"instance.lp", instance});
  Asked asked;
  Control control;
  control.deadline = deadline().deadline;
  control.on_warning = [&](const Diagnostic& warning) { asked.warnings += warning.message + "\n"; };
  asked.result = equivalence_of(sides[0], sides[1], options, control);
  return asked;
}

Asked ask_in(EquivalenceMode mode, const std::string& left, const std::string& right) {
  return ask(left, right, "", "", {mode});
}

}  // namespace

TEST_CASE("Inputs are also what only a #show, a cost or its own rules mention") {
  CHECK(ask("{go}. #show. #show warn : go, rain.", "{go}. #show. #show warn : go.").result.inputs ==
        Strings{"rain/0"});
  CHECK(ask("{go}. #show. #show warn : go, rain.", "{go}. #show.").context() == "rain.\n");
  CHECK(ask("{go}. :~ go, fee(X). [1,X]", "{go}.").result.status == no);
  const std::string closure = "link(X,Y) :- link(Y,X). ";
  const Asked looped = ask(closure + "end(X) :- link(X,Y).", closure + "end(X) :- link(X,X).");
  CHECK(looped.result.status == no);
  CHECK(contains(looped.warnings, "link/2"));
  CHECK(ask(closure + "#show link/2.", "#show link/2.").result.status == no);
  CHECK(ask("a :- b. b :- a. c :- a. c :- c.", "a :- b. b :- a. c :- b.").result.inputs ==
        Strings{"a/0", "b/0"});
  // The predicates that #edge brings in hide nothing.
  CHECK(ask("{e(1,2)}. h :- e(1,2). #edge (X,Y) : e(X,Y).", "{e(1,2)}.").result.outputs == Strings{"e/2"});
}

TEST_CASE("A name that is used as a number is a placeholder, unless a side gives it a value") {
  const auto placeholders = [](const std::string& left, const std::string& right = "ok.") {
    return ask("ok. " + left, right, "", "", {.mode = EquivalenceMode::External, .fresh = 0})
        .result.placeholders;
  };
  for (const char* program : {":- S = #sum{W : w(W)}, S > n.", "t(1..3). :- t(T), T = n.",
                              "cap(n). :- cap(C), #count{X : w(X)} > C.", ":~ w(X). [n,X]", ":~ w(X). [1@n]",
                              "t(1..3). :- not t(n).", ":- w(X), X+1 > -n.", ":- 2 < #sum{n,X : w(X)}.",
                              "#show T : T = 1..n. #show ok/0.", "cap(n). t(1..C) :- cap(C)."}) {
    INFO(program);
    CHECK(placeholders(program) == Strings{"n -> integer"});
  }
  CHECK(placeholders(":- w(X), X > n.") == Strings{"n"});
  for (const char* program : {":- w(X), X != n.", "c(m;n). :- c(X), X < n.", "v(n). v(1..3). :- v(X), X > 2.",
                              "#const n = 2. t(1..n)."}) {
    INFO(program);
    CHECK(placeholders(program).empty());
  }
  CHECK(placeholders("#const n = 2. t(1..n).", "ok. t(1..n).").empty());
  CHECK(ask("#const n = 3. p(1..n).", "p(1..n).").result.status == no);
  CHECK(ask("#const n = 3. p(1..n).", "p(1..3).").assumes("n = 3 on the left"));
}

TEST_CASE("The assumptions speak of the input with the instance") {
  const std::string guide =
      "input: start/1. output: at/1. assumption: forall X Y (start(X) and start(Y) -> X = Y).";
  const std::string plain = "at(X) :- start(X).";
  const std::string counted = "at(X) :- start(X), #count{Y : start(Y)} = 1.";
  for (const char* instance :
       {"start(home).", "size(1). start(1..N) :- size(N).", "1 {start(a); start(b)} 1."})
    CHECK(ask(plain, counted, guide, instance).result.all_universes);
  CHECK(contains(ask(plain, "at(9).", guide, "start(a;b).").warnings, "no input meets"));
  // The instance alone meets the assumption, with no fact added.
  const Asked alone = ask("p :- d(1), not d(2).", "p :- d(1), not d(1).",
                          "input: d/1. output: p/0. assumption: exists X d(X).", "d(1).");
  CHECK(alone.result.status == no);
  CHECK(!contains(alone.context(), "d(1)."));
  const Asked fixed =
      ask("p(1..n).", "p(1..3).", "input: n -> integer. output: p/1. assumption: n > 0.", "#const n = 3.");
  CHECK(fixed.result.status == yes);
  CHECK(fixed.assumes("n = 3"));
  CHECK(
      contains(error_of([] { ask("p(n).", "p(3).", "input: n -> integer. output: p/1.", "#const n = a."); }),
               "given the value a"));
}

TEST_CASE("Guides and specifications range over all terms") {
  const std::string slots = "input: slot/1. output: full/0. assumption: forall X (slot(X) <-> 1 <= X <= 3).";
  CHECK(ask("full :- slot(X), slot(Y), slot(Z), X < Y, Y < Z.", "full.", slots).result.all_universes);
  CHECK(contains(ask("full :- slot(X), not slot(X+1), X < 3.", "full.", slots).context(), "slot(2)."));
  // Over the universe {1}, d(1) would meet the assumption.
  CHECK(ask("p :- d(1), not d(X+1), d(X).", "p :- p, d(1).",
            "input: d/1. output: p/0. assumption: forall X d(X).")
            .result.status == yes);
  const std::string items = "input: item/1. output: kept/1.";
  CHECK(contains(
      ask("kept(X) :- item(X).",
          "spec: forall X (kept(X) <-> item(X) and (exists N$ X = N$ or exists S$s X = S$s)).", items)
          .context(),
      "item(#"));
  CHECK(
      ask("p :- #inf < c, c < #sup, 9 < c.", "p.", "input: c -> symbol. output: p/0.").result.all_universes);
  CHECK(ask("#const n = 2. kept(X) :- item(X), X < n.", "spec: forall X (kept(X) <-> item(X) and X < n).",
            items)
            .result.all_universes);
  CHECK(
      contains(error_of([&] { ask("#const n = 2. kept(n).", "kept(2).", items + " assumption: item(n)."); }),
               "same #const n"));
  CHECK(contains(error_of([&] { ask("kept(1).", "spec: kept(m$i).", items); }), "no 'input: m'"));
  CHECK(contains(error_of([&] { ask("kept(1).", "spec: forall X$real kept(X$real).", items); }),
                 "the sorts are"));
}

TEST_CASE("In anthem's files, <- is a comparison wherever it cannot be an arrow") {
  const std::string guide = "input: n -> integer. input: t/1. input: r/0. output: p/1.";
  for (const auto& [body, condition] : std::vector<std::pair<std::string, std::string>>{
           {"T < -5", "T<-5"},
           {"T < -5", "T <- 5"},
           {"T < -n", "T<-n"},
           {"T < -n", "T<-n$i"},
           {"-9 < T, T < -5", "-9<T<-5"},
           {"n < -5", "n<-5"},
           {"T+1 < -n-1", "exists N$ (N$ = T and (N$+1)<-(n+1))"},
           {"T < -5, -5 < n", "T<-5<n"},
           {"r : T > 1", "(r <- T > 1)"},
           {"t(1) : T > 1", "(t(1)<-1<T)"},
           {"T = 1 : r", "(T = 1<-r)"},
           {"T = 1 : T > 0", "(T = 1 <- T > 0)"}}) {
    INFO(condition);
    CHECK(ask("p(T) :- t(T), " + body + ".", "spec: forall T (p(T) <-> t(T) and " + condition + ").", guide)
              .result.all_universes);
  }
  CHECK(contains(ask("p(1).", "spec: forall N$ (N$ = 1 <- N$ > 0).", guide).warnings, "read as an arrow"));
}

TEST_CASE("A proof takes the input to be finite only where no assumption can call for more") {
  const auto is_finite = [](const std::string& assumptions) {
    Run run(deadline(), {});
    const Source guide{"g.ug",
                       "input: n -> integer. input: c. input: d/1. input: e/2. output: p/0. " + assumptions};
    return !why_not_finite(
        EquivalenceQuestion(input_of("p."), input_of("p."), {EquivalenceMode::External, guide}, run));
  };
  for (const char* finite :
       {"forall X Y (e(X,Y) -> d(X) and d(Y) and e(Y,X))", "forall X (d(X) <-> 1 <= X <= n)", "exists X d(X)",
        "forall X (d(X) <-> exists Y e(X,Y))", "forall X (d(X) -> exists N$ X > N$)",
        "forall N$ X$ (d(N$) and 1 <= X$ <= N$ -> e(X$,X$))"}) {
    INFO(finite);
    CHECK(is_finite(std::string("assumption: ") + finite + "."));
  }
  for (const char* infinite :
       {"forall X exists Y e(X,Y)", "not exists N$ not d(N$)", "forall X (d(X) <-> 1 <= X <= c)",
        "forall N$ (d(N$) -> d(N$+1))", "forall X (d(X) -> exists Y (d(Y) and Y > X))",
        "forall X Y (d(Y) and 1 <= X <= Y -> e(X,X))", "forall X (d(X) or e(X,X))",
        "forall X Y (d(Y) and 0 <= X <= -Y -> e(X,X))"}) {
    INFO(infinite);
    CHECK(!is_finite(std::string("assumption: ") + infinite + "."));
  }
}

TEST_CASE("Equivalence agrees with solve on what unsafe variables range over") {
  const std::string all = "q(X).";
  const std::string more = "q(X). q(X) :- p(X).";
  const std::string context = ask_in(EquivalenceMode::Strong, all, more).context();
  CHECK(models(all + context) != models(more + context));
  CHECK(contains(ask_in(EquivalenceMode::Strong, all, more).result.established,
                 "contexts that build no terms"));
  CHECK(ask_in(EquivalenceMode::Uniform, all, more).result.all_universes);
  CHECK(ask_in(EquivalenceMode::Strong, "p(X+0).", "p(X+1).").result.status == no);
  CHECK(ask("p(X) :- not d(X). h(a).", "p(X) :- not d(X).").result.status == no);
  // Neither a shown term nor a priority is in the universe.
  const EquivalenceOptions proof_only{.mode = EquivalenceMode::External, .proof_only = true};
  const std::string shows = "p(X) :- not d(X). #show. #show X : p(X). #show X : d(X). ";
  CHECK(ask(shows, shows + "#show a.", "", "", proof_only).result.status != yes);
  CHECK(ask("p. :~ not d(X), not X-2 < 3, not X-2 > 3. [1@X]", "p. :~ not d(X), X-2 = 3. [1@X]", "", "",
            proof_only)
            .result.status != yes);
  const Asked unsure = ask_in(EquivalenceMode::Strong, all, "q(X). q(a).");
  CHECK(unsure.result.status == EquivalenceStatus::Unknown);
  CHECK(contains(unsure.result.established, "only one of those has a; --universe"));
}

TEST_CASE("anthem's unsafe programs are proved over the terms of both sides, and the verdict says so") {
  const std::string primes = "prime(I) :- I = a..b, not c(I).";
  const Asked asked = ask("c(I*J) :- I > 1, J > 1." + primes, "c(I*J) :- I = 2..b, J = 2..b." + primes,
                          "input: a -> integer. input: b -> integer. output: prime/1. assumption: a > 1.");
  CHECK(asked.result.all_universes);
  CHECK(contains(asked.result.established, "range over the terms of both sides"));
}

TEST_CASE("The negative of a term is understood") {
  for (const auto& [left, right] :
       {std::pair{"s(|X|) :- t(X).", "s(X+0) :- t(X), X >= 0. s(-X) :- t(X), X < 0."},
        {"q(-X) :- p(X).", "q(X) :- p(-X)."},
        {"q(-X) :- X = (a;\"s\").", "q(-a)."}})
    CHECK(ask_in(EquivalenceMode::Strong, left, right).result.all_universes);
  CHECK(ask_in(EquivalenceMode::Strong, "q(-X) :- p(X).", "q(0-X) :- p(X).").result.status == no);
}

TEST_CASE("Sides without inputs are solved and compared") {
  const std::string joins =
      "1 {q(I,1..8)} 1 :- I = 1..8. :- q(I,J), q(K,J), I < K. :- q(I,J), q(K,L), I < K, |I-K| = |J-L|. #show "
      "q/2.";
  const std::string squares =
      "n(1..8). on(I,J); off(I,J) :- n(I), n(J). q(I,J) :- on(I,J). :- not 8 {q(I,J)} 8. :- n(I), 2 "
      "{q(I,J)}. :- n(J), 2 {q(I,J)}."
      ":- D = 2..16, 2 {q(I,D-I) : n(I)}. :- D = -7..7, 2 {q(I,D+I) : n(I)}. #show q/2.";
  CHECK(ask(joins, squares).result.all_universes);
  CHECK(ask(joins, squares + ":- q(1,1), q(2,5).").result.status == no);
  const EquivalenceResult own = ask("#universe a, b. p(X).", "p(a;b).").result;
  CHECK(own.status == yes);
  CHECK(!own.all_universes);
}

TEST_CASE("A verdict says what it is about, and when it says nothing") {
  const std::string guide = "input: n -> integer. input: d/1. output: p/1. ";
  const Asked plain = ask("p(X) :- d(X), X < n. #show d/1.", "h(X) :- d(X). p(X) :- h(X), n > X.",
                          guide + "assumption: n > 0.");
  CHECK(plain.warnings.empty());
  CHECK(contains(to_text(plain.result), "Inputs: d/1. Outputs: p/1. Placeholders: n -> integer."));
  for (const char* limit : {"assumptions of g.ug", "finite", "not compared: h/1", "#show plays no part"})
    CHECK(plain.assumes(limit));
  CHECK(contains(plain.result.argument.back(), "A search agrees"));

  const std::string absurd = guide + "assumption: exists X d(X). assumption: forall X not d(X).";
  CHECK(contains(ask("p(X) :- d(X).", "p(1).", absurd).warnings, "no input meets the assumptions"));
  CHECK(contains(ask("p(X) :- d(X).", "p(1).", guide + "assumption: n > 99.", "",
                     {.mode = EquivalenceMode::External, .fresh = 0})
                     .warnings,
                 "within these bounds"));
  CHECK(contains(ask("p(X) :- d(X).", "spec: p(1). assumption: n < n.", guide).warnings,
                 "no input meets the assumptions"));
  for (const char* empty : {"p(X) :- link(X). link(X) :- link(X), d(X).", "p(X) :- d(X), X > 5, X < 3.",
                            "p(X) :- d(X), not d(X)."}) {
    INFO(empty);
    CHECK(
        contains(ask(empty, std::string(empty) + "h.", guide).warnings, "p/1 can never hold on either side"));
  }
  CHECK(ask("{a}. p :- a, not a.", "{a}. p :- not a, not not a.").assumes("Vacuous: p/0 can never hold"));
  CHECK(contains(ask_in(EquivalenceMode::Ordinary, "{a}. #show x : a.", "{a}. #show y : a.").warnings,
                 "show different things"));
}

TEST_CASE("The search counts atoms that no statement writes, wherever they matter") {
  CHECK(ask("#predicate q(s). s(a). {q(b)}.", "s(a).", "input: s/1. output: q/1.").result.status == no);
  CHECK(ask_in(EquivalenceMode::Uniform, "#begin sm(p/1). p(a). #end.", "p(a).").result.status == no);
  CHECK(ask("#extensional p/1. p(a). q(b).", "p(a). q(b).", "", "", {.fresh = 1}).result.status == no);
}

TEST_CASE("Sides without inputs keep their own universes") {
  const std::string all = "all <- ![X]:d(X). ";
  for (const std::string base :
       {"d(a). #show all/0. #show t : d(z). ", "d(1). :~ d(P). [1@P] :~ d(1). [1@5] #show all/0. "}) {
    CHECK(ask(base + all, base).result.status == no);
    CHECK(ask(base + all, base + "all.").result.status == yes);
  }
  CHECK(ask("d(1). " + all, "d(1).", "output: all/0. assumption: exists X X > 7.").result.status == no);
}

TEST_CASE("Each specification has helpers of its own") {
  const EquivalenceOptions options{EquivalenceMode::External,
                                   Source{"g.ug", "input: a/0. input: b/0. output: out/0."}};
  const auto through = [](const std::string& input) {
    return input_of("assumption: h <-> " + input + ". spec: out <-> h.", "test.spec");
  };
  CHECK(equivalence_of(through("a"), through("b"), options).status == no);
  CHECK(equivalence_of(through("a"), through("a and a"), options).status == yes);
}

TEST_CASE("A constant that depends on a placeholder has no one value") {
  const std::string constants = "#const n = 3. #const m = n+1. #const unused = f(unused, unused). ";
  const std::string guide = "input: n -> integer. output: p/1. ";
  CHECK(
      contains(error_of([&] { ask(constants + "p(n).", constants + "p(3).", guide + "assumption: n < m."); }),
               "depends on a placeholder"));
  const Asked asked = ask(constants + "p(m).", constants + "p(n+1).", guide);
  CHECK(asked.result.all_universes);
  CHECK(!asked.assumes("m = 4"));
  CHECK(
      ask("#const k = 1. p(1..n).", "#const k = 1. p(1..2).", guide, "#const n = 2. #const m = k+1. size(m).")
          .result.status == yes);
  CHECK(ask("#const n = 2. p(1..n).", "p(1..2).", guide, "#const n = 2.").result.status == yes);
}

TEST_CASE("A placeholder is read as each of its values would be") {
  const auto is_proved = [](const std::string& left, const std::string& right, const std::string& guide) {
    return ask(left, right, guide, "", {.mode = EquivalenceMode::External, .proof_only = true})
        .result.all_universes;
  };
  const std::string guide = "input: n -> integer. input: p/2. output: q/1. output: c/0.";
  CHECK(!is_proved("q(X). c :- not p(f(n),_).", "q(X). c :- Y = n, not p(f(Y),_).", guide));
  CHECK(!is_proved("c :- 2 {not p(n,_); not p(X,_) : X = n}.", "c :- 1 = 2.", guide));
  CHECK(!is_proved("c :- 2 {not p(n+1,_); not p(X,_) : X = n+1}.", "c :- 1 = 2.", guide));
  CHECK(is_proved("c :- not p(n+1,_).", "h :- p(n+1,Y). c :- not h.", guide));
  CHECK(is_proved("q(X) :- 1 <= X, X <= 5, X <= n.", "q(X) :- X = 1..5, X <= n.", "input: n. output: q/1."));
  CHECK(models("q(a). p(X) :- q(N), 1 <= X, X <= 2, X <= N.") == Models{"p(1) p(2) q(a)"});
}

TEST_CASE("What is compared is what solve would print") {
  CHECK(ask("{a}. b :- a.", "{a}. #show a/0. #show b : a.").result.status == yes);
  CHECK(ask("p(X+1) :- i(X). #show. #show X : not not p(X).",
            "p(X+1) :- i(X). s(X) :- not not p(X). #show. #show X : s(X).")
            .result.status == no);
  CHECK(contains(ask("{a; b}. #show a/0.", "{a; b}. #show b/0.").warnings, "show different predicates"));
  const std::string projects = "{p(1..3)}. #project p(X) : q(X). #show p/1. ";
  CHECK(ask(projects + "q(1).", projects + "q(2).").result.status == EquivalenceStatus::Unknown);
  const std::string function = "s(1..2). #function f: s. ";
  CHECK(ask(function + "f = 1.", function + "f = 2.", "input: i/1. output: f/0.").result.status == no);
  CHECK(ask(function + "q :- f = 1.", function + "q :- f != 2.", "input: i/1. output: f/0. output: q/0.")
            .result.status != no);
  CHECK(ask("#extensional e/1. p(X+1) :- e(X), i.", "#extensional e/1. p(Y) :- e(X), Y = X+1, i.")
            .result.all_universes);
}

TEST_CASE("A verdict owns up to a name that was meant as a number, and to a direction without input") {
  const Asked named = ask_in(EquivalenceMode::Strong, ":- S = #sum{W : w(W)}, S > limit.",
                             ":- S = #sum{W : w(W)}, S >= limit.");
  CHECK(contains(named.warnings, "limit is used as a number"));
  CHECK(named.assumes("not as numbers: limit"));
  CHECK(ask("ok. cap(limit). :- cap(C), load(L), L > C.", "ok.").result.placeholders == Strings{"limit"});
  CHECK(contains(
      ask("p :- d.", "spec: p <-> d. assumption(forward): d and not d.", "input: d/0. output: p/0.").warnings,
      "of the forward direction"));
  CHECK(!contains(ask("p(X).", "p(Y).", "", "", {.mode = EquivalenceMode::Ordinary, .fresh = 2}).warnings,
                  "never hold"));
  CHECK(ask("q :- p(X), X*X = 49.", "q :- p(X), X != X.", "", "",
            {.mode = EquivalenceMode::External, .fresh = 1})
            .assumes("new constants are 50"));
}

TEST_CASE("A counterexample has no name that reading would replace") {
  const auto searched = [](const std::string& left, const std::string& right, const std::string& guide) {
    return ask(left, right, guide, "", {.mode = EquivalenceMode::External, .fresh = 1});
  };
  CHECK(searched("at((n,0)). at(-n).", "at(X) :- X = (n,0). at(-n).", "input: n. output: at/1.")
            .result.status == yes);
  CHECK(searched("q :- m = f(n).", "q :- m = f(n), 1 = 2.",
                 "input: n -> integer. input: m. output: q/0. assumption: m != f(n).")
            .result.status == yes);
  CHECK(ask("q :- n = n0, p(X).", "q :- p(X), X != X.",
            "input: n -> symbol. input: n0 -> integer. input: p/1. output: q/0.")
            .result.status == yes);
  const Asked built = ask("q :- p(f(X)). r(f(n)).", "r(f(n)).",
                          "input: n -> integer. input: p/1. output: q/0. assumption: not p(f(n)).");
  CHECK(built.result.status == no);
  CHECK(!contains(built.context(), "f(n)"));
  const Asked one_sided =
      ask("#const k = 3. q :- p(X).", "r(k).", "input: p/1. output: q/0. assumption: not p(3).");
  CHECK(one_sided.result.status == no);
  CHECK(!contains(one_sided.context(), "p(k)"));
}

TEST_CASE("Beside a shown term, a side without a list is compared on all that it derives") {
  CHECK(ask("{a}. x :- a. #show t : a.", "{a}. #show t : a.").result.status == no);
  CHECK(ask("{a}. #show. #show a : a.", "{a}. x :- a.").result.status == no);
  CHECK(ask("#show. #show q(X) : i(X).", "q(X) :- i(X).").result.status == yes);
}

TEST_CASE("Nothing is proved where a placeholder or a declaration changes how the input is read") {
  const EquivalenceOptions proof{.mode = EquivalenceMode::External, .proof_only = true};
  CHECK(ask("#const v = false. #external a. [v] o :- a.", "o :- #false.", "input: v -> symbol. output: o/0.",
            "", proof)
            .result.status != yes);
  CHECK(ask("d(1000..n). #count{n : a}. p(X). e(b).", "d(1000..n). {a}. p(X). p(n). e(b).", "", "", proof)
            .result.status != yes);
  CHECK(ask_in(EquivalenceMode::Uniform, "#intensional p/0. p.", "p.").result.status != yes);
  CHECK(ask("o :- a.", "o :- a, not a.", "input: a/0. output: o/0. assumption: not a.", "#extensional a/0.")
            .result.status == yes);
}

TEST_CASE("Nothing is proved where a cost or a context can give a free atom a built term") {
  CHECK(ask("#extensional p/1. #universe 1, 3. {r}. :~ 1 <= X, X <= 3, not p(X). [0,X]",
            "#extensional p/1. #universe 1, 3. {r}. :~ p(X). [0,X]", "", "",
            {.mode = EquivalenceMode::Ordinary, .proof_only = true})
            .result.status != yes);
  const std::string shared = "#extensional p/1. :- p(1), not c(1). ";
  CHECK(ask(shared + "d(X+1) :- c(X), e, not e.", shared, "", "", {.proof_only = true}).result.status != yes);
}

TEST_CASE("A verdict accounts for how each side reads declarations and added facts") {
  const std::string open = "#intensional q/0. q :- p(X). :- p(X), X < 1. :- p(X), X > 3.";
  CHECK(ask("#extensional p(1..3). " + open, open, "", "",
            {.mode = EquivalenceMode::Uniform, .proof_only = true})
            .result.status != yes);
  for (const char* free : {"#semantics classical. p.", "#begin sm(p/0). p. #end."})
    CHECK(ask_in(EquivalenceMode::Uniform, free, "p.").result.status != yes);
  CHECK(ask("#intensional out/0. out :- e.", "out :- e.", "input: e/0. output: out/0. assumption: not e.",
            "#extensional z/0.")
            .result.status == no);
  CHECK(ask("b(X) & not ~f(X) -> f(X).", "f(X) :- b(X), not -f(X).").assumes("written with '~'"));
}

TEST_CASE("A #show that its rule would misread gives no counterexample") {
  CHECK(ask("#show. #show X : i, not not 1 < X < 4.", "#show. #show X : i, X = 1, X = 4.", "", "",
            {.mode = EquivalenceMode::External, .fresh = 0})
            .result.status == EquivalenceStatus::Unknown);
}

TEST_CASE("A part that is not grounded stops every verdict of equivalence") {
  for (const EquivalenceOptions& options :
       {EquivalenceOptions{}, {EquivalenceMode::Ordinary}, {EquivalenceMode::External}, {.fresh = 1}}) {
    const EquivalenceResult result =
        ask("a. #program step(t). p(t).", "a. #program step(t). q(t).", "", "", options).result;
    CHECK(result.status == EquivalenceStatus::Unknown);
    CHECK(contains(result.established, "#program part at left.lp:1"));
  }
}

}  // namespace smcirc::test
