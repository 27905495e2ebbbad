#include "read/formula_parser.hpp"

#include <algorithm>

namespace smcirc {

Formula FormulaParser::formula() {
  terms_.set_in_formula(true);
  Formula f = backward_implications();
  terms_.set_in_formula(false);
  return f;
}

bool FormulaParser::at_end() const { return in_.at(".") || in_.at(Token::Kind::End); }

void FormulaParser::warn_of_grouping(const Token& token, const std::string& reading) const {
  in_.run().warn("grouping", in_.where(token), reading + "; brackets make it plain");
}

// As in F2LP, a missing head is false and a missing body true.
Formula FormulaParser::backward_implications() {
  Cursor::Nesting nesting(in_);
  const auto side = [&] { return terms_.lparse() ? f2lp_arrows("->") : arrows(); };
  Formula f = in_.at("<-") ? truth(false) : side();
  while (in_.accept("<-")) {
    nesting.deepen();
    f = implication(at_end() ? truth(true) : side(), std::move(f));
  }
  return f;
}

Formula FormulaParser::arrows() {
  Cursor::Nesting nesting(in_);
  Formula left = in_.at("->") ? truth(true) : junctions("|");
  if (!in_.at("->") && !in_.at("<->")) return left;
  nesting.deepen();
  const Token arrow = in_.take();
  if (arrow.is("->") && at_end()) return implication(std::move(left), truth(false));
  const std::size_t start = in_.position();
  Formula right = arrows();
  if (arrow.is("->") && right.is(Connective::Iff) && in_.after_group(start) != in_.position())
    warn_of_grouping(arrow, "a -> b <-> c is read as a -> (b <-> c)");
  return compound(arrow.is("->") ? Connective::Implies : Connective::Iff, std::move(left), std::move(right));
}

Formula FormulaParser::f2lp_arrows(std::string_view arrow) {
  Cursor::Nesting nesting(in_);
  const bool implies = arrow == "->";
  const auto side = [&] { return implies ? f2lp_arrows("<->") : f2lp_junctions(); };
  const std::size_t start = in_.position();
  Formula f = implies && in_.at("->") ? truth(true) : side();
  bool regrouped = implies && f.is(Connective::Iff) && in_.after_group(start) != in_.position();
  for (; in_.at(arrow); regrouped = true) {
    nesting.deepen();
    const Token sign = in_.take();
    if (regrouped)
      warn_of_grouping(sign, "F2LP groups these arrows to the left, and the clingo dialect to the right");
    Formula right = implies && at_end() ? truth(false) : side();
    f = compound(implies ? Connective::Implies : Connective::Iff, std::move(f), std::move(right));
  }
  return f;
}

Formula FormulaParser::junctions(std::string_view sign) {
  const bool is_or = sign == "|";
  Formula first = is_or ? junctions("&") : unary();
  if (!in_.at(sign)) return first;
  Formula f = compound(is_or ? Connective::Or : Connective::And, std::move(first));
  while (in_.accept(sign)) f.parts.push_back(is_or ? junctions("&") : unary());
  return f;
}

Formula FormulaParser::f2lp_junctions() {
  Cursor::Nesting nesting(in_);
  Formula f = unary();
  for (bool first = true; in_.at("&") || in_.at("|"); first = false) {
    nesting.deepen();
    const Token sign = in_.peek();
    if (!first && sign.is("&"))
      warn_of_grouping(sign, "F2LP reads a | b & c as (a | b) & c, and the clingo dialect as a | (b & c)");
    f = compound(sign.is("&") ? Connective::And : Connective::Or, std::move(f));
    while (in_.accept(sign.text)) f.parts.push_back(unary());
  }
  return f;
}

Formula FormulaParser::unary() {
  Cursor::Nesting nesting(in_);
  nesting.deepen();
  if (in_.accept("not")) return negation(projected(unary()));
  if (in_.at("!") || in_.at("?") || in_.at("∀") || in_.at("∃")) return quantified();
  return in_.at("-") ? minus() : primary();
}

// Which reading holds depends on all the files, so both are kept.
Formula FormulaParser::minus() {
  const bool before_term = terms_.at_comparison() || sets_.at_set_atom();
  if (before_term && !terms_.lparse() && in_.peek(1).kind == Token::Kind::Number) return primary();
  const bool has_two_readings =
      before_term || (in_.peek(1).kind == Token::Kind::Identifier && !in_.peek(1).is("not") &&
                      !in_.peek(1).is("true") && !in_.peek(1).is("false"));
  const std::size_t start = in_.position();
  Formula strong;
  if (has_two_readings) strong = primary();
  in_.move_to(start + 1);
  Formula negated = negation(projected(before_term ? primary() : unary()));
  return has_two_readings ? compound(Connective::Minus, std::move(negated), std::move(strong)) : negated;
}

Formula FormulaParser::quantified() {
  const Token sign = in_.take();
  const bool ascii = sign.is("!") || sign.is("?");
  if (ascii && !in_.at("["))
    in_.reject(sign, "a quantifier is written ![X]: or ?[X]:, and negation is written 'not'");
  const bool brackets = in_.accept("[");
  std::vector<Name> variables;
  if (!brackets || !in_.at("]")) {
    do variables.emplace_back(in_.expect(Token::Kind::Variable, "a variable").text);
    while (in_.accept(",") ||
           (!brackets && in_.at(Token::Kind::Variable) && !terms_.at_comparison() && !sets_.at_set_atom()));
  }
  if (brackets) in_.expect("]");
  if (!in_.accept(":") && ascii) in_.expected("':'");
  Formula body = unary();
  std::ranges::sort(variables);
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
  return sign.is("!") || sign.is("∀") ? forall(std::move(variables), std::move(body))
                                      : exists(std::move(variables), std::move(body));
}

Formula FormulaParser::primary() {
  if (sets_.at_set_atom()) return sets_.set_atom(false);
  if (terms_.at_comparison()) return terms_.comparison_chain();
  if (in_.accept("(")) {
    Formula f = backward_implications();
    in_.expect(")");
    return f;
  }
  if (terms_.lparse() && in_.accept("#spatom")) {
    in_.expect("{");
    terms_.set_in_formula(false);
    Formula f = sets_.at_set_atom() ? sets_.set_atom(false) : terms_.literal();
    terms_.set_in_formula(true);
    in_.expect("}");
    return f;
  }
  const bool word = (in_.at("true") || in_.at("false")) && !in_.peek(1).is("(");
  if (word || in_.at("#true") || in_.at("#false")) {
    Formula constant = truth(in_.peek().text.ends_with("true"));
    constant.name = word ? Name(in_.peek().text) : Name();  // The input may use the word as an atom.
    in_.take();
    return constant;
  }
  if (!in_.at(Token::Kind::Identifier) && !in_.at("~") && !in_.at("-") && !in_.peek(1).is("("))
    in_.expected("a formula");
  return terms_.atom();
}

}  // namespace smcirc
