#include "read/set_parser.hpp"

#include <algorithm>

namespace smcirc {
namespace {

using Kind = Token::Kind;

std::optional<Aggregation> clingo_function(std::string_view word) {
  if (word == "count") return Aggregation::Count;
  if (word == "sum") return Aggregation::Sum;
  if (word == "sum+") return Aggregation::SumPlus;
  if (word == "min") return Aggregation::Min;
  if (word == "max") return Aggregation::Max;
  if (word == "odd") return Aggregation::Odd;
  if (word == "even") return Aggregation::Even;
  return std::nullopt;
}

std::optional<Aggregation> alog_function(const Token& token) {
  if (token.is("card")) return Aggregation::Count;
  if (token.is("sum")) return Aggregation::Sum;
  if (token.is("min")) return Aggregation::PartialMin;
  if (token.is("max")) return Aggregation::PartialMax;
  return std::nullopt;
}

bool is_inclusion(const Token& token) { return token.is("subseteq") || token.is("subset"); }

void add_bound(Formula& aggregate, Relation relation, Term bound) {
  aggregate.relations.at(aggregate.terms.size()) = relation;
  aggregate.terms.push_back(std::move(bound));
}

Formula aggregate_of(Aggregation function, Notation notation, Formula set) {
  Formula f = compound(Connective::Aggregate, std::move(set));
  f.functions[0] = function;
  f.notation = notation;
  return f;
}

/// The first conjunct stays apart from the others, as it is what a head chooses.
Formula element_of(Formula::Tuple counted, Terms tuple, Formula first, Formula others) {
  Formula f = element({}, std::move(tuple), compound(Connective::And, std::move(first), std::move(others)));
  f.tuple = counted;
  return f;
}

}  // namespace

bool SetParser::set_name_at(std::size_t index) const {
  if (!in_.token(index++).is("{")) return false;
  while (in_.token(index).kind == Kind::Variable) index += in_.token(index + 1).is(",") ? 2U : 1U;
  return in_.token(index).is(":");
}

// `min {a; b} max` is a choice between two constants in clingo. A function is compared with something, and
// where the input defines a constant of its name, only elements that are no literals make it one.
bool SetParser::alog_function_at(std::size_t index) const {
  const Token& word = in_.token(index);
  if (!alog_function(word) || !in_.token(index + 1).is("{")) return false;
  const bool constant = terms_.is_constant(word);
  const bool follows_sign = index > 0 && relation_of(in_.token(index - 1));
  const bool compared = follows_sign || relation_of(in_.token(in_.after_group(index + 1)));
  if (set_name_at(index + 1)) return compared || !constant;
  const Kind first = in_.token(index + 2).kind;
  const bool tuples = (first == Kind::Number || first == Kind::String) &&
                      !relation_of(in_.token(terms_.after_term(index + 2)));
  return !terms_.lparse() && compared && (!constant || follows_sign || tuples);
}

bool SetParser::aggregate_at(std::size_t index) const {
  const auto opens = [&](std::size_t i) {
    return in_.token(i).is("{") || (terms_.lparse() && in_.token(i).is("["));
  };
  const Token& token = in_.token(index);
  if (token.kind == Kind::Directive) return clingo_function(token.text.substr(1)) || token.is("#avg");
  if (token.kind != Kind::Identifier) return opens(index);
  return alog_function_at(index) ||
         (terms_.lparse() && clingo_function(token.text) && !terms_.is_constant(token) && opens(index + 1));
}

bool SetParser::at_set_relation() const {
  const std::size_t start = in_.position();
  const bool braces = in_.at("{");
  const std::size_t name = start + (in_.at("-") || in_.at("~") ? 1 : 0);
  if (!braces && in_.token(name).kind != Kind::Identifier) return false;
  const std::size_t sign = braces ? in_.after_group(start) : name + 1;
  const Token& right = in_.token(sign + 1);
  if (!in_.token(sign).is("="))  // In `{a} subset.` the word is a constant.
    return is_inclusion(in_.token(sign)) &&
           (!terms_.is_constant(in_.token(sign)) || right.is("{") || right.kind == Kind::Identifier);
  return set_name_at(start) || set_name_at(sign + 1) || (braces && in_.token(sign + 1).is("{"));
}

bool SetParser::at_set_atom() const {
  if (aggregate_at(in_.position()) || at_set_relation()) return true;
  const std::size_t end = terms_.after_term(in_.position());
  return end != in_.position() && aggregate_at(relation_of(in_.token(end)) ? end + 1 : end);
}

bool SetParser::has_one_element() const {
  const std::size_t end = in_.after_group(in_.position());
  for (std::size_t i = in_.position() + 1; i < end; i = in_.token(i).is("(") ? in_.after_group(i) : i + 1)
    if (in_.token(i).is(";")) return false;
  return true;
}

Formula SetParser::set_name() {
  if (in_.at("{") &&
      !(set_name_at(in_.position()) && has_one_element())) {  // Listed elements, as in a ground theory.
    in_.take();
    return elements("}", [&] { return tuple_element(false); });
  }
  if (!in_.at("{")) {  // A predicate; its arity is settled later.
    const bool negative = in_.accept("-") || in_.accept("~");
    const Name name(in_.expect(Kind::Identifier, "a set name such as {X : p(X)}, or a predicate").text);
    Formula set = compound(Connective::Set, Formulas{});
    set.name = negative ? name.complement() : name;
    return set;
  }
  in_.expect("{");
  Terms tuple;
  if (!in_.at(":")) tuple = terms_.term_list();
  in_.expect(":");
  const bool outer = terms_.in_formula();
  terms_.set_in_formula(false);
  Formulas literals;
  do literals.push_back(terms_.literal());
  while (in_.accept(","));
  terms_.set_in_formula(outer);
  in_.expect("}");
  Formula condition = conjunction(std::move(literals));
  std::vector<Name> variables;
  for (const Term& listed : tuple)
    if (std::ranges::count(variables, listed.name) == 0) variables.push_back(listed.name);

  return compound(Connective::Set, element(std::move(variables), std::move(tuple), std::move(condition)));
}

Formula SetParser::set_relation() {
  Formula left = set_name();
  const Token sign = in_.take();
  Formula f = compound(Connective::SetRelation, std::move(left), set_name());
  if (!sign.is("=")) f.relations[0] = sign.is("subset") ? Relation::Less : Relation::LessEqual;
  const Formulas& first = f.parts[0].parts;
  const Formulas& second = f.parts[1].parts;
  if (!first.empty() && !second.empty() && first[0].terms.size() != second[0].terms.size())
    in_.reject(sign, "the two sets hold tuples of different lengths");
  return f;
}

Formula SetParser::alog_aggregate() {
  const Token word = in_.take();
  const Aggregation function = alog_function(word).value_or(Aggregation::Count);
  Formula set = set_name();
  if (function != Aggregation::Count &&
      std::ranges::any_of(set.parts, [](const Formula& member) { return member.terms.empty(); }))
    in_.reject(word, "this takes the first components of tuples, so the set name must list a variable");
  return aggregate_of(function, Notation::Alog, std::move(set));
}

Formula SetParser::tuple_element(bool in_head) {
  Terms tuple;
  if (!in_.at(":")) tuple = terms_.term_list();
  Formula first = truth(true);
  if (in_head) {
    in_.expect(":");
    first = terms_.literal();
  }
  return element_of(Formula::Tuple::Written, std::move(tuple), std::move(first),
                    in_.accept(":") ? terms_.condition() : truth(true));
}

Formula SetParser::literal_element() {
  Formula counted = terms_.literal();
  return element_of(Formula::Tuple::Literal, {}, std::move(counted),
                    in_.accept(":") ? terms_.condition() : truth(true));
}

// gringo 3 allows the weight before or after the conditions.
Formula SetParser::weighted_element(bool with_priority) {
  Formula counted = terms_.literal(true);
  Terms tuple{Term::integer(1)};
  if (with_priority) tuple.push_back(Term::value({}));
  Formulas conditions;
  for (;;) {
    if (in_.accept("="))
      tuple[0] = terms_.term();
    else if (with_priority && in_.accept("@"))
      tuple[1] = terms_.term();
    else if (in_.accept(":"))
      conditions.push_back(terms_.condition(true));
    else
      break;
  }
  return element_of(Formula::Tuple::Occurrence, std::move(tuple), std::move(counted),
                    conjunction(std::move(conditions)));
}

Formula SetParser::elements(std::string_view closing, FunctionRef<Formula()> parse_element) {
  const bool outer = terms_.in_formula();
  terms_.set_in_formula(false);
  Formulas members;
  if (!in_.at(closing)) {
    do members.push_back(parse_element());
    while (in_.accept(";") || (terms_.lparse() && in_.accept(",")));
  }
  if (!in_.accept(closing))
    in_.expected(std::string(terms_.lparse() ? "','" : "';'") + " or '" + std::string(closing) + "'");
  terms_.set_in_formula(outer);
  return compound(Connective::Set, std::move(members));
}

Formula SetParser::clingo_aggregate(bool in_head) {
  if (in_.at("#avg"))
    in_.reject(in_.peek(), "#avg is not supported; compare a #sum with a multiple of a #count");
  std::optional<Aggregation> function;
  if (!in_.at(Kind::Sign)) {
    const Token word = in_.take();
    function = clingo_function(word.text.substr(word.kind == Kind::Directive ? 1 : 0));
  }
  if (terms_.lparse() && in_.accept("["))
    return aggregate_of(function.value_or(Aggregation::Sum), Notation::Clingo,
                        elements("]", [&] { return weighted_element(false); }));
  const bool variables_first = set_name_at(in_.position()) && function;
  in_.expect("{");
  const bool literals = !function || function == Aggregation::Odd || function == Aggregation::Even ||
                        (terms_.lparse() && !variables_first);
  if (literals && function && function != Aggregation::Count && function != Aggregation::Odd &&
      function != Aggregation::Even)
    in_.reject(in_.peek(), "in gringo 3, weights stand in square brackets, as in #sum [p(X) = X : d(X)]");
  Formula set = elements("}", [&] { return literals ? literal_element() : tuple_element(in_head); });
  return aggregate_of(function.value_or(Aggregation::Count), Notation::Clingo, std::move(set));
}

// `b S` is "at least b", and `S b` is `not` at least b+1.
Formula SetParser::raspl_aggregate(Formula aggregate, const Token& start) {
  if (aggregate.terms.empty())
    in_.reject(start, "a set name needs a bound, as in 2 {X : p(X)} or {X : p(X)} 2");
  Formulas sides;
  for (std::size_t i = 0; i < aggregate.terms.size(); ++i) {
    Formula side = aggregate_of(Aggregation::Count, Notation::Raspl, aggregate.parts[0]);
    const bool upper = aggregate.relations.at(i) == Relation::LessEqual;
    add_bound(side, upper ? Relation::Greater : Relation::GreaterEqual, aggregate.terms[i]);
    sides.push_back(upper ? negation(std::move(side)) : std::move(side));
  }
  return conjunction(std::move(sides));
}

Formula SetParser::set_atom(bool in_head) {
  if (at_set_relation()) return set_relation();
  std::optional<Term> left;
  std::optional<Relation> left_sign;
  if (!aggregate_at(in_.position())) {
    left = terms_.term();
    if ((left_sign = relation_of(in_.peek()))) in_.take();
  }
  const Token start = in_.peek();
  Formula f;
  if (set_name_at(in_.position()) && !has_one_element())
    in_.reject(start, "a set name has one condition; for several elements, write #count{...}");
  if (set_name_at(in_.position()))
    f = aggregate_of(Aggregation::Count, Notation::Raspl, set_name());
  else
    f = alog_function_at(in_.position()) ? alog_aggregate() : clingo_aggregate(in_head);
  if (left) add_bound(f, converse(left_sign.value_or(Relation::LessEqual)), std::move(*left));

  const std::optional<Relation> right_sign = relation_of(in_.peek());
  if (right_sign) in_.take();
  if (right_sign && f.notation == Notation::Alog && !left && alog_function_at(in_.position())) {
    Formula other = alog_aggregate();
    f.kind = Connective::AggregatePair;
    f.relations[0] = *right_sign;
    f.functions[1] = other.functions[0];
    f.parts.push_back(std::move(other.parts[0]));
    return f;
  }
  if (right_sign || (in_.at("|") ? !terms_.in_formula() : terms_.at_term()))
    add_bound(f, right_sign.value_or(Relation::LessEqual), terms_.term());

  if (f.notation == Notation::Raspl) {
    if (left_sign || right_sign)
      in_.reject(start, "a set is compared with a number through card, as in card{X : p(X)} >= 2");
    return raspl_aggregate(std::move(f), start);
  }
  if (f.notation == Notation::Alog && f.terms.empty()) in_.expected("a comparison");
  if ((f.functions[0] == Aggregation::Odd || f.functions[0] == Aggregation::Even) && !f.terms.empty())
    in_.reject(start, "#odd and #even take no bounds");
  return f;
}

Terms SetParser::cost_tuple() {
  Terms tuple{terms_.term()};
  tuple.push_back(in_.accept("@") ? terms_.term() : Term::integer(0));
  while (in_.accept(",")) tuple.push_back(terms_.term());
  return tuple;
}

Formulas SetParser::cost_elements() {
  if (!terms_.lparse()) {
    in_.expect("{");
    return elements("}",
                    [&] {
                      Terms tuple = cost_tuple();
                      return element_of(Formula::Tuple::Written, std::move(tuple), truth(true),
                                        in_.accept(":") ? terms_.condition() : truth(true));
                    })
        .parts;
  }
  const bool multiset = in_.accept("[");
  if (!multiset) in_.expect("{");
  Formulas members = elements(multiset ? "]" : "}", [&] { return weighted_element(true); }).parts;
  if (!multiset)
    for (Formula& member : members) member.tuple = Formula::Tuple::Literal;
  return members;
}

bool chooses_in_head(const Formula& f) {
  return f.is(Connective::Aggregate) && f.notation == Notation::Clingo &&
         std::ranges::none_of(f.parts[0].parts,
                              [](const Formula& member) { return member.tuple == Formula::Tuple::Written; });
}

}  // namespace smcirc
