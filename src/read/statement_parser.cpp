#include "read/statement_parser.hpp"

#include <algorithm>

namespace smcirc {
namespace {

/// In a formula, braces in a strictly positive place are a choice, as they are in the head of a rule.
void mark_choices(Formula& f) {
  if (chooses_in_head(f)) {
    f = compound(Connective::HeadAggregate, std::move(f));
  } else if (f.is(Connective::Implies) || f.is(Connective::Minus)) {
    mark_choices(f.parts[1]);
  } else if (f.is(Connective::And) || f.is(Connective::Or) || f.is_scope()) {
    for (Formula& part : f.parts) mark_choices(part);
  }
}

}  // namespace

bool make_introduction(Formula& f) {
  if (!f.is(Connective::SetRelation) || f.relations[0] == Relation::Less) return false;
  const std::size_t side = f.parts[0].name.empty() ? 1 : 0;
  const Name name = f.parts[side].name;
  if (name.empty() || (f.parts[1 - side].name.empty() && f.parts[1 - side].parts.size() != 1)) return false;
  f = compound(Connective::SetIntroduction, std::move(f));
  f.name = name;
  return true;
}

Formula StatementParser::body_item() {
  const std::size_t start = in_.position();
  int negations = 0;
  while (negations < 2 && in_.accept("not")) ++negations;
  if (sets_.at_set_atom()) {
    Formula f = sets_.set_atom(false);
    for (; negations > 0; --negations) f = negation(std::move(f));
    return f;
  }
  in_.move_to(start);
  Formula literal = terms_.literal();
  if (!in_.accept(":")) return literal;
  return compound(Connective::BodyConditional, std::move(literal), terms_.condition());
}

Formula StatementParser::body() {
  Formulas items;
  if (in_.at(".")) return truth(true);
  do items.push_back(body_item());
  while (in_.accept(",") || in_.accept(";"));
  if (in_.at("&") || in_.at("|") || in_.at("->"))
    in_.reject(
        in_.peek(),
        "the body of a ':-' rule is a list with commas; write '<-' in place of ':-' to use connectives");
  if (!in_.at(".")) in_.expected("',' or '.'");
  return conjunction(std::move(items));
}

Formula StatementParser::set_head() {
  const Token start = in_.peek();
  Formula f = sets_.set_atom(true);
  if (f.is(Connective::Aggregate) && f.notation == Notation::Clingo)
    return compound(Connective::HeadAggregate, std::move(f));
  if (!make_introduction(f))
    in_.reject(start,
               "a set atom in a head has the form p subseteq S, S subseteq p or p = S, for a predicate p");
  return f;
}

Formula StatementParser::head() {
  if (in_.at(":-")) return truth(false);
  if (sets_.at_set_atom()) return set_head();
  Formulas items;
  do {
    Formula item = terms_.literal();
    if (in_.accept(":")) item = compound(Connective::HeadConditional, std::move(item), terms_.condition());
    items.push_back(std::move(item));
  } while (in_.accept(";") || in_.accept("|") || (!terms_.lparse() && in_.accept(",")));
  return disjunction(std::move(items));
}

Formula StatementParser::rule() {
  terms_.set_in_formula(false);
  Formula f = head();
  if (in_.accept(":-")) f = implication(body(), std::move(f));
  if (!in_.accept(".")) in_.expected("':-' or '.'");
  return f;
}

Formula StatementParser::whole_formula() {
  Formula f = FormulaParser(terms_).formula();
  if (in_.at(","))
    in_.reject(in_.peek(),
               "the comma is no connective; write '&' here, or write the statement as a rule with ':-'");
  if (!in_.accept(".")) in_.expected("a connective or '.'");
  if (f.is(Connective::Implies)) make_introduction(f.parts[1]);
  mark_choices(f);
  return f;
}

/// Whether the formula just read, from `start` on, can be read as a lone head too.
bool StatementParser::is_also_head(std::size_t start) {
  in_.move_to(start);
  try {
    rule();
    return true;
  } catch (const SyntaxError&) {
    return false;
  }
}

ParsedStatement StatementParser::statement(bool rules_only) {
  const auto has = [&](std::string_view sign) {
    return std::ranges::any_of(in_.tokens(), [&](const Token& token) { return token.is(sign); });
  };
  const Location where = in_.rest();
  const std::size_t start = in_.position();
  const auto read = [&](bool as_rule) -> ParsedStatement {
    in_.move_to(start);
    in_.split_arrows(as_rule);
    ParsedStatement parsed{as_rule ? rule() : whole_formula(), where, terms_.lparse()};
    parsed.is_also_head = !as_rule && (has("true") || has("false")) && is_also_head(start);
    return parsed;
  };
  if (rules_only || has(":-")) return read(true);

  // Without `:-` a statement can be a formula or a lone head. Where it is both, sets and pools decide.
  in_.split_arrows(false);
  const bool head_first = (has("{") || has(";") || has("..")) && !has("->") && !has("<-") && !has("<->");
  try {
    return read(head_first);
  } catch (const SyntaxError& first) {
    try {
      return read(!head_first);
    } catch (const SyntaxError& second) {
      if (second.where.begin > first.where.begin) throw;
    }
    throw;
  }
}

}  // namespace smcirc
