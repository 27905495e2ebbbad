#include "language/read/native/set_parser.hpp"

#include <algorithm>

#include "language/read/native/formula_parser.hpp"
#include "language/read/native/second_order_parser.hpp"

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

/// The index after a token, or after the brackets that it opens.
std::size_t after_item(const Cursor& in, std::size_t index) {
  const Token& token = in.token(index);
  return token.is("(") || token.is("[") || token.is("{") ? in.after_group(index) : index + 1;
}

/// A literal in which `true` or `false` is a constant, unless the input has them as atoms elsewhere.
Phrase with_truth_constants(Phrase literal) {
  if (auto* const negation = literal.as<phrase::Negation>())
    return phrase::negation(with_truth_constants(std::move(*negation->operand)));
  const auto* const atom = literal.as<phrase::Atom>();
  if (atom == nullptr || !atom->arguments.first.arguments.empty() || !atom->arguments.others.empty() ||
      (atom->name.text() != "true" && atom->name.text() != "false"))
    return literal;
  return {phrase::Constant{atom->name.text() == "true", atom->name, true}};
}

using Counts = phrase::Element::Counts;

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

bool SetParser::is_bound_predicate(std::size_t index) const {
  const Token& word = in_.token(index);
  return terms_.has_meaning(word) && terms_.meanings()->bound(Name(word.text)) &&
         !in_.token(index + 1).is("(");
}

bool SetParser::at_set_relation() const {
  const std::size_t start = in_.position();
  const bool braces = in_.at("{");
  const std::size_t name = start + (in_.at("-") || in_.at("~") ? 1 : 0);
  if (!braces && in_.token(name).kind != Kind::Identifier) return false;
  const std::size_t sign = braces ? in_.after_group(start) : name + 1;
  const Token& right = in_.token(sign + 1);
  const bool compares = in_.token(sign).is("=") || in_.token(sign).is("!=");
  if (compares && (is_bound_predicate(start) || is_bound_predicate(sign + 1))) return true;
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
  for (std::size_t i = in_.position() + 1; i < end; i = after_item(in_, i))
    if (in_.token(i).is(";")) return false;
  return true;
}

phrase::Set SetParser::set_name() {
  if (in_.at("{") &&
      !(set_name_at(in_.position()) && has_one_element())) {  // Listed elements, as in a ground theory.
    in_.take();
    return elements("}", [&] { return tuple_element(false); });
  }
  if (!in_.at("{")) {  // A predicate; its arity is settled later.
    const bool negative = in_.accept("-") || in_.accept("~");
    const Name name(in_.expect(Kind::Identifier, "a set name such as {X : p(X)}, or a predicate").text);
    return {negative ? name.complement() : name, {}};
  }
  in_.expect("{");
  std::vector<Pool> tuple;
  if (!in_.at(":")) tuple = terms_.term_list();
  in_.expect(":");
  return {{}, {{Counts::Listed, std::move(tuple), phrase::constant(true), set_name_condition()}}};
}

/// Up to the closing brace. An `&` before a constant that has a value is the bitwise one.
bool SetParser::has_connective() const {
  for (std::size_t i = in_.position(); !in_.token(i).is("}") && in_.token(i).kind != Kind::End;
       i = after_item(in_, i)) {
    const Token& token = in_.token(i);
    if (token.is("&") && terms_.meanings()->constants.contains(Name(in_.token(i + 1).text))) continue;
    for (const char* sign :
         {"&", "|", "->", "<->", "!", "?", "∀", "∃", "#sm", "#circ", "{", "subset", "subseteq"})
      if (token.is(sign)) return true;
  }
  return false;
}

/// Within braces `<-` is `<` and `-`, as in clingo. Between two atoms that would pass for an implication.
void SetParser::reject_backward_arrow() const {
  const auto is_name = [&](std::size_t i) {
    return in_.token(i).kind == Kind::Identifier &&
           !terms_.meanings()->constants.contains(Name(in_.token(i).text));
  };
  for (std::size_t i = in_.position();
       !in_.token(i).is("}") && !in_.token(i).is("{") && in_.token(i).kind != Kind::End; ++i)
    if (in_.token(i).is("<") && in_.token(i + 1).is("-") && in_.token(i).end == in_.token(i + 1).begin &&
        is_name(i + 2) && (is_name(i - 1) || (in_.token(i - 1).is(")") && in_.token(i + 3).is("("))))
      in_.reject(in_.token(i),
                 "in a set, write an implication with '->', and a comparison with a blank, as '< -'");
}

// Literals, or else formulas. `X & 1 = 0` is no formula, and so stays a comparison.
Phrase SetParser::set_name_condition() {
  const bool outer = terms_.in_formula();
  const std::size_t start = in_.position();
  const auto list_of = [&](bool formulas) {
    in_.move_to(start);
    terms_.set_in_formula(false);
    Phrases items;
    do items.push_back(formulas ? FormulaParser(terms_).formula() : with_truth_constants(terms_.literal()));
    while (in_.accept(","));
    in_.expect("}");
    terms_.set_in_formula(outer);
    return phrase::all_of(std::move(items));
  };
  if (terms_.meanings() == nullptr) return list_of(false);
  reject_backward_arrow();
  const bool formulas_first = has_connective();
  try {
    return list_of(formulas_first);
  } catch (const SyntaxError& first) {
    // An inner set would be tried twice at each depth.
    for (std::size_t i = start; i < in_.after_group(in_.position()) && i < in_.tokens().size(); ++i)
      if (formulas_first && in_.token(i).is("{")) throw;
    try {
      return list_of(!formulas_first);
    } catch (const SyntaxError& second) {
      if (second.where.begin > first.where.begin) throw;
    }
    throw;
  }
}

/// A side of a set relation. A bound or defined predicate tells its arity at once.
phrase::Set SetParser::operand() {
  return terms_.has_meaning(in_.peek()) ? SecondOrderParser(terms_).extension() : set_name();
}

Phrase SetParser::set_relation() {
  phrase::Set left = operand();
  const Token sign = in_.take();
  phrase::Set right = operand();
  if (!left.elements.empty() && !right.elements.empty() &&
      left.elements[0].tuple.size() != right.elements[0].tuple.size())
    in_.reject(sign, "the two sets hold tuples of different lengths");
  Relation relation = Relation::Equal;
  if (is_inclusion(sign)) relation = sign.is("subset") ? Relation::Less : Relation::LessEqual;
  Phrase f{phrase::SetRelation{std::move(left), relation, std::move(right), {}}};
  return sign.is("!=") ? phrase::negation(std::move(f)) : f;
}

phrase::Aggregate SetParser::alog_aggregate() {
  const Token word = in_.take();
  const Aggregation function = alog_function(word).value_or(Aggregation::Count);
  phrase::Set set = set_name();
  if (function != Aggregation::Count &&
      std::ranges::any_of(set.elements, [](const phrase::Element& member) { return member.tuple.empty(); }))
    in_.reject(word, "this takes the first components of tuples, so the set name must list a variable");
  return {function, Notation::Alog, std::move(set)};
}

Phrase SetParser::optional_condition() {
  return in_.accept(":") ? terms_.condition() : phrase::constant(true);
}

phrase::Element SetParser::tuple_element(bool in_head) {
  std::vector<Pool> tuple;
  if (!in_.at(":")) tuple = terms_.term_list();
  if (in_head) in_.expect(":");
  return {Counts::Tuple, std::move(tuple), in_head ? terms_.literal() : phrase::constant(true),
          optional_condition()};
}

phrase::Element SetParser::literal_element() {
  return {Counts::Literal, {}, terms_.literal(), optional_condition()};
}

// gringo 3 allows the weight before or after the conditions.
phrase::Element SetParser::weighted_element(bool with_priority) {
  Phrase counted = terms_.literal(TermParser::Weight::Next);
  std::optional<Pool> given;
  Pool priority;  // Without a value, unless one is given.
  Phrases conditions;
  for (;;) {
    if (!given && in_.accept("="))
      given = terms_.term();
    else if (with_priority && in_.accept("@"))
      priority = terms_.term();
    else if (in_.accept(":"))
      conditions.push_back(terms_.condition(given ? TermParser::Weight::None : TermParser::Weight::Last));
    else
      break;
  }
  const Pool weight = given.value_or(Pool{Term::integer(1), {}});
  return {Counts::Occurrence, with_priority ? std::vector{weight, priority} : std::vector{weight},
          std::move(counted), phrase::all_of(std::move(conditions))};
}

phrase::Set SetParser::elements(std::string_view closing, FunctionRef<phrase::Element()> parse_element) {
  const bool outer = terms_.in_formula();
  terms_.set_in_formula(false);
  phrase::Set set;
  if (!in_.at(closing)) {
    do set.elements.push_back(parse_element());
    while (in_.accept(";") || (terms_.lparse() && in_.accept(",")));
  }
  if (!in_.accept(closing))
    in_.expected(std::string(terms_.lparse() ? "','" : "';'") + " or '" + std::string(closing) + "'");
  terms_.set_in_formula(outer);
  return set;
}

phrase::Aggregate SetParser::clingo_aggregate(bool in_head) {
  if (in_.at("#avg"))
    in_.reject(in_.peek(), "#avg is not supported; compare a #sum with a multiple of a #count");
  std::optional<Aggregation> function;
  if (!in_.at(Kind::Sign)) {
    const Token word = in_.take();
    function = clingo_function(word.text.substr(word.kind == Kind::Directive ? 1 : 0));
  }
  if (terms_.lparse() && in_.accept("["))
    return {function.value_or(Aggregation::Sum), Notation::Clingo,
            elements("]", [&] { return weighted_element(false); })};
  const bool variables_first = set_name_at(in_.position()) && function;
  in_.expect("{");
  const bool literals = !function || is_parity(*function) || (terms_.lparse() && !variables_first);
  if (literals && function && uses_weights(*function))
    in_.reject(in_.peek(), "in gringo 3, weights stand in square brackets, as in #sum [p(X) = X : d(X)]");
  return {function.value_or(Aggregation::Count), Notation::Clingo,
          elements("}", [&] { return literals ? literal_element() : tuple_element(in_head); })};
}

// `b S` is "at least b", and `S b` is `not` at least b+1.
Phrase SetParser::raspl_aggregate(const phrase::Aggregate& aggregate, const Token& start) {
  if (aggregate.bounds.empty())
    in_.reject(start, "a set name needs a bound, as in 2 {X : p(X)} or {X : p(X)} 2");
  Phrases sides;
  for (const auto& [relation, term] : aggregate.bounds) {
    const bool upper = relation == Relation::LessEqual;
    Phrase side{phrase::Aggregate{Aggregation::Count,
                                  Notation::Raspl,
                                  aggregate.set,
                                  {{upper ? Relation::Greater : Relation::GreaterEqual, term}}}};
    sides.push_back(upper ? phrase::negation(std::move(side)) : std::move(side));
  }
  return phrase::all_of(std::move(sides));
}

Phrase SetParser::set_atom(bool in_head) {
  if (at_set_relation()) return set_relation();
  std::optional<Pool> left;
  std::optional<Relation> left_sign;
  if (!aggregate_at(in_.position())) {
    left = terms_.term();
    if ((left_sign = relation_of(in_.peek()))) in_.take();
  }
  const Token start = in_.peek();
  if (set_name_at(in_.position()) && !has_one_element())
    in_.reject(start, "a set name has one condition; for several elements, write #count{...}");
  phrase::Aggregate f;
  if (set_name_at(in_.position()))
    f = {Aggregation::Count, Notation::Raspl, set_name()};
  else
    f = alog_function_at(in_.position()) ? alog_aggregate() : clingo_aggregate(in_head);
  if (left) f.bounds.push_back({converse(left_sign.value_or(Relation::LessEqual)), std::move(*left)});

  const std::optional<Relation> right_sign = relation_of(in_.peek());
  if (right_sign) in_.take();
  if (right_sign && f.notation == Notation::Alog && !left && alog_function_at(in_.position())) {
    phrase::Aggregate other = alog_aggregate();
    return {phrase::AggregatePair{f.function, std::move(f.set), *right_sign, other.function,
                                  std::move(other.set)}};
  }
  if (right_sign || (in_.at("|") ? !terms_.in_formula() : terms_.at_term()))
    f.bounds.push_back({right_sign.value_or(Relation::LessEqual), terms_.term()});

  if (f.notation == Notation::Raspl) {
    if (left_sign || right_sign)
      in_.reject(start, "a set is compared with a number through card, as in card{X : p(X)} >= 2");
    return raspl_aggregate(f, start);
  }
  if (f.notation == Notation::Alog && f.bounds.empty()) in_.expected("a comparison");
  if (is_parity(f.function) && !f.bounds.empty()) in_.reject(start, "#odd and #even take no bounds");
  return {std::move(f)};
}

std::vector<Pool> SetParser::cost_tuple() {
  std::vector<Pool> tuple{terms_.term()};
  tuple.push_back(in_.accept("@") ? terms_.term() : Pool{Term::integer(0), {}});
  while (in_.accept(",")) tuple.push_back(terms_.term());
  return tuple;
}

std::vector<phrase::Element> SetParser::cost_elements() {
  if (!terms_.lparse()) {
    in_.expect("{");
    const auto weighted = [&] {
      return phrase::Element{Counts::Tuple, cost_tuple(), phrase::constant(true), optional_condition()};
    };
    return elements("}", weighted).elements;
  }
  const bool multiset = in_.accept("[");
  if (!multiset) in_.expect("{");
  phrase::Set set = elements(multiset ? "]" : "}", [&] { return weighted_element(true); });
  if (!multiset)
    for (phrase::Element& member : set.elements) member.counts = Counts::Literal;
  return std::move(set.elements);
}

}  // namespace smcirc
