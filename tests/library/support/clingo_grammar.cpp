#include "support/clingo_grammar.hpp"

#include <utility>

namespace smcirc::test {
namespace {

class ClingoGrammar {
 public:
  explicit ClingoGrammar(Generator& generator) : g_(generator) {}

  Theory program() {
    Theory theory{
        {"#const min = 1. #const max = 2. #const sum = 0. #const card = 1. #const subset = 2. d(1..2). d(a). "
         "e(0..1). #show p/1. #show q/2. #show true/0. #show false/0. #show r/0. #show -r/0. #show count/0",
         {},
         true},
        {"{c(1..2)}. #show c/1", {}, true},
        {"{p(1); q(1,2); r}"}};
    for (int n = 1 + g_.below(3); n > 0; --n) theory.push_back(rule());
    return theory;
  }

 private:
  bool chance(int one_in) { return g_.below(one_in) == 0; }

  [[nodiscard]] bool has_local() const {
    return in_conditional_ && !variables_.empty() && variables_.back() == "Y";
  }

  std::string simple() {
    if (!variables_.empty() && chance(2)) return g_.pick(variables_);
    return g_.pick({"0", "1", "1", "2", "2", "a", "min", "max", "sum", "card", "subset"});
  }

  /// Undefined now and then.
  std::string single() {
    if (!chance(4)) return simple();
    const std::string t = simple();
    return g_.pick({t + "+1", "2/" + t, "|" + t + "|", "-" + t, "f(" + t + ")", "(" + t + ",1)", "#sup",
                    t + "\\2", "\"s\""});
  }

  /// clingo 5.4.1 mixes up the instances of a conditional literal that has a pool or an interval and a local
  /// variable.
  std::string term() {
    if (!chance(5) || has_local()) return single();
    const std::string first = single();
    const std::string second = single();
    return chance(2) ? "(" + first + ";" + second + ")" : "(" + first + ".." + second + ")";
  }

  std::string atom(bool anonymous) {
    const auto argument = [&] { return anonymous && chance(3) ? "_" : term(); };
    if (only_given_) return "c(" + argument() + ")";
    const int kind = g_.below(10);
    if (kind < 3) return g_.pick({"r", "r", "-r", "true", "false", "count"});
    const std::string first = argument();
    if (kind < 7 || (kind == 7 && has_local())) return "p(" + first + ")";
    return (kind == 7 ? "p(" + first + ";" : "q(" + first + ",") + argument() + ")";
  }

  std::string relation() { return g_.pick({"=", "!=", "<", "<=", ">", ">="}); }

  /// About `c/1`, which no rule derives.
  std::string given() {
    const std::string sign = g_.pick({"", "", "not ", "not not "});
    return sign + "c(" + (chance(6) ? "_" : term()) + ")";
  }

  std::string literal(bool anonymous) {
    const std::string sign = g_.pick({"", "", "", "not ", "not ", "not not "});
    if (chance(16)) return sign + g_.pick({"#true", "#false"});
    if (!chance(4)) return sign + atom(anonymous);
    std::string text = sign + term();
    text += relation();
    return text + term();
  }

  /// `make() : condition`, perhaps with a local variable. The condition does not depend on the program's own
  /// atoms unless `open`: clingo 5.4.1 is wrong on some recursive ones.
  std::string conditioned(const std::function<std::string()>& make, bool open, bool always) {
    const bool local = chance(2);
    if (local) variables_.emplace_back("Y");
    const std::string text = make();
    Strings condition;
    if (local) condition.push_back(g_.pick({"d(Y)", "e(Y)", "Y = 1..2"}));
    if (chance(2) || (always && !local)) condition.push_back(open ? literal(true) : given());
    if (local) variables_.pop_back();
    return text + (condition.empty() ? "" : " : " + joined(condition, ", "));
  }

  std::string conditional(const std::function<std::string()>& make, bool always) {
    in_conditional_ = true;
    std::string text = conditioned(make, false, always);
    in_conditional_ = false;
    return text;
  }

  std::string elements(const std::function<std::string()>& make) {
    Strings all;
    for (int n = 1 + g_.below(3); n > 0; --n) all.push_back(make());
    return "{" + joined(all, "; ") + "}";
  }

  /// Without bounds, clingo 5.4.1 passes over the `not` before an aggregate, and over some weights in a head.
  std::string bounded(const std::string& set, bool always = false) {
    std::string text = always || chance(2) ? term() : "";
    if (!text.empty() && chance(2)) text += " " + relation();
    text += " " + set;
    if (chance(2)) return text;
    text += chance(2) ? " " + relation() + " " : " ";
    return text + term();
  }

  std::string tuple() {
    const std::string first = term();
    return chance(2) ? first : first + "," + term();
  }

  std::string function() { return g_.pick({"#count", "#sum", "#sum+", "#min", "#max"}); }

  std::string head() {
    const auto chosen = [&] { return chance(5) ? literal(false) : atom(false); };
    switch (g_.below(9)) {
      case 0: return "";
      case 1:
      case 2: return bounded(elements([&] { return conditioned(chosen, false, false); }));
      case 3: {
        // In a head, clingo 5.4.1 counts the negative weights of #sum+.
        const std::string name = g_.pick({"#count", "#sum", "#min", "#max"});
        return bounded(name + elements([&] {
                         return conditioned(
                             [&] {
                               const std::string terms = tuple();
                               return terms + " : " + chosen();
                             },
                             false, false);
                       }),
                       true);
      }
      case 4:
      case 5: {
        // clingo 5.4.1 wants a comparison under a condition to hold for all instances, and not for one.
        const auto item = [&] {
          return chance(3) ? chosen() : conditional([&] { return atom(false); }, false);
        };
        const std::string first = item();
        return first + " ; " + item();
      }
      default: return chosen();
    }
  }

  std::string body_item() {
    const std::string sign = g_.pick({"", "", "not "});
    switch (g_.below(8)) {
      case 0:
      case 1:
        return sign +
               bounded(elements([&] { return conditioned([&] { return literal(true); }, false, false); }),
                       !sign.empty());
      case 2: {
        const std::string name = function();
        return sign +
               bounded(name + elements([&] { return conditioned([&] { return tuple(); }, true, true); }),
                       !sign.empty());
      }
      case 3:
        return conditional([&] { return chance(3) && !only_given_ ? "q(" + term() + ",Z)" : literal(true); },
                           true);
      default: return literal(true);
    }
  }

  Statement rule() {
    variables_.clear();
    if (chance(2)) variables_.emplace_back("X");
    only_given_ = false;
    Statement made{head()};
    std::ranges::replace(made.head, 'Y',
                         'W');  // clingo 5.4.1 can take a local of a lone choice for one of the body.
    // clingo 5.4.1 lets atoms support themselves in recursion through a disjunction or a head aggregate.
    only_given_ = contains(made.head, " ; ") || contains(made.head, "{");
    if (!variables_.empty())
      made.head += (made.head.empty() ? "#false" : "") + g_.pick({" :- d(X)", " :- e(X)"});
    for (int n = g_.below(3); n > 0; --n) made.body.push_back(body_item());
    return made;
  }

  Generator& g_;
  Strings variables_;
  bool in_conditional_ = false;
  bool only_given_ = false;
};

}  // namespace

Theory whole_clingo_grammar(Generator& generator) { return ClingoGrammar(generator).program(); }

Theory clingo_directives(Generator& g) {
  Theory theory{{"{c(1..3)}", {}, true}};
  for (int i = 1; i <= 3; ++i) {
    const std::string atom = "x(" + std::to_string(i) + ")";
    const std::string declaration = "#external " + atom +
                                    g.pick({"", "", " : c(1)", " : not c(2)", " : missing"}) + "." +
                                    g.pick({"", " [true]", " [free]", " [free]", " [false]"});
    theory.push_back({declaration + " #defined missing/0"});
    if (g.below(4) == 0)
      theory.push_back({g.pick({atom, "{" + atom + "}"}), {g.pick({"c(1)", "not c(3)", "missing"})}});
  }
  // clingo 5.4.1 can miss an edge whose condition has two equivalent atoms, as in `{c(1..3)}. x(1) :- c(1).
  // #edge (2,2) : c(X), x(X).`
  for (int n = g.below(6); n > 0; --n)
    theory.push_back({g.fill(
        g.pick({"#edge ($b,$b) : $nc($b)", "#edge ($b,$b; $b,f(a)) : $nx($b)", "#edge (X,X+1) : c(X)"}))});
  theory.push_back({g.fill("#heuristic c(X) : x(X). [$w@$b, sign] #defined x/1")});
  theory.push_back({"#program other(k). :- c(1). #program base. y", {g.fill("$nx(1+$b)")}});
  return theory;
}

Theory incremental_program(Generator& g) {
  Theory theory{{g.fill("#include <incmode>. #const imax = 3. #const imin = $b. #const istop = ") +
                     g.pick({"\"SAT\"", "\"SAT\"", "\"UNSAT\""}) + ". {a(0)}",
                 {},
                 true}};
  const auto add = [&](const std::string& part, const Strings& heads, const Strings& literals) {
    theory.push_back({"#program " + part, {}, true});
    for (int n = 1 + g.below(3); n > 0; --n) {
      const std::string head = g.pick(heads);
      theory.push_back({head, {g.fill(g.pick(literals)), g.fill(g.pick(literals))}});
    }
  };
  add("base", {"b(0)", "{b(0)}", "z"}, {"$na($b)", "$nb(_)", "#count {T : a(T)} $r $b"});
  add("step(t)", {"{a(t)}", "a(t)", "b(t)", "a(t); b(t)"},
      {"$na(t-1)", "$nb(t-1)", "$na(t+1)", "$nb(_)", "t $r 1", "$nz"});
  add("check(k)", {"", "c(k)"}, {"query(k)", "query(k)", "$na(k)", "$nb(k)", "$na(k+1)", "k < 2"});
  return theory;
}

}  // namespace smcirc::test
