#include "support/generators.hpp"

#include <algorithm>

namespace smcirc::test {
namespace {

Statement universe() { return {"#universe 1, 2. #defined p/1. #defined q/1", {}, true}; }

/// Mentions every predicate, so that options and blocks can name them.
Statement signature() { return {"p(1) & q(1) & r & s -> r", {}, true}; }

}  // namespace

std::string to_text(const Theory& theory) {
  std::string text;
  for (const Statement& statement : theory) {
    const std::string body = joined(statement.body, "; ");
    if (statement.head.starts_with('['))
      text += ":~ " + (body.empty() ? "#true" : body) + ". " + statement.head + "\n";
    else if (body.empty())
      text += (statement.head.empty() ? "#false" : statement.head) + ".\n";
    else
      text += statement.head +
              (statement.head.ends_with("(X)") && contains(statement.head, ":-") ? "; " : " :- ") + body +
              ".\n";
  }
  return text;
}

std::string Generator::fill(const std::string& pattern) {
  std::string text;
  for (std::size_t i = 0; i < pattern.size(); ++i)
    text += pattern[i] == '$' ? expansion(pattern[++i]) : std::string(1, pattern[i]);
  return text;
}

std::string Generator::expansion(char letter) {
  switch (letter) {
    case 'p': return pick(unary_);
    case 't': return pick(terms_);
    case 'a': return fill(pick({"$p($t)", "$p($t)", "$p($t)", "r", "s"}));
    case 'n': return pick({"", "", "not "});
    case 'l': return fill("$n$a");
    case 'c': return fill(pick({"$p(Y)", "$p(Y)", "$p(Y), $n$p(Y)", "$p(Y), $l", "$p(Y), Y != $t"}));
    case 'b': return std::to_string(below(3));
    case 'w': return std::to_string(below(7) - 2);
    case 'r': return pick({"=", "!=", "<", "<=", ">", ">="});
    case 'f': return pick({"#count", "#sum", "#sum+", "#min", "#max"});
    case 'g': return "a(" + std::to_string(below(atoms_)) + ")";
    case 'i': return std::to_string(below(atoms_));
    default: return formula(letter - '0');
  }
}

std::string Generator::formula(int depth) {
  if (depth == 0)
    return fill(pick({"$a", "$a", "$a", "$a", "$a", "$a", "$a", "$t $r $t", "$b {Z : $p(Z), $n$p(Z)}"}));
  const std::string inner = "$" + std::to_string(depth - 1);
  if (below(4) != 0)
    return fill(pick({inner, "not " + inner, "(" + inner + " & " + inner + ")",
                      "(" + inner + " | " + inner + ")", "(" + inner + " -> " + inner + ")",
                      "(" + inner + " -> " + inner + ")", "(" + inner + " <-> " + inner + ")"}));
  terms_.insert(terms_.end(), 2, "Y");
  std::string quantified = fill(pick({"![Y]:(", "?[Y]:("}) + inner + ")");
  terms_.resize(terms_.size() - 2);
  return quantified;
}

Theory Generator::sentences() {
  Theory theory{universe(), signature()};
  for (int n = 1 + below(3); n > 0; --n)
    theory.push_back({fill(pick({"$1", "$2", "$3", "$2 -> $a", "$a | not $a"}))});
  return theory;
}

Theory Generator::blocks() {
  Theory theory{universe(), signature(), {formula(1) + " | " + formula(1)}};
  for (int n = 1 + below(2); n > 0; --n) {
    theory.push_back({"#begin " + pick({"sm(p/1)", "sm(q/1, r/0)", "circ(p/1; q/1)", "circ(r/0, s/0)",
                                        "circ(q/1 > r/0; s/0)", "circ(r/0 > s/0 > p/1)"}),
                      {},
                      true});
    for (int i = 1 + below(2); i > 0; --i) theory.push_back({formula(2)});
    theory.push_back({"#end", {}, true});
  }
  return theory;
}

Theory Generator::rules(const Strings& heads, const Strings& literals, bool guarded) {
  Theory theory;
  for (int n = 2 + below(4); n > 0; --n) {
    Statement rule{fill(pick(heads))};
    for (int i = below(3) + (rule.head.empty() ? 1 : 0); i > 0; --i)
      rule.body.push_back(fill(pick(literals)));
    if (guarded && contains(to_text({rule}), "X")) rule.body.push_back(fill(pick({"$p(X)", "X = 1..2"})));
    theory.push_back(rule);
  }
  return theory;
}

// A head aggregate gets no positive condition: clingo 5.4.1 can lose models when such a condition is
// recursive.
Theory Generator::clingo_program() {
  return rules({"$a", "$a", "$a", "{$a}", "{$a; $a}", "$a; $a", "", "$p(1..2)", "$p(1; 2)", "$p(3-$t)", "-r",
                "$b {$p(1..2); r}", "{$p(Y) : $c} $b", "$p(Y) : Y = 1..2",
                "#sum {$w, 1 : $a; $w, 2 : $a : not $a} $r $w", "[$w@$b, $t]"},
               {"$l", "$l", "$l", "$l", "not not $a", "$n-r", "$t $r $t", "$n$p(_)", "$p($t+1)",
                "$n$b {$l; $l}", "$n$f {Y : $c} $r $b", "$n$f {$w, Y : $c; $w : $l} $r $w",
                "$w <= #sum {$w, 1 : $a; $w, 2 : $l} <= $w", "$n$p(Y) : $c"},
               true);
}

Theory Generator::raspl_program() {
  Theory theory = rules({"$a", "$a", "$a; $a", "$a; $a", "{$a}", ""},
                        {"$l", "$l", "$b {Y : $c}", "{Y : $c} $b", "not $b {Y : $c}"}, false);
  theory.push_back(universe());
  return theory;
}

Theory Generator::regular_program() {
  Theory theory = rules(
      {"$a"},
      {"$l", "$b {Y : $p(Y)}", "not $b {Y : $p(Y)}", "$b {Y : not $p(Y), $p(Y)}", "{Y : $p(Y), $p(Y)} $b"},
      false);
  theory.push_back(universe());
  return theory;
}

Theory Generator::set_program() {
  Theory theory = rules({"$a", "$a", "$a", "$a; $a", "", "$p subseteq {Y : $p(Y)}", "{Y : $p(Y)} subseteq $p",
                         "$p = {Y : $p(Y), Y != $t}"},
                        {"$l", "$l", "card {Y : $c} $r $b", "sum {Y : $c} $r $w", "min {Y : $c} $r $t",
                         "max {Y : $c} $r $t", "card {Y : $c} $r card {Y : $c}", "{Y : $c} subseteq {Y : $c}",
                         "{Y : $c} subset {Y : $c}", "{Y : $c} = {Y : $c}"},
                        false);
  theory.push_back(universe());
  return theory;
}

Theory Generator::sci_program() {
  Theory theory = rules({"$a", "$a", "{$a}", "{$a; $a}", "$b {$a; $a} $b", "#odd {r; s}", ""},
                        {"$a", "$a", "$l", "$b {$a; $a}", "#even {r; $p(1)}"}, false);
  theory.push_back(universe());
  return theory;
}

Theory Generator::close_pair(Semantics semantics) {
  unary_ = {"p"};
  Theory theory;
  if (semantics != Semantics::Sm || below(2) == 0) {
    const std::string set = semantics == Semantics::Alog ? "card {Y : $c} $r $b" : "$b {Y : $c}";
    theory = rules({"$a", "$a", "$a; $a", ""}, {"$l", "$l", set}, false);
  } else {
    for (int n = 2 + below(2); n > 0; --n) theory.push_back({formula(1 + below(2))});
  }
  Statement variant = theory.front();
  if (below(2) == 0 && !variant.body.empty())
    variant.body.push_back(fill("$l"));
  else if (below(2) == 0)
    variant = {fill("$a"), {fill("$l"), fill("$l")}};
  theory.push_back(variant);
  return theory;
}

Theory Generator::search_problem(int atoms) {
  atoms_ = atoms;
  Theory theory;
  const int width = 2 + below(3);
  const std::string row = "a(" + std::to_string(width) + "*R+C)";
  const std::string rows = "R = 0.." + std::to_string(atoms / width - 1);
  const std::string columns = "C = 0.." + std::to_string(width - 1);
  if (below(3) == 0) {
    theory.push_back({fill("$b {" + row + " : " + columns + "}"), {rows}});
    theory.push_back({"", {columns, std::to_string(2 + below(2)) + " {" + row + " : " + rows + "}"}});
  }
  if (below(2) == 0)
    theory.push_back({"", {fill("#count {I : a(I)} $r ") + std::to_string(below(atoms / 2))}});
  for (int n = atoms / 2 + below(atoms); n > 0; --n) {
    Statement rule{fill(pick({"$g", "$g", "$g", "{$g; $g}", "{$g}", "$g; $g", "", "[$w@$b, $i]"}))};
    if (rule.head.starts_with('[') && atoms % 2 == 0) rule.head.clear();
    for (int i = rule.head.empty() ? 2 : below(3); i > 0; --i)
      rule.body.push_back(fill(pick({"$g", "$g", "$g", "$n$g", "not $g", "2 {$g; $g; $n$g}",
                                     "#sum {$w, 1 : $g; $w, 2 : $g; $w, 3 : $g} $r $w"})));
    theory.push_back(rule);
  }
  return theory;
}

Theory Generator::knapsack() {
  constexpr int items = 40;
  constexpr int heaviest = 100'000;
  atoms_ = items;
  std::string weights;
  for (int i = 0; i < items; ++i)
    weights += "w(" + std::to_string(i) + "," +
               std::to_string(below(heaviest) - (i % 9 == 0 ? heaviest : 0)) + "). ";
  // Chains leave few models, and yet all the atoms open.
  Theory theory{
      {weights + "#show a/1. #show b/0. {a(I)}", {"w(I,W)"}, true},
      {"", {"a(I+1)", "not a(I)", "w(I,W)", "I\\" + std::to_string(10 + below(11)) + " != 0"}, true}};
  const auto sum = [&](const std::string& relation) {
    return "#sum {W,I : a(I), w(I,W)} " + relation + " " +
           std::to_string(heaviest * (5 + below(4)) + below(heaviest));
  };
  theory.push_back({"", {sum("<")}});
  theory.push_back({pick({"", "", "b"}), {sum(">"), fill(pick({"$n$g", "#true"}))}});
  for (int n = below(6); n > 0; --n) theory.push_back({"", {fill("$n$g"), fill("$n$g")}});
  if (below(2) == 0) theory.push_back({"[W,I]", {"a(I)", "w(I,W)"}, true});
  return theory;
}

Theory Generator::clauses(int atoms) {
  atoms_ = atoms;
  Theory theory{{"m(0) & n(0) & z(0) & f(0) -> m(0)", {}, true},
                {"#universe 0.." + std::to_string(atoms - 1), {}, true}};
  const Strings literals{"m($i)", "m($i)", "n($i)", "$nm($i)", "$nn($i)", "z($i)", "not z($i)", "$nf(0)"};
  for (int n = atoms + below(4 * atoms); n > 0; --n)
    theory.push_back(
        {fill(pick(literals) + " | " + pick(literals) + pick({" | ", " | ", " & "}) + pick(literals))});
  theory.push_back({"f(X) -> X = 0", {}, true});
  return theory;
}

}  // namespace smcirc::test
