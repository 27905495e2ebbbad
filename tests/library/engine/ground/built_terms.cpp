// Atoms that need no rule, of terms that are written nowhere.
#include <array>

#include "support/property.hpp"

namespace smcirc::test {
namespace {

/// Sentences whose quantifiers are guarded, and their instances, in which every term is written.
class GuardedSentences {
 public:
  GuardedSentences(std::uint32_t seed, bool instantiates) : random_(seed), instantiates_(instantiates) {}

  std::string formula(int depth) {
    if (depth == 0) return atom();
    const int kind = random_.below(values_.size() < 2 ? 9 : 6);
    if (kind == 0) return "not " + formula(depth - 1);
    if (kind == 1) return atom();
    if (kind >= 6) return quantified(depth);
    const std::string left = formula(depth - 1);
    return "(" + left + Strings{" & ", " | ", " -> ", " <-> "}.at(static_cast<std::size_t>(kind - 2)) +
           formula(depth - 1) + ")";
  }

  std::string quantified(int depth) {
    const bool universal = random_.below(2) == 0;
    const bool built = random_.below(2) == 0;
    const std::string variable = "X" + std::to_string(values_.size());
    const Generator before = random_;
    Strings cases;
    for (const std::string& value :
         instantiates_ ? (built ? Strings{"h(1)", "h(2)"} : Strings{"1", "2"}) : Strings{variable}) {
      random_ = before;
      values_.push_back(value);
      cases.push_back(formula(depth - 1));
      values_.pop_back();
    }
    if (instantiates_) return "(" + joined(cases, universal ? " & " : " | ") + ")";
    const std::string guard = (built ? "g(" : "d(") + variable + ")";
    return (universal ? "![" : "?[") + variable + "]:(" + guard + (universal ? " -> " : " & ") + cases[0] +
           ")";
  }

 private:
  std::string atom() {
    if (values_.empty() || random_.below(8) == 0) return random_.pick({"r", "s"});
    const std::string value = random_.pick(values_);
    if (random_.below(6) == 0) {
      const std::string name = random_.pick({"p", "q"});
      const auto member = [&](const std::string& z) {
        return z + " : " + name + "(k(" + value + "," + z + "))";
      };
      return "(#count{" + (instantiates_ ? member("1") : member("Z") + ", Z = 1") + "} >= 1)";
    }
    const std::string name = random_.pick({"p(", "q("});
    return name + (random_.below(2) == 0 ? value : "f(" + value + ")") + ")";
  }

  Generator random_;
  bool instantiates_;
  Strings values_;
};

QueryStatus status_of(const std::string& text, const std::string& goal) {
  return query(input_of(text), goal, {}, deadline()).status;
}

std::string warnings_in(const std::string& text, const std::string& goal = "true", std::size_t fresh = 0) {
  std::string all;
  Control control;
  control.on_warning = [&](const Diagnostic& warning) { all += warning.message + "\n"; };
  query(input_of(text), goal, {.fresh = fresh}, control);
  return all;
}

}  // namespace

TEST_CASE("A guarded sentence entails what its instances do, whatever terms it builds", "[property]") {
  // g is no sort: it is fixed, and two axioms give it built terms.
  const std::string data =
      "#closed d/1. d(1..2). #defined p/1, q/1, r/0, s/0.\n"
      "d(X) -> g(h(X)). g(X) -> ?[Y]:(d(Y) & X = h(Y)).\n";
  const Strings blocks{"classical",           "circ(p/1)",    "circ(p/1; q/1)", "circ(r/0; p/1)",
                       "circ(p/1, q/1, r/0)", "sm(p/1, r/0)", "sm(p/1, q/1)"};
  std::map<QueryStatus, int> seen;
  for (std::uint32_t seed = 1; seed <= static_cast<std::uint32_t>(scaled(4000)); ++seed) {
    Strings texts;
    std::vector<QueryStatus> statuses;
    for (const bool instantiates : {false, true}) {
      GuardedSentences sentences(seed, instantiates);
      std::string text =
          data + "#begin " + blocks[seed % blocks.size()] + ".\n" + sentences.quantified(3) + ".\n";
      text += sentences.formula(3) + ".\n#end.\n";
      const std::string goal = sentences.quantified(2);
      texts.push_back(text + goal);
      Input input = input_of(text);
      input.limits.term_depth = 8;
      const std::string error =
          error_of([&] { statuses.push_back(query(input, goal, {}, deadline()).status); });
      if (!instantiates && contains(error, "bounded sort")) statuses.push_back(QueryStatus::Unknown);
    }
    INFO(joined(texts, "\n\n"));
    REQUIRE(statuses.size() == 2);
    REQUIRE((statuses[0] == statuses[1] || statuses[0] == QueryStatus::Unknown));
    ++seen[statuses[0]];
  }
  // Grounding does not see that the axioms keep g small, so it refuses to derive p(f(X)) from p(X) under that
  // guard.
  CHECK(seen[QueryStatus::Unknown] * 10 < scaled(4000));
  for (const QueryStatus status : {QueryStatus::Entailed, QueryStatus::NotEntailed})
    CHECK(seen[status] * 20 > scaled(4000));
}

TEST_CASE("An atom that needs no rule is not false because its term is built") {
  const std::string classical = "#semantics classical. ";
  for (const auto& [text, goal] : std::vector<std::pair<std::string, std::string>>{
           {classical + "person(ann).", "not ?[X]:mortal(father(X))"},
           {classical + "person(ann).", "not ?[X]:(person(X) & person(father(X)))"},
           {classical + "person(ann).", "not ?[X,Y]:(person(X) & Y = father(X) & mortal(Y) & Y != ann)"},
           {classical + "p(0). p(X) & X < 3 -> p(X+1).", "not ?[X]:(0 < X & X < 3 & p(X) & p(f(X)))"},
           {classical + "r(a). not q(a). r(X) -> q(g(X)).", "not ?[X]:(q(X) & m(f(X)))"},
           {classical + "r(a).", "not ?[X]:(q(g(X)) & m(f(X)))"},
           {classical + "r(a).", "card{X : m(f(X))} = 0"},
           {"#begin circ(q/0). p(f(X)) -> q. #end. r(a).", "not q"},
           {"#extensional p/1. d(1). q :- d(X), p(X+1).", "not q"},
           {"#extensional p/1. d(1). q :- d(X), 1 {Y : a(f(X,Y))}, 1 {Y : p(g(X,Y))}. #extensional a/1.",
            "not q"},
           {"#extensional p/1. d(1). :~ d(X), p(X+1). [-1]", "not ?[X]:(p(X) & X > 1)"},
           {"#extensional p/1, g/1. d(a). r(k(X)) :- g(X), p(f(X)). s :- r(Y), p(h(Y)).", "not s"},
           {classical + "p(a). not m(a). p(X) -> m(f(X)).", "not ?[X]:(p(X) & m(X))"},
           {classical + "d(a). #closed d/1. p(X) -> ?[Y]:(d(Y) & m(g(X,Y))). m(X) & p(f(X)) -> X = a.",
            "not ?[X]:(d(X) & p(f(X)))"},
           {classical + "d(a).", "not ?[X]:(m(f(X)) & 1 {Y : a(g(X,Y))})"},
           {"#extensional go/1. n(0). n(T+1) :- n(T), go(T), T < 10.", "not n(10)"},
           {"#extensional go/1. n(0). n(T+1) :- ok(T), T < 10. ok(T) :- n(T), go(T).", "not n(10)"},
           {"#begin circ(at/1). at(0). at(T) & move(T) & T < 5 -> at(T+1). #end.", "not at(5)"},
           {classical + "person(ann). rich(X) & rich(father(X)) -> dyn(X).",
            "not ?[X]:(rich(X) & old(X) & X != ann)"},
           {classical + "rich(ann).", "![X]:(rich(X) -> rich(father(X)))"},
           {classical + "rich(ann).", "?[X]:(rich(X) & not rich(father(X)))"},
           {"p(a).", "![X]:(p(X) <-> 1 <= X & X <= 0)"},
           {classical + "p(1).", "![X]:(p(X+1) -> p(X))"},
           {"#predicate p(s). s(1..3). ?[X]:p(X+1).", "not p(1)"}}) {
    INFO(text << " ? " << goal);
    CHECK(status_of(text, goal) == QueryStatus::NotEntailed);
  }
}

TEST_CASE("A goal's variable takes every value that an equation or an atom gives it") {
  const std::string text = "#extensional q/1. d(1).";
  for (const std::string refuted :
       {"![X]:(X+1=8 & (q(X)|d(1)) -> false)", "![X,Y]:(d(Y) & X+1=Y & q(X) -> false)",
        "![X]:(d(X+1) & q(X) -> false)", "#count{X: d(X+1), q(X)} = 0",
        "![X]:((q(X) | X+1=8) & X = X*1 & X > 6 & X < 8 -> q(f(X)))",
        "![X]:((q(X) | d(X+1)) & X < 1 -> q(f(X)))", "![X]:(d(X+1) & q(X) -> q(f(X)))",
        "![Y]:(d(Y) -> ![X]:((q(X) | X+1=Y) & X < 1 -> q(f(X))))", "![X,Y]:(q(X) & Y = f(X) -> q(Y))",
        "![X]:(q(X) -> ?[Y]:(Y = f(X) & q(Y)))"}) {
    INFO(refuted);
    CHECK(status_of(text, refuted) == QueryStatus::NotEntailed);
  }
  CHECK(status_of(text, "?[X]:(X+1=8 & (q(X)|d(1)))") == QueryStatus::Entailed);
  CHECK(status_of(text, "![Y]:(d(Y) & q(Y+3) -> ?[X]:(q(X) & X*X > 9))") == QueryStatus::Entailed);
  CHECK(status_of(text + ":- q(X).", "![X]:((q(X) | X+1=8) -> false)") == QueryStatus::NotEntailed);
  CHECK(status_of(text + "not (![X]:(d(X+1) -> not q(X))).", "not q(0)") == QueryStatus::NotEntailed);
  CHECK(status_of("#extensional p/1, q/1. p(1). :- q(1). :- p(X), X > 1.", "![X]:(p(X+1) & q(X) -> false)") ==
        QueryStatus::NotEntailed);
  CHECK(status_of(text, "![X,Y]:(d(Y) & (q(X) | f(X+1) = f(Y)) & X < 1 -> q(g(X)))") ==
        QueryStatus::NotEntailed);
}

TEST_CASE("A goal whose instances end has them all, and one that is cut short says so") {
  const std::string text = "#extensional q/1, p/1, s/1, t/1, m/2. d(1). p(1). s(1). r(X) :- q(X).";
  for (const std::string refuted :
       {"(![Y]:(d(Y) -> q(Y+1))) -> (![X]:(q(X) -> X = 1))", "![X]:(q(X) & r(X) & d(X+1) -> false)",
        "![Y]:(d(Y) & q(Y+1) -> not r(Y+1))", "![X,Y,Z]:(p(Y) & s(Z) & X+Y = Z & q(X) & X < 1 -> false)",
        "![Y,X]:(d(Y) & m(a,Y+1) & m(a,X) & X > 1 & X < a -> m(b,f(X)))",
        "![Y]:(d(Y) & q(Y+1) -> ![X]:(q(X) & X > 1 -> q(-X)))"}) {
    INFO(refuted);
    CHECK(status_of(text, refuted) == QueryStatus::NotEntailed);
  }
  CHECK(status_of(text, "q(1) & (![X]:(q(X) & X < 3 -> q(X+1))) -> q(3)") == QueryStatus::Entailed);
  CHECK(contains(warnings_in(text, "![X]:(q(X) -> q(X+1))"), "only of the theory's own terms"));
  CHECK(contains(warnings_in(text, "![X,Y]:(p(Y) & s(X+Y) & q(X) & t(X) & X < 1 -> false)"),
                 "no instance with"));
}

TEST_CASE("A derived premise gives a free atom its terms, and no others") {
  const std::string text = "#extensional q/0, p/1. r(1) :- q. ";
  for (const std::string rule :
       {"ok :- r(X), N = #sum{Y+X : r(Y)}, p(N).", "ok :- r(X-Y), r(Y-Z), r(Z), p(X).",
        "?[M]:(M = #count{Y : r(Y)} & N = M+1) -> p(N). ok :- q."}) {
    INFO(rule);
    CHECK(status_of(text + rule, "not ok") == QueryStatus::NotEntailed);
  }
  CHECK(status_of(text, "![X,Y,Z]:(r(X-Y) & r(Y-Z) & r(Z) & p(X) -> false)") == QueryStatus::NotEntailed);
  CHECK(status_of("#extensional lit/1, occ/2. time(0..3). done(a,T) :- time(T), occ(a,T). lit(0). "
                  "lit(T) & ?[A]:done(A,T) -> lit(T+1).",
                  "occ(a,0) -> lit(1)") == QueryStatus::Entailed);
  CHECK(models("#extensional q/1. d(1..2). r(X,X) :- d(X), q(X). :- r(X,Y), q(f(X,Y)).").size() == 9);
  CHECK(status_of("#semantics classical. p(1).", "![X,Y,Z]:(p(X) & p(Y) & p(Z) -> p(X+Y+Z))") ==
        QueryStatus::NotEntailed);
}

TEST_CASE("A free premise does not wait for what is derived from it") {
  const std::string pushes =
      "#extensional push/1. #closed time/1. time(0..2). on(T+1) :- push(T). late :- push(T), T > 2.";
  const std::string sickness = "#extensional sick/1. person(ann). worried(Y) :- sick(X), person(Y), X != Y.";
  for (const auto& [text, goal] : std::vector<std::pair<std::string, std::string>>{
           {pushes, "![T]:(time(T) & push(T+1) & on(T+2) -> T < 2)"},
           {pushes, "![T]:(time(T) & push(T+1) -> not late)"},
           {pushes, "![T]:(on(T) & T < 4 & push(T+1) -> not late)"},
           {"#extensional go/1. t(0). ok(T) :- go(T). t(T+1) :- t(T), ok(T), go(T), T < 6.", "not t(6)"},
           {"#extensional q/1. n(a). r(X) :- q(X). m(f(X)) :- n(X), q(X). ok :- m(X), q(X), r(X).", "not ok"},
           {"#extensional q/1. n(a). r(X) :- q(X). m(X) :- n(X), r(f(X)). ok :- m(X), q(f(X)).", "not ok"},
           {"#extensional q/1, u/1. n(a). :- q(X), not u(X). r(X) :- u(X).",
            "not ?[X]:(n(X) & q(f(X)) & r(f(X)))"},
           {"#semantics classical. #closed n/1. n(a). q(X) -> u(X).",
            "![X]:(n(X) & ?[Y]:(u(Y) & Y != a) -> q(f(X)))"},
           {"#extensional q/1. n(a). r(X) :- q(X). s(X,Y) :- r(f(X,Y)). ok :- s(X,Y), q(f(X,Y)).", "not ok"},
           {sickness, "![X]:(person(X) & sick(father(X)) & worried(X) -> false)"},
           {sickness + "bad :- person(X), sick(father(X)), worried(X).", "not bad"},
           {"#begin circ(alarm/0). sick(X) & not person(X) -> alarm. #end. #closed person/1. person(ann).",
            "![X]:(person(X) & sick(father(X)) -> not alarm)"},
           {"#extensional q/1. n(1). n(X+1) :- n(X), X < 3. mid(X) :- n(X), X > 1, X < 3. r(X) :- q(X).",
            "not ?[X,Y]:(mid(X) & q(X) & Y = X & r(Y))"},
           {"#semantics classical. #closed d/1. d(1;2). rain(1).",
            "![T,D]:(rain(T) & d(D) & rain(T+D) -> rain(T+1))"},
           {"#semantics classical. on(0). on(T-1) & on(T+1) -> on(T).", "not on(0)"},
           {"#semantics classical. p(1). p(X) & q(X-1) -> q(2*X).", "not p(1)"},
           {"#extensional q/1. r(f(X)) :- q(g(X,Y)), r(g(X,Y)), q(Y). q(a).", "r(a)"}}) {
    INFO(text << " ? " << goal);
    CHECK(status_of(text, goal) == QueryStatus::NotEntailed);
  }
}

TEST_CASE("No occurrence of a free atom waits for what rests on it", "[property]") {
  const std::string text = "#extensional q/1, c/0. #closed n/1. n(a). r(X) :- q(X). s :- q(X), not n(X). ";
  for (std::uint32_t seed = 1; seed <= static_cast<std::uint32_t>(scaled(1500)); ++seed) {
    Generator random(seed);
    const std::function<std::string(int)> formula = [&](int depth) {
      if (depth == 0)
        return random.pick({"q(f(@))", "q(f(@))", "r(f(@))", "s", "c", "not r(f(@))",
                            "(#count{1 : q(f(@))} = 1)", "(#count{Y : q(Y)} > 1)", "?[Y]:(q(Y) & Y != a)"});
      const std::string left = formula(depth - 1);
      const std::string sign = random.pick({" & ", " & ", " | ", " -> ", " <-> "});
      return "(" + left + sign + formula(random.below(depth)) + ")";
    };
    std::string open = formula(2 + random.below(2));
    if (!contains(open, "q(f(")) continue;
    std::string written = open;
    std::ranges::replace(open, '@', 'X');
    std::ranges::replace(written, '@', 'a');
    const std::string goal = seed % 2 == 0 ? "![X]:(n(X) -> " + open + ")" : "?[X]:(n(X) & " + open + ")";
    INFO(goal);
    CHECK(status_of(text, goal) == status_of(text, written));
  }
}

TEST_CASE("Doing without a condition makes no finite theory endless or large") {
  CHECK(status_of("#semantics classical. p(0). max(3). p(X) & ?[Y]:(max(Y) & X < Y) -> p(X+1).", "p(3)") ==
        QueryStatus::Entailed);
  const std::string bounded =
      "#extensional go/1. t(0..3). ok(T) :- t(T), go(T). go(0). go(T) & ?[U]:(ok(U) & T <= U) -> go(T+1).";
  CHECK(status_of(bounded, "go(4)") == QueryStatus::Entailed);
  CHECK(!contains(warnings_in(bounded), "without end"));
  CHECK(models("#extensional u/1. node(1..2). act(1,2) :- u(X), node(X). node(X) & node(Y) & act(X,Y) -> "
               "u(e(X,Y)).")
            .size() == 5);
  CHECK(status_of("#extensional u/1. d(0;2). k(0) :- u(0). d(X) & k(X) -> u(2**(X*40)).", "true") ==
        QueryStatus::Entailed);
  CHECK(
      warnings_in(
          "#extensional holds/2. loc(1..200). time(0..30). move(X,X+1,T) :- loc(X), time(T), holds(at(X),T). "
          "loc(X) & loc(Y) & time(T) & move(X,Y,T) -> holds(went(X,Y),T+1).")
          .find("without end") == std::string::npos);
  const std::string chained =
      "#extensional u/1. d(0;2). k(0) :- u(X). j(X) :- u(X). d(X) & k(X) -> u(f(X)). d(X) & j(f(X)) -> "
      "u(g(X)).";
  CHECK(models(chained).size() == 5);
  CHECK(status_of(chained, "#count{Z : u(Z)} <= 4") == QueryStatus::Entailed);
  CHECK(contains(warnings_in("#extensional q/1. n(1..200). r(X) :- q(X). g :- n(X), q(f(X)), r(f(X+1))."),
                 "may be missing"));
  Input sorted = input_of(
      "#extensional on/1, u/1. node(1..500). act(X,X+1) :- on(X). :- node(X), node(Y), act(X,Y), u(e(X,Y)).");
  sorted.limits.ground_size = 100'000;
  CHECK(solve(sorted, {}, {}).models == 1);
}

TEST_CASE("A goal is entailed just if no model is left by the constraint that it holds", "[property]") {
  std::map<bool, int> seen;
  for (std::uint32_t seed = 1; seed <= static_cast<std::uint32_t>(scaled(1500)); ++seed) {
    Generator random(seed);
    const auto giver = [&] {
      return random.pick({"q(X)", "q(X)", "p(X)", "r(X)", "d(X)", "d(X+1)", "q(X+1)", "p(X-2)", "X+1 = 8",
                          "X+3 = Y", "Y+3 = X", "e(f(X))", "d(X+Y)", "X = 6..7", "X+4 = #count{Z : d(Z)}"});
    };
    const auto test = [&] {
      return random.pick({"false", "X < 1", "X > 1", "X*X > 4", "d(X)", "not q(X)", "p(X)", "m(X+1)",
                          "not m(f(X))", "?[Z]:(q(Z) & Z*Z = X*X)"});
    };
    std::string premise = giver();
    for (int more = random.below(3); more > 0; --more) {
      premise += random.pick({" & ", " | "});
      premise = "(" + premise + giver() + ")";
    }
    const std::string goal = random.below(2) == 0 ? "![X,Y]:(d(Y) & " + premise + " -> " + test() + ")"
                                                  : "?[X,Y]:(d(Y) & " + premise + " & " + test() + ")";
    const std::string text = "#extensional p/1, q/1, m/1. d(1). e(f(1)). r(X) :- q(X). " +
                             random.pick({"", ":- q(X).", ":- p(X). :- not q(1).", ":- not p(1). :- m(X)."});
    INFO(text << " ? " << goal);
    Input constrained = input_of(text + " not (" + goal + ").");
    constrained.limits.ground_size = 20'000;
    bool is_entailed = false;
    if (!error_of([&] { is_entailed = solve(constrained, {}, {}).models == 0; }).empty()) continue;
    if (contains(warnings_in(text, goal) + warnings_in(constrained.sources[0].text), "without end")) continue;
    CHECK(status_of(text, goal) == (is_entailed ? QueryStatus::Entailed : QueryStatus::NotEntailed));
    ++seen[is_entailed];
  }
  for (const bool is_entailed : {false, true}) CHECK(seen[is_entailed] * 20 > scaled(1500));
}

TEST_CASE("A recursion that only copies terms leaves its guards limited") {
  CHECK(models(input_of("#universe 1. q(X) :- q(X), q(X+1).", Semantics::Classical)).size() == 8);
}

TEST_CASE("A variable that only an equation restricts adds no atom") {
  CHECK(models("#extensional e/1. #universe 0. p(Y) :- e(X), Y = X+1.") == Models{"", "e(0) p(1)"});
}

TEST_CASE("Guards that would feed one another end one term beyond those that are there") {
  const Models apart{"", "p(0)", "p(0) p(2)", "p(1)", "p(2)"};
  CHECK(models(input_of("#extensional p/1. #universe 1. :- p(X), p(X+1).")) == apart);
  CHECK(models(input_of("#extensional p/1. #universe 1. r(X) :- p(X). :- r(X), p(X+1). #show p/1.")) ==
        Models{"", "p(1)", "p(2)"});
}

TEST_CASE("A sentence means the same as the statements that its equivalences and conjunctions are short for",
          "[property]") {
  for (std::uint32_t seed = 1; seed <= static_cast<std::uint32_t>(scaled(600)); ++seed) {
    Generator random(seed);
    const Strings sides{
        "p(X)",          "q(X)",   "not p(X)",          "not q(X)",           "(p(X) & not q(X))",
        "(p(X) | q(X))", "X != a", "(1 <= X & X <= 0)", "![Y]:(d(Y) -> q(X))"};
    const std::string left = random.pick(sides);
    const std::string right = random.pick(sides);
    const std::string data =
        "d(a). d(X) -> p(f(X)) | q(f(X)). d(X) -> " + random.pick({"p", "q"}) + "(g(X)). #closed d/1. ";
    const Semantics semantics = std::array{Semantics::Sm, Semantics::Circ, Semantics::Classical}.at(seed % 3);
    INFO(data << left << " <-> " << right << " under " << to_string(semantics));
    const Models apart =
        models(input_of(data + left + " -> " + right + ". " + right + " -> " + left + ".", semantics));
    CHECK(models(input_of(data + left + " <-> " + right + ".", semantics)) == apart);
    CHECK(models(input_of(data + "(" + left + " -> " + right + ") & (" + right + " -> " + left + ").",
                          semantics)) == apart);
  }
}

TEST_CASE("An equivalence means what its two implications do") {
  CHECK(models(input_of("d(a). d(X) -> p(f(f(X))). p(X) <-> q(X).", Semantics::Circ)) ==
        Models{"d(a) p(f(f(a))) q(f(f(a)))"});
  CHECK(models("d(a). p(f(X)) :- d(X). not p(X) <-> not q(X).").empty());
}

TEST_CASE("Endlessly built terms are refused at their statement, and a sort bounds them") {
  const std::string frame = "lit(s0).\nlit(next(S)) <-> lit(S).";
  for (const Semantics semantics : {Semantics::Classical, Semantics::Circ, Semantics::Sm}) {
    const std::string error = error_of(input_of(frame, semantics));
    CHECK((contains(error, "test.lp:2:1") && contains(error, "bounded sort")));
  }
  const std::string bounded = "#semantics classical. sit(s0). #domain sit(S). " + frame;
  CHECK(status_of(bounded, "lit(next(s0))") == QueryStatus::Entailed);
  CHECK(contains(error_of(input_of("#extensional go/1. n(z). n(s(X)) :- n(X), go(X).")), "bounded sort"));
}

TEST_CASE("A warning says where a variable or a sort stops short of a built term") {
  CHECK(contains(warnings_in("#semantics classical. mortal(X). person(ann).", "![X]:mortal(father(X))"),
                 "says nothing of mortal(father(ann))"));
  CHECK(contains(warnings_in("#extensional p/1. #universe 1. :- p(X), p(X+1)."), "no instance with p("));
  CHECK(contains(warnings_in("#semantics classical. p(a). m(a). p(X) -> not m(f(X)).", "![X]:m(X)"),
                 "says nothing of m(f(a))"));
  CHECK(contains(warnings_in("#extensional q/1. n(1). :- n(X), q(X), q(X+1)."), "q(2) needs no rule"));
  const std::string sorted = "#semantics classical. sit(s0; next(s0)). #predicate lit(sit). ";
  CHECK(contains(warnings_in(sorted + "lit(next(S)) <-> lit(S)."), "concludes lit(next(next(s0)))"));
  CHECK(contains(warnings_in(sorted + "not lit(S) | lit(next(S))."), "concludes lit(next(next(s0)))"));
  CHECK(warnings_in(sorted + "sit(S) & sit(next(S)) -> (lit(next(S)) <-> lit(S)).").empty());
}

TEST_CASE("The form for clingo chooses the atoms of built terms too") {
  for (const std::string text :
       {"#extensional p/1. d(1). q :- d(X), p(X+1). p(f(X)) :- d(X), q.", "c(1; a). c(X) -> p(X+1) & q(X).",
        "c(a). p(f(X)) :- c(X). {q(f(X))} :- c(X). p(X) <-> not q(X)."}) {
    const Input input = input_of(text);
    CHECK(projected_models(input_of(translate(input, "clingo", deadline()).text.value_or(""))) ==
          models(input));
  }
}

TEST_CASE("explain does not call an atom false because its term is new") {
  CHECK(explain(input_of("#semantics classical. person(ann). rich(X) -> lucky(X)."),
                {.why = "rich(mother(ann))"})
            .in_every_model == false);
}

TEST_CASE("A query says what it covers, and when new individuals cannot matter") {
  CHECK(contains(query(input_of("p."), "p").scope, "distinct names"));
  CHECK(contains(query(input_of("p."), "p", {.fresh = 2}).scope, "up to 2 more"));
  const auto is_idle = [](const std::string& text, const std::string& goal) {
    return contains(warnings_in(text, goal, 1), "--fresh has no effect");
  };
  CHECK(is_idle("#semantics classical. b(a). #domain b(X). ?[X]:p(X).", "p(a)"));
  CHECK(is_idle("p(a). q(X) :- p(X).", "![X]:(q(X) -> p(X))"));
  CHECK(is_idle("#semantics circ. p(a). p(X) -> q(X).", "q(a)"));
  CHECK(!is_idle("#semantics classical. b(a). ?[X]:p(X).", "p(a)"));
  CHECK(!is_idle("b(a). ?[X]:p(X).", "p(a)"));
  CHECK(!is_idle("p(a). #external q(X). [true] r :- q(X), not p(X).", "not r"));
  CHECK(!is_idle("p(a).", "![X]:p(X)"));
  CHECK(!is_idle("#extensional p/1. b(a). q :- p(X). :- p(a).", "not q"));
}

TEST_CASE("A size that is known in advance is refused before it is made") {
  for (const std::string text :
       {"#semantics classical. #universe 1..100. ?[u/5]:(u = u).",
        "#semantics classical. #universe 1..100. p(1,1,1,1,1).", "p(1..1000, 1..1000, 1..1000).",
        "{p(1..1000, 1..1000, 1..1000)}.", "p(X) :- X = 1..2000000000.",
        "d(1..1000). {p(X,Y,Z)} :- d(X), d(Y), d(Z)."}) {
    INFO(text);
    Input input = input_of(text);
    // Making that much would take longer than a test may.
    input.limits.ground_size = largest_limits.ground_size;
    CHECK(contains(error_of(input), "--max-ground-size"));
  }
  CHECK(models(input_of("d(1..1000). p(X) :- d(X), d(Y), X = Y. #show.")).size() == 1);
}

}  // namespace smcirc::test
