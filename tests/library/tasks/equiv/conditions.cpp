// Each side condition is removed in turn. A pair that differs must then be called equivalent, and not before.
#include "tasks/equiv/account.hpp"
#include "tasks/equiv/inquiry.hpp"
#include "tasks/equiv/worlds.hpp"

namespace smcirc::test {
namespace {

struct FalsePair {
  Condition condition;
  std::string how;  ///< A mode or a guide, with `search`, `fresh`, `forward` or `show a` for other options.
  std::string left;
  std::string right;
  /// With it, `solve` tells the sides apart. None where it has no way to.
  std::optional<std::string> context = "";
  std::string outline;
  std::string instance;
};

const std::string loop = "p(1) :- p(2). p(2) :- p(1).";
const std::string tested_loop = "p(1) :- not not p(2). p(2) :- not not p(1).";

const std::string closed_stages = "#closed n/1, all/1. n(1). n(X+1) :- n(X), X < 3. all(X). ";

const std::vector<FalsePair> false_pairs{
    {Condition::OnlyBase, "strong", "a. #program step(t). p(t).", "a. #program step(t). q(t).",
     "#include <incmode>. #const imin = 2."},
    {Condition::SameProjection, "strong", "{a; b}. #project a/0.", "{a; b}. #project b/0. #project a/0."},
    {Condition::ShowsRangeAsRules, "external", "#show. #show X : i, not not 1 < X < 4.",
     "#show. #show X : i, 1 < X < 4.", "i."},
    {Condition::InputsAreAtoms, "input: a/0. input: b/0. output: c/0.", "#define a := b. c :- b.", "c :- b.",
     "a."},
    {Condition::ClosedHeadsKeepRanges, "external", "#closed p/1. p(1). q(X+1) :- r(X). p(X) ; not q(X).",
     "#closed p/1. p(1). q(X+1) :- r(X). :- q(X), not p(X).", "r(1)."},
    {Condition::SafeForAllValues, "input: n -> integer. input: m/1. input: p/2. output: o/0.",
     "o :- m(Y), n-100 > 0, not p(X,n) : 1 <= X, X <= Y.", "o :- m(Y), n-100 > 0, not p(X,n) : X = 1..Y.",
     "#const n = 101. m(a). p(1,101)."},
    {Condition::SafeForAllValues, "input: n -> integer. input: r/1. output: q/1.",
     "d(1). #function f(d): d. q(X+5) :- r(X). f(n-100) = X | not q(X).",
     "d(1). #function f(d): d. q(X+5) :- r(X). :- q(X), f(n-100) != X.", "#const n = 101. r(1)."},
    {Condition::ObservedAreInTheory, "ordinary search show a", "#intensional a/0. a. :~ fee. [1]",
     "#intensional a/0. a. :~ not fee. [1]", std::nullopt},
    {Condition::InstanceAloneCompletes, "input: d/1. output: p/0. assumption: not d(2).", "d(2). p.", "d(2).",
     "", "", "d(1)."},
    {Condition::SameClosed, "strong", "#closed d/1. d(1).", "d(1).", "d(2); e."},
    {Condition::SameRoleForNewPredicates, "strong", "#intensional p/0. p.", "p.", "z :- not p."},
    {Condition::OperatorsBuildNoTerms, "ordinary search fresh",
     "#semantics classical. #sm[p(1) & ![X]:(p(X) & X < 3 -> p(X+1)); p/1].",
     "#semantics classical. p(1) & not p(1) & p(3)."},
    {Condition::ExternalsIgnoreUniverse, "ordinary", "#universe a. #external p(X). [true]", "p(a).",
     "#universe b."},
    {Condition::UniverseIsIdle, "strong search", "r :- 3 {X : p(X)}.", "r :- r.", "p(1..3)."},
    {Condition::SameRoles, "uniform", "#semantics circ. #intensional p/0. p | not q.",
     "#semantics circ. #intensional q/0. p | not q."},
    {Condition::StableSemantics, "external", "#semantics flp. {p}.", "{p}."},
    {Condition::OneBlock, "ordinary", "#begin sm(p/0). p :- q. #end. #begin sm(q/0). q :- p. #end.",
     "p :- q. q :- p."},
    {Condition::FirstOrderForm, "strong", "q :- #odd{a}.", "q."},
    {Condition::AggregatesInBodies, "output: p/0. output: q/0.",
     "card{X : (X = 1 & p) | (X = 2 & q)} != 1. :- not p. :- not q.", "p. q."},
    {Condition::SafeForAllValues, "input: n -> integer. input: q/1. output: p/1.", "p(X) :- q(X*n).",
     "p(X) :- q(X*n), any(X). any(X).", "#const n = 2. q(6). #show p/1."},
    {Condition::SafeForAllValues, "input: n -> integer. input: p/1. input: q/1. output: o/1.",
     "o(X) :- p(X*n), q(Y), 1 <= X, X <= Y.", "o(X) :- p(X*n), q(Y), X = 1..Y.", "#const n = 2. p(4). q(a)."},
    {Condition::SafeForAllValues, "input: n -> integer. input: p/1. input: q/1. output: o/1.",
     "o(X) :- n {Z : p(X), q(Z)}, q(Y), 1 <= X, X <= Y.", "o(X) :- n {Z : p(X), q(Z)}, q(Y), X = 1..Y.",
     "#const n = 1. p(2). q(a)."},
    {Condition::SameWrittenTerms, "ordinary", "#universe a. p(X).", "#universe a, b. p(X)."},
    {Condition::SameClosedTerms, "ordinary", "#closed d/1. d(1). d(X+1) :- d(X), X < 3. p(X).",
     "d(1). d(X+1) :- d(X), X < 3. p(X)."},
    {Condition::UniverseOfClosedIsWhole, "strong", closed_stages + ":- not all(X).", closed_stages},
    {Condition::PlaceholdersWriteAsValues, "input: n -> integer. input: i/1. output: q/1.", "n {a; b}. q(X).",
     "n {a; b}. q(X). q(n).", "#const n = 2."},
    {Condition::SafeForAllValues, "input: n. input: d/1. output: p/1.",
     "p(X) :- d(N), 1 <= X, X <= N, X <= n.", "p(X) :- d(N), X = 1..n, X <= N.", "#const n = a. d(2)."},
    {Condition::ChoicesAmongWrittenTerms, "input: i/1. output: p/1.",
     "#predicate p(s). s(1..3). ?[X]:p(X+1).", "#predicate p(s). s(1..3). ?[X]:p(X).", std::nullopt},
    {Condition::ChoicesAmongWrittenTerms, "ordinary", "#extensional e/1. {d(a)}. :- d(X), e(f(X)), not d(X).",
     "#extensional e/1. {d(a)}."},
    {Condition::ChoicesAmongWrittenTerms, "ordinary",
     "#semantics classical. q(a) | p(a). q(X) -> p(f(X)) | not p(f(X)).",
     "#semantics classical. q(a) | p(a)."},
    {Condition::WitnessesWithoutSpecification, "output: p/1.", "?[X]:p(X). :- p(X), X <= 1. :- p(X), X >= 3.",
     "spec: forall X (p(X) <-> X = 2).", std::nullopt},
    {Condition::NoBuiltTerms, "uniform", "q(X). p(f(X)) :- d(X).", "q(X). p(f(X)) :- d(X). q(X) :- p(X).",
     "d(a)."},
    {Condition::ContextWritesItsTerms, "strong", "q(X).", "q(X). q(X) :- p(X).", "p(f(X)) :- X = a."},
    {Condition::GuardedAssumptions, "input: d/1. output: p/1. assumption: forall X d(X).", loop, tested_loop},
    {Condition::GuardedAssumptions,
     "input: d/1. input: go/0. output: p/1. assumption: go -> forall N$ d(N$).",
     "p(1) :- p(2), go. p(2) :- p(1).", "p(1) :- not not p(2), go. p(2) :- p(1).", "go."},
    {Condition::GuardedAssumptions, "input: d/1. output: p/0. assumption: forall X d(X).",
     "p :- N = #count{X : d(X)}, N < #sup.", "p.", std::nullopt},
    {Condition::AssumptionsEnd,
     "input: d/1. output: p/1. assumption: d(0). assumption: forall N$ (d(N$) -> d(N$+1)).", loop,
     tested_loop, "", "inductive-lemma: N$ >= 0 -> d(N$)."},
    {Condition::NoHeadCycle, "output: p/0.", "a; b. a :- b. b :- a. p :- a.",
     "a :- not b. b :- not a. a :- b. b :- a. p :- a."},
    {Condition::NoChoice, "output: q/0. output: r/0. % forward", "", "(a & q) | (a & r)."},
    {Condition::MonotoneRecursion, "output: p/0.", "p.", "p. a :- not a."},
    {Condition::NotRecursiveItself, "output: p/0.", "p :- h. h :- p. h :- h, not not p.", "{p}."},
    {Condition::MonotonePlaces, "output: p/0.", "copy :- p. p :- #sum{1 : p; -1 : copy} >= 0.",
     "p :- #sum{1 : p; -1 : p} >= 0."},
    {Condition::SourceIsProgram, "input: d/0. output: p/0.", "p :- d.", "spec: d -> p.", std::nullopt},
    {Condition::NoRuleOfItsOwn, "output: p/0.", "{p}.", "p :- p."},
    {Condition::Tight, "output: p/0.", "{p}.", "p :- p."},
    {Condition::PlainRecursion, "output: p/1.", "{p(1)}.", "p(1) :- #count{X : p(X)} >= 1."},
    {Condition::LevelsMove, "input: d/1. output: p/1.", "{p(X)} :- d(X).", "p(X) :- p(X), d(X).", "d(1)."}};

EquivalenceResult verdict_on(const FalsePair& pair, const Conditions& conditions,
                             std::chrono::seconds patience) {
  EquivalenceOptions options{EquivalenceMode::External};
  if (contains(pair.how, ":")) options.guide = Source{"test.ug", pair.how};
  if (contains(pair.how, "strong")) options.mode = EquivalenceMode::Strong;
  if (contains(pair.how, "uniform")) options.mode = EquivalenceMode::Uniform;
  if (contains(pair.how, "ordinary")) options.mode = EquivalenceMode::Ordinary;
  if (contains(pair.how, "forward")) options.direction = Direction::Forward;
  if (contains(pair.how, "fresh")) options.fresh = 0;
  if (!pair.outline.empty()) options.outline = Source{"test.po", pair.outline};
  options.proof_only = !contains(pair.how, "search");
  std::array sides{input_of(pair.left, "left.lp"),
                   input_of(pair.right, pair.right.starts_with("spec") ? "right.spec" : "right.lp")};
  for (Input& side : sides) {
    if (!pair.instance.empty()) side.sources.push_back({"instance.lp", pair.instance});
    if (contains(pair.how, "show a")) side.show = "a/0";
  }
  Control control;
  control.deadline = std::chrono::steady_clock::now() + patience;
  return inquire(sides[0], sides[1], options, control, conditions);
}

}  // namespace

TEST_CASE("Without any one side condition, sides that differ are called equivalent") {
  std::set<Condition> tested{Condition::KnownDirectives};  // No input has another. See below.
  for (const FalsePair& pair : false_pairs) {
    INFO(failure_of(pair.condition) << "\n" << pair.left << "\n" << pair.right);
    tested.insert(pair.condition);
    if (pair.context) {
      const std::string added = "\n#program base.\n" + pair.instance + *pair.context;
      CHECK(projected_models(input_of(pair.left + added)) != projected_models(input_of(pair.right + added)));
    }
    CHECK(verdict_on(pair, {}, std::chrono::seconds(2)).status != EquivalenceStatus::Equivalent);
    CHECK(verdict_on(pair, Conditions(pair.condition), std::chrono::seconds(60)).status ==
          EquivalenceStatus::Equivalent);
  }
  CHECK(tested.size() == static_cast<std::size_t>(last_condition) + 1);
}

TEST_CASE("The encoding for Z3 proves none of the pairs that its own conditions keep apart") {
  struct Trap {
    std::string condition, left, right, context;
  };
  for (const Trap& trap : std::vector<Trap>{
           {"parts share no tuple", "ok :- #count{X : p(X); X : q(X)} = N, n(N).",
            "ok :- #count{X,1 : p(X); X,2 : q(X)} = N, n(N).", "p(1). q(1). n(1)."},
           {"only a lone element is cut", "ok :- #count{X,Y : p(X), n(Y); Y,X : q(X), n(Y)} = N, m(N).",
            "ok :- #count{X,Y : p(X), n(Y); X,Y : q(X), n(Y)} = N, m(N).", "p(1). q(1). n(2). m(1)."},
           {"a cut keeps the weight", "ok :- w(W), #sum{W,X : p(X), X+0 != 0} = N, n(N).",
            "ok :- w(W), #sum{X : p(X), W+0 != 0} = N, n(N).", "w(2). p(1). n(2)."},
           {"#sum+ drops weights below 1", "ok :- #sum+{-1,X : p(X)} = N, n(N).",
            "ok :- #sum{-1,X : p(X)} = N, n(N).", "p(1). n(0)."},
           {"a count is no sum", "ok :- #count{X : p(X), X+0 != 0} = N, n(N).",
            "ok :- #sum{X : p(X)} = N, n(N).", "p(2). n(1)."},
           {"an empty set has no min", "ok :- min{X : p(X)} > 0.", "ok :- #min{X : p(X)} > 0.", ""},
           {"no division by 0", "ok :- p(X), Y = 1/X.", "ok :- p(X), Y = X+1.", "p(0)."},
           {"division truncates", "ok :- p(X), X/2*2 <= X.", "ok :- p(X), Y = X+1.", "p(-1)."},
           {"no negative power of 0", "ok :- p(X), Y = 0**X.", "ok :- p(X), Y = X+1.", "p(-1)."},
           {"only integers add", "p(X) & (X+1 > 0 | X+1 <= 0) -> ok.", "ok :- p(X).", "p(a)."},
           {"a string has no negative", "ok :- p(X), Y = -X.", "ok :- p(X).", "p(\"s\")."}}) {
    INFO(trap.condition);
    const auto solved = [&](const std::string& side) { return models(side + trap.context); };
    const FalsePair pair{Condition::Tight, "external", trap.left, trap.right};
    CHECK(solved(trap.left) != solved(trap.right));
    CHECK(verdict_on(pair, {}, std::chrono::seconds(1)).status != EquivalenceStatus::Equivalent);
  }
}

TEST_CASE("A directive that no step knows stops every verdict, and is named") {
  Run run(deadline(), {});
  EquivalenceQuestion question(input_of("p. #show p/0."), input_of("p."), {}, run);
  CHECK(!why_unaccounted(question, Basis::Proof, true));
  question.sides.alone[0].directives["novel"] = question.sides.alone[0].directives.at("show");
  for (const Basis basis : {Basis::Proof, Basis::Search, Basis::Solving})
    CHECK(contains(why_unaccounted(question, basis, false).value_or(""), "#novel at test.lp:1"));
  question.conditions = Conditions(Condition::KnownDirectives);
  CHECK(!why_unaccounted(question, Basis::Proof, true));
}

TEST_CASE("A counterexample wins over a wrong proof, and the fault is reported as ours") {
  // The first glance has too few terms to tell these apart.
  const FalsePair pair{Condition::Tight, "input: d/1. output: p/0. % search", "{p} :- 4 {X : d(X)}.",
                       "p :- p, 4 {X : d(X)}."};
  const EquivalenceResult result = verdict_on(pair, Conditions(pair.condition), std::chrono::seconds(60));
  CHECK(result.status == EquivalenceStatus::NotEquivalent);
  CHECK(contains(result.fault, "fault of smcirc"));
  CHECK(contains(to_text(result), result.fault));
  CHECK(verdict_on(pair, {}, std::chrono::seconds(60)).fault.empty());
}

}  // namespace smcirc::test
