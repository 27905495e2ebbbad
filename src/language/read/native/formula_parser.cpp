#include "language/read/native/formula_parser.hpp"

#include <algorithm>
#include <utility>

#include "language/read/native/second_order_parser.hpp"

namespace smcirc {
namespace {

/// `?[_]:f` over the anonymous variables of an atom, which is what they mean under `not`.
Phrase projected(Phrase f) {
  std::vector<Name> anonymous;
  if (f.as<phrase::Atom>() != nullptr || f.as<phrase::Call>() != nullptr)
    std::ranges::copy_if(phrase::variables_in(f), std::back_inserter(anonymous), is_anonymous);
  return anonymous.empty() ? std::move(f)
                           : Phrase{phrase::Quantification{false, std::move(anonymous), std::move(f)}};
}

Phrase joined_by(const Token& arrow, Phrase left, Phrase right) {
  if (arrow.is("->")) return phrase::implication(std::move(left), std::move(right));
  return {phrase::Equivalence{std::move(left), std::move(right)}};
}

bool is_equivalence(const Phrase& f) { return f.as<phrase::Equivalence>() != nullptr; }

}  // namespace

Phrase FormulaParser::formula() {
  const bool outer = terms_.in_formula();
  terms_.set_in_formula(true);
  const std::size_t start = in_.position();
  ++open_formulas_;
  Phrase f = backward_implications();
  if (--open_formulas_ == 0) warn_of_slipped_variables(in_, start, std::exchange(quantifiers_, {}));
  terms_.set_in_formula(outer);
  return f;
}

Phrase FormulaParser::bracketed() {
  in_.expect("(");
  Phrase f = formula();
  in_.expect(")");
  return f;
}

bool FormulaParser::at_end() const { return in_.at(".") || in_.at(Token::Kind::End); }

void FormulaParser::warn_of_grouping(const Token& token, const std::string& reading) const {
  in_.run().warn("grouping", in_.where(token), reading + "; brackets make it plain");
}

// As in F2LP, a missing head is false and a missing body true.
Phrase FormulaParser::backward_implications() {
  Cursor::Nesting nesting(in_);
  const auto side = [&] { return terms_.lparse() ? f2lp_arrows("->") : arrows(); };
  Phrase f = in_.at("<-") ? phrase::constant(false) : side();
  while (in_.accept("<-")) {
    nesting.deepen();
    f = phrase::implication(at_end() ? phrase::constant(true) : side(), std::move(f));
  }
  return f;
}

Phrase FormulaParser::arrows() {
  Cursor::Nesting nesting(in_);
  Phrase left = in_.at("->") ? phrase::constant(true) : junctions("|");
  if (!in_.at("->") && !in_.at("<->")) return left;
  nesting.deepen();
  const Token arrow = in_.take();
  if (arrow.is("->") && at_end()) return phrase::implication(std::move(left), phrase::constant(false));
  const std::size_t start = in_.position();
  Phrase right = arrows();
  if (arrow.is("->") && is_equivalence(right) && in_.after_group(start) != in_.position())
    warn_of_grouping(arrow, "a -> b <-> c is read as a -> (b <-> c)");
  return joined_by(arrow, std::move(left), std::move(right));
}

Phrase FormulaParser::f2lp_arrows(std::string_view arrow) {
  Cursor::Nesting nesting(in_);
  const bool implies = arrow == "->";
  const auto side = [&] { return implies ? f2lp_arrows("<->") : f2lp_junctions(); };
  const std::size_t start = in_.position();
  Phrase f = implies && in_.at("->") ? phrase::constant(true) : side();
  bool regrouped = implies && is_equivalence(f) && in_.after_group(start) != in_.position();
  for (; in_.at(arrow); regrouped = true) {
    nesting.deepen();
    const Token sign = in_.take();
    if (regrouped)
      warn_of_grouping(sign, "F2LP groups these arrows to the left, and the clingo dialect to the right");
    Phrase right = implies && at_end() ? phrase::constant(false) : side();
    f = joined_by(sign, std::move(f), std::move(right));
  }
  return f;
}

Phrase FormulaParser::junctions(std::string_view sign) {
  const bool is_or = sign == "|";
  Phrase first = is_or ? junctions("&") : unary();
  if (!in_.at(sign)) return first;
  phrase::Junction f{!is_or, {}};
  f.operands.push_back(std::move(first));
  while (in_.accept(sign)) f.operands.push_back(is_or ? junctions("&") : unary());
  return {std::move(f)};
}

Phrase FormulaParser::f2lp_junctions() {
  Cursor::Nesting nesting(in_);
  Phrase f = unary();
  for (bool first = true; in_.at("&") || in_.at("|"); first = false) {
    nesting.deepen();
    const Token sign = in_.peek();
    if (!first && sign.is("&"))
      warn_of_grouping(sign, "F2LP reads a | b & c as (a | b) & c, and the clingo dialect as a | (b & c)");
    phrase::Junction junction{sign.is("&"), {}};
    junction.operands.push_back(std::move(f));
    while (in_.accept(sign.text)) junction.operands.push_back(unary());
    f = {std::move(junction)};
  }
  return f;
}

Phrase FormulaParser::unary() {
  Cursor::Nesting nesting(in_);
  nesting.deepen();
  if (in_.accept("not")) return phrase::negation(projected(unary()));
  if (in_.at("!") || in_.at("?") || in_.at("∀") || in_.at("∃")) return quantified();
  return in_.at("-") ? minus() : primary();
}

// Which reading holds depends on all the files, so both are kept.
Phrase FormulaParser::minus() {
  const bool before_term = terms_.at_comparison() || sets_.at_set_atom();
  if (before_term && !terms_.lparse() && in_.peek(1).kind == Token::Kind::Number) return primary();
  const bool has_two_readings = before_term || (in_.peek(1).kind == Token::Kind::Identifier &&
                                                !in_.peek(1).is("not") && !in_.peek(1).is("true") &&
                                                !in_.peek(1).is("false") && !terms_.has_meaning(in_.peek(1)));
  const std::size_t start = in_.position();
  Phrase strong;
  if (has_two_readings) strong = primary();
  in_.move_to(start + 1);
  Phrase negated = phrase::negation(projected(before_term ? primary() : unary()));
  return has_two_readings ? Phrase{phrase::Minus{std::move(negated), std::move(strong)}} : negated;
}

Phrase FormulaParser::quantified() {
  const std::size_t start = in_.position();
  const Token sign = in_.take();
  const bool ascii = sign.is("!") || sign.is("?");
  if (ascii && !in_.at("["))
    in_.reject(sign, "a quantifier is written ![X]: or ?[X]:, and negation is written 'not'");
  const bool brackets = in_.accept("[");
  std::vector<Name> variables;
  std::vector<phrase::Listed> predicates;
  std::optional<Meanings::Frame> frame;
  if (terms_.meanings() != nullptr) frame.emplace(*terms_.meanings());
  if (!brackets || !in_.at("]")) {
    do
      if (frame && in_.at(Token::Kind::Identifier))
        predicates.push_back(SecondOrderParser(terms_).quantified_predicate(*frame));
      else
        variables.emplace_back(in_.expect(Token::Kind::Variable, "a variable").text);
    while (in_.accept(",") ||
           (!brackets && in_.at(Token::Kind::Variable) && !terms_.at_comparison() && !sets_.at_set_atom()));
  }
  if (brackets) in_.expect("]");
  if (!in_.accept(":") && ascii) in_.expected("':'");
  const std::size_t body_start = in_.position();
  Phrase body = unary();
  quantifiers_.push_back({start, body_start, in_.position(), variables});
  std::ranges::sort(variables);
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
  const bool universal = sign.is("!") || sign.is("∀");
  if (predicates.empty() || !variables.empty())
    body = {phrase::Quantification{universal, std::move(variables), std::move(body)}};
  if (predicates.empty()) return body;
  return {
      phrase::SecondOrder{universal ? Binder::All : Binder::Some, std::move(predicates), std::move(body)}};
}

Phrase FormulaParser::primary() {
  if (sets_.at_set_atom()) return sets_.set_atom(false);
  if (terms_.at_comparison()) return terms_.comparison_chain();
  if (in_.at("(")) return bracketed();
  if (terms_.meanings() != nullptr && (in_.at("#sm") || in_.at("#circ")))
    return SecondOrderParser(terms_).operation();
  if (terms_.lparse() && in_.accept("#spatom")) {
    in_.expect("{");
    terms_.set_in_formula(false);
    Phrase f = sets_.at_set_atom() ? sets_.set_atom(false) : terms_.literal();
    terms_.set_in_formula(true);
    in_.expect("}");
    return f;
  }
  const bool word = (in_.at("true") || in_.at("false")) && !in_.peek(1).is("(");
  if (word || in_.at("#true") || in_.at("#false")) {
    const Token token = in_.take();
    return {phrase::Constant{token.text.ends_with("true"), word ? Name(token.text) : Name()}};
  }
  if (!in_.at(Token::Kind::Identifier) && !in_.at("~") && !in_.at("-") && !in_.peek(1).is("("))
    in_.expected("a formula");
  return terms_.atom();
}

}  // namespace smcirc
