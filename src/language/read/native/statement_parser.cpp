#include "language/read/native/statement_parser.hpp"

#include <algorithm>

namespace smcirc {
namespace {

/// Makes a set introduction of a set relation that has a predicate's name on one side.
bool make_introduction(Phrase& f) {
  auto* const relation = f.as<phrase::SetRelation>();
  if (relation == nullptr || relation->relation == Relation::Less) return false;
  const bool on_left = !relation->left.predicate.empty();
  const phrase::Set& other = on_left ? relation->right : relation->left;
  if (other.predicate.empty() && other.elements.size() != 1) return false;
  relation->introduced = (on_left ? relation->left : relation->right).predicate;
  return !relation->introduced.empty();
}

}  // namespace

Phrase StatementParser::body_item() {
  const std::size_t start = in_.position();
  int negations = 0;
  while (negations < 2 && in_.accept("not")) ++negations;
  if (sets_.at_set_atom()) {
    Phrase f = sets_.set_atom(false);
    for (; negations > 0; --negations) f = phrase::negation(std::move(f));
    return f;
  }
  in_.move_to(start);
  Phrase literal = terms_.premise();
  if (!in_.accept(":")) return literal;
  return {phrase::Conditional{false, std::move(literal), terms_.condition()}};
}

Phrase StatementParser::body() {
  Phrases items;
  if (in_.at(".")) return phrase::constant(true);
  do items.push_back(body_item());
  while (in_.accept(",") || in_.accept(";"));
  if (in_.at("&") || in_.at("|") || in_.at("->"))
    in_.reject(
        in_.peek(),
        "the body of a ':-' rule is a list with commas; write '<-' in place of ':-' to use connectives");
  if (!in_.at(".")) in_.expected("',' or '.'");
  return phrase::all_of(std::move(items));
}

Phrase StatementParser::set_head() {
  const Token start = in_.peek();
  Phrase f = sets_.set_atom(true);
  if (auto* const aggregate = f.as<phrase::Aggregate>();
      aggregate != nullptr && aggregate->notation == Notation::Clingo) {
    aggregate->chooses = true;
    return f;
  }
  if (!make_introduction(f))
    in_.reject(start,
               "a set atom in a head has the form p subseteq S, S subseteq p or p = S, for a predicate p");
  return f;
}

Phrase StatementParser::head() {
  if (in_.at(":-")) return phrase::constant(false);
  if (sets_.at_set_atom()) return set_head();
  Phrases items;
  do {
    Phrase item = terms_.literal();
    if (!in_.at(":")) mark_choices(item);
    if (in_.accept(":")) item = {phrase::Conditional{true, std::move(item), terms_.condition()}};
    items.push_back(std::move(item));
  } while (in_.accept(";") || in_.accept("|") || (!terms_.lparse() && in_.accept(",")));
  return phrase::any_of(std::move(items));
}

Phrase StatementParser::rule() {
  terms_.set_in_formula(false);
  Phrase f = head();
  if (in_.accept(":-")) f = phrase::implication(body(), std::move(f));
  if (!in_.accept(".")) in_.expected("':-' or '.'");
  return f;
}

Phrase StatementParser::whole_formula() {
  Phrase f = FormulaParser(terms_).formula();
  if (in_.at(","))
    in_.reject(in_.peek(),
               "the comma is no connective; write '&' here, or write the statement as a rule with ':-'");
  if (!in_.accept(".")) in_.expected("a connective or '.'");
  if (auto* const implication = f.as<phrase::Implication>()) make_introduction(*implication->consequent);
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
    terms_.set_in_formula(false);
    ParsedStatement parsed{as_rule ? rule() : whole_formula(), {where, terms_.lparse()}};
    parsed.is_also_head = !as_rule && (has("true") || has("false")) && is_also_head(start);
    return parsed;
  };
  if (rules_only || has(":-")) return read(true);

  // Without `:-` a statement can be a formula or a lone head. Where it is both, sets and pools decide.
  in_.split_arrows(false);
  const bool head_first = (has("{") || has(";") || has("..")) && !has("->") && !has("<-") && !has("<->") &&
                          !has("#sm") && !has("#circ");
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
