#include "language/read/native/term_parser.hpp"

#include <charconv>

#include "language/read/native/formula_parser.hpp"
#include "language/read/native/pools.hpp"
#include "language/read/native/second_order_parser.hpp"

namespace smcirc {
namespace {

using Kind = Token::Kind;

/// Adds the alternatives of `more` to those that there are, if any.
void extend(std::optional<Pool>& pool, Pool more) {
  if (!pool) {
    pool = std::move(more);
    return;
  }
  pool->others.push_back(std::move(more.first));
  std::ranges::move(more.others, std::back_inserter(pool->others));
}

Term operation(Operator op) { return {Term::Kind::Operation, op, {}, {}, {}}; }
Term application(Name name) { return {Term::Kind::Function, {}, {}, name, {}}; }

template <class... Operands>
std::vector<Pool> listed(Operands... operands) {
  std::vector<Pool> list;
  (list.push_back(std::move(operands)), ...);
  return list;
}

std::optional<Symbol> extreme_of(const Token& token) {
  if (token.is("#inf") || token.is("#infimum")) return Symbol::infimum();
  if (token.is("#sup") || token.is("#supremum")) return Symbol::supremum();
  return std::nullopt;
}

/// gringo 3 spells some operators as words.
std::optional<Operator> operator_word(const Token& token) {
  if (token.is("#mod") || token.is("mod")) return Operator::Modulo;
  if (token.is("#div") || token.is("div")) return Operator::Divide;
  if (token.is("#pow")) return Operator::Power;
  if (token.is("#abs") || token.is("abs")) return Operator::Absolute;
  return std::nullopt;
}

std::optional<Relation> relation_word(Name name) {
  static const std::map<std::string, Relation> words{
      {"eq", Relation::Equal},       {"assign", Relation::Equal}, {"neq", Relation::NotEqual},
      {"lt", Relation::Less},        {"le", Relation::LessEqual}, {"gt", Relation::Greater},
      {"ge", Relation::GreaterEqual}};
  const auto found = words.find(name.text());
  return found == words.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace

std::optional<Relation> relation_of(const Token& token) {
  if (token.kind != Kind::Sign) return std::nullopt;
  if (token.is("=") || token.is("==") || token.is(":=")) return Relation::Equal;
  if (token.is("!=") || token.is("<>")) return Relation::NotEqual;
  if (token.is("<")) return Relation::Less;
  if (token.is("<=")) return Relation::LessEqual;
  if (token.is(">")) return Relation::Greater;
  if (token.is(">=")) return Relation::GreaterEqual;
  return std::nullopt;
}

std::optional<TermParser::Infix> TermParser::infix(const Token& token) const {
  if (token.kind != Kind::Sign) {
    const std::optional<Operator> op = lparse_ ? operator_word(token) : std::nullopt;
    if (!op || op == Operator::Absolute) return std::nullopt;
    return Infix{op == Operator::Power ? 6 : 5, op};
  }
  if (token.is("..")) return Infix{0, std::nullopt};
  if (token.is("^")) return Infix{1, Operator::BitXor};
  if (token.is("?") && !in_formula_) return Infix{2, Operator::BitOr};
  if (token.is("&") && !in_formula_) return Infix{3, Operator::BitAnd};
  if (token.is("+")) return Infix{4, Operator::Add};
  if (token.is("-")) return Infix{4, Operator::Subtract};
  if (token.is("*")) return Infix{5, Operator::Multiply};
  if (token.is("/")) return Infix{5, Operator::Divide};
  if (token.is("\\")) return Infix{5, Operator::Modulo};
  if (token.is("**")) return Infix{6, Operator::Power};
  return std::nullopt;
}

Pool TermParser::combined(Term shape, ArgumentList operands) {
  if (std::ranges::all_of(operands, [](const Pool& operand) { return operand.others.empty(); })) {
    shape.arguments.reserve(operands.size());
    for (Pool& operand : operands) shape.arguments.push_back(std::move(operand.first));
    return {std::move(shape), {}};
  }
  std::vector<Pool*> pools;
  for (Pool& operand : operands) pools.push_back(&operand);
  std::optional<Pool> results;
  for_each_pick(pools, in_.where(in_.token(0)), in_.run(), [&] {
    Term one = shape;
    for (const Pool& operand : operands) one.arguments.push_back(operand.first);
    extend(results, {std::move(one), {}});
  });
  return std::move(results).value_or(Pool());
}

Term TermParser::anonymous_variable() { return Term::variable(Name("_Any" + std::to_string(++anonymous_))); }

Pool TermParser::term() { return operand_of(0); }

std::vector<Pool> TermParser::term_list() {
  std::vector<Pool> terms;
  do terms.push_back(term());
  while (in_.accept(","));
  return terms;
}

Pool TermParser::operand_of(int level) {
  Cursor::Nesting nesting(in_);
  Pool left = prefixed();
  for (std::optional<Infix> sign = infix(in_.peek()); sign && sign->level >= level;
       sign = infix(in_.peek())) {
    nesting.deepen();
    in_.take();
    Pool right = operand_of(sign->op == Operator::Power ? sign->level : sign->level + 1);
    left = combined(sign->op ? operation(*sign->op) : Term{Term::Kind::Interval, {}, {}, {}, {}},
                    listed(std::move(left), std::move(right)));
  }
  return left;
}

Pool TermParser::prefixed() {
  Cursor::Nesting nesting(in_);
  nesting.deepen();
  if (in_.at("-") && in_.peek(1).is("9223372036854775808")) {
    in_.move_to(in_.position() + 2);
    return {Term::integer(INT64_MIN), {}};
  }
  if (in_.accept("-")) return combined(operation(Operator::Negate), listed(prefixed()));
  if (!in_formula_ && in_.accept("~")) return combined(operation(Operator::Complement), listed(prefixed()));
  return primary();
}

Term TermParser::number() {
  const Token token = in_.take();
  std::string_view digits = token.text;
  int base = 10;
  if (digits.starts_with("0x")) base = 16;
  if (digits.starts_with("0o")) base = 8;
  if (digits.starts_with("0b")) base = 2;
  if (base != 10) digits.remove_prefix(2);
  std::int64_t value = 0;
  const auto [end, problem] = std::from_chars(digits.begin(), digits.end(), value, base);
  if (problem == std::errc::result_out_of_range)
    in_.reject(token, "integer overflow: this number does not fit in 64 bits");
  if (problem != std::errc() || end != digits.end())
    in_.reject(token, "this is not a number, and a name cannot begin with a digit");
  return Term::integer(value);
}

Pool TermParser::prefix_operation() {
  const Token word = in_.take();
  const Operator op = operator_word(word).value_or(Operator::Absolute);
  in_.expect("(");
  ArgumentList operands = term_list();
  in_.expect(")");
  if (operands.size() != (op == Operator::Absolute ? 1U : 2U)) in_.reject(word, "wrong number of operands");
  return combined(operation(op), std::move(operands));
}

Pool TermParser::primary() {
  const Token token = in_.peek();
  if (token.kind == Kind::Number) return {number(), {}};
  if (token.kind == Kind::String) return {Term::value(Symbol::string(Name(unquoted(in_.take())))), {}};
  if (token.kind == Kind::Variable) {
    in_.take();
    if (in_.at("("))
      in_.reject(token, "a name that begins with a capital is a variable and takes no arguments");
    return {token.is("_") ? anonymous_variable() : Term::variable(Name(token.text)), {}};
  }
  if (lparse_ && operator_word(token) && in_.peek(1).is("(")) return prefix_operation();
  if (token.kind == Kind::Identifier && !token.is("not")) return applied(Name(in_.take().text));
  if (token.is("(")) return applied({});
  if (const std::optional<Symbol> extreme = extreme_of(token)) {
    in_.take();
    return {Term::value(*extreme), {}};
  }
  if (token.is("@"))
    in_.reject(token, "external functions (@f) need a script, and scripts are not supported");
  if (!in_.accept("|")) in_.expected("a term");
  std::optional<Pool> operand;
  do extend(operand, term());
  while (in_.accept(";"));
  in_.expect("|");
  return combined(operation(Operator::Absolute), listed(std::move(operand).value_or(Pool())));
}

TermParser::ArgumentList TermParser::argument_list(bool& trailing_comma) {
  ArgumentList arguments;
  trailing_comma = false;
  while (!in_.at(")") && !in_.at(";") && !in_.at(";;")) {
    std::optional<Pool> argument = term();
    while (lparse_ && in_.accept(";")) extend(argument, term());  // In gringo 3, `;` pools one argument.
    arguments.push_back(std::move(argument).value_or(Pool()));
    trailing_comma = in_.accept(",");
    if (!trailing_comma) break;
  }
  return arguments;
}

void TermParser::argument_lists(FunctionRef<void(ArgumentList, bool)> visit) {
  if (!in_.accept("(")) return visit({}, false);
  const bool outer = std::exchange(in_formula_, false);
  do {
    bool trailing_comma = false;
    ArgumentList arguments = argument_list(trailing_comma);
    visit(std::move(arguments), trailing_comma);
  } while (in_.accept(lparse_ ? ";;" : ";"));
  if (!in_.accept(")")) in_.expected("',' or ')'");
  in_formula_ = outer;
}

Pool TermParser::applied(Name name) {
  std::optional<Pool> alternatives;
  argument_lists([&](ArgumentList arguments, bool trailing_comma) {
    if (trailing_comma && !name.empty()) in_.expected("a term");
    if (arguments.empty())
      extend(alternatives, {Term::function(name, {}), {}});
    else if (name.empty() && arguments.size() == 1 && !trailing_comma)
      extend(alternatives, std::move(arguments[0]));
    else
      extend(alternatives, combined(application(name), std::move(arguments)));
  });
  return std::move(alternatives).value_or(Pool());
}

std::size_t TermParser::after_term(std::size_t index) const {
  std::size_t end = index;
  std::size_t bars = 0;
  for (std::size_t i = index;; ++i) {
    for (; in_.token(i).is("-") || in_.token(i).is("|") || (!in_formula_ && in_.token(i).is("~")); ++i)
      bars += in_.token(i).is("|") ? 1U : 0U;
    const Token& token = in_.token(i);
    const bool word =
        (token.kind == Kind::Identifier && !token.is("not")) || (lparse_ && operator_word(token));
    const bool simple = token.kind == Kind::Number || token.kind == Kind::String ||
                        token.kind == Kind::Variable || extreme_of(token);
    if (!word && !simple && !token.is("(")) return end;
    if (word || simple) ++i;
    if (!simple && in_.token(i).is("(")) i = in_.after_group(i);
    for (; bars > 0 && in_.token(i).is("|"); --bars) ++i;
    if (bars == 0) end = i;
    if (!infix(in_.token(i)) && !(bars > 0 && in_.token(i).is(";"))) return end;
  }
}

bool TermParser::at_comparison() const {
  const std::size_t end = after_term(in_.position());
  return end != in_.position() && relation_of(in_.token(end));
}

Phrase TermParser::atom() {
  const bool negative = in_.accept("-") || in_.accept("~");
  if (in_.at(Kind::Variable) && in_.peek(1).is("("))
    in_.reject(in_.peek(), "a predicate's name begins with a small letter");
  if (in_.at("&"))
    in_.reject(in_.peek(), in_.peek(1).kind == Kind::Identifier && !in_formula_
                               ? "theory atoms (&name) are not supported"
                               : "expected an atom, found '&'");
  if (!in_formula_ && (in_.at("!") || in_.at("?")) && in_.peek(1).is("["))
    in_.reject(in_.peek(),
               "a quantifier cannot stand in a ':-' rule; write the rule as a formula, with '<-' and '&'");
  if (!in_.at(Kind::Identifier) || in_.at("not")) in_.expected("an atom");
  const Token word = in_.take();
  Name name(word.text);
  std::optional<Predicate> bound;
  if (meanings_ != nullptr && !meanings_->is_empty()) {
    if (negative && has_meaning(word))
      in_.reject(word, "a bound or defined predicate has no strong negation; write 'not'");
    bound = meanings_->bound(name);
    if (bound)
      name = bound->name;
    else if (std::optional<Phrase> call = SecondOrderParser(*this).call(word))
      return std::move(*call);
  }
  if (in_.at("(") && in_.peek(1).is("{"))
    in_.reject(word, "only a definition takes a set as an argument, and " + std::string(word.text) +
                         " has none before this place");
  const std::optional<Relation> relation = lparse_ && !negative ? relation_word(name) : std::nullopt;
  std::optional<Pool> lists;
  Phrases comparisons;
  argument_lists([&](ArgumentList arguments, bool trailing_comma) {
    if (trailing_comma) in_.expected("a term");
    if (bound && arguments.size() != bound->arity)
      in_.reject(word, std::string(word.text) + " is bound here with arity " + std::to_string(bound->arity));
    if (relation && arguments.size() == 2)
      comparisons.push_back(
          {phrase::Comparison{std::move(arguments[0]), *relation, std::move(arguments[1])}});
    else
      extend(lists, combined(application({}), std::move(arguments)));
  });
  if (comparisons.empty())
    return {phrase::Atom{negative ? name.complement() : name, std::move(lists).value_or(Pool())}};
  if (lists || comparisons.size() > 1)
    in_.reject(in_.token(in_.position() - 1), "a comparison has one list of two arguments");
  return std::move(comparisons[0]);
}

Phrase TermParser::comparison_chain(Weight weight) {
  Phrases links;
  Pool left = term();
  while (const std::optional<Relation> relation = relation_of(in_.peek())) {
    if (weight != Weight::None && !links.empty() && in_.at("=")) break;
    in_.take();
    Pool right = term();
    links.push_back({phrase::Comparison{std::move(left), *relation, right}});
    left = std::move(right);
  }
  if (links.empty()) in_.expected("a comparison sign");
  return phrase::all_of(std::move(links));
}

// `p(X) = 2` is an atom with its weight, unless another weight, or in a condition another condition, follows.
bool TermParser::at_atom_with_weight(Weight weight) const {
  const std::size_t name = in_.position() + (in_.at("-") ? 1 : 0);
  if (weight == Weight::None || in_.token(name).kind != Kind::Identifier) return false;
  const std::size_t sign = in_.token(name + 1).is("(") ? in_.after_group(name + 1) : name + 1;
  if (!in_.token(sign).is("=")) return false;
  const Token& next = in_.token(after_term(sign + 1));
  if (weight == Weight::Next || !next.is(":")) return !next.is("=");
  std::size_t last = after_term(sign + 1);
  for (; in_.token(last).kind != Kind::End && !in_.token(last).is(",") && !in_.token(last).is("]") &&
         !in_.token(last).is("}");
       last = in_.token(last).is("(") ? in_.after_group(last) : last + 1)
    if (in_.token(last).is("=")) return false;
  return meanings_ == nullptr || !meanings_->constants.contains(Name(in_.token(name).text));
}

Phrase TermParser::literal(Weight weight) {
  int negations = 0;
  while (negations < 2 && in_.accept("not")) ++negations;
  Phrase f;
  if (in_.at("#true") || in_.at("#false"))
    f = phrase::constant(in_.take().is("#true"));
  else if (meanings_ != nullptr && in_.at("(") && !at_comparison())
    f = FormulaParser(*this).bracketed();
  else
    f = at_comparison() && !at_atom_with_weight(weight) ? comparison_chain(weight) : atom();
  if (auto* const comparison = f.as<phrase::Comparison>()) {  // `not X != 3` binds X, as in clingo.
    if (negations == 1 && comparison->relation == Relation::NotEqual) {
      comparison->relation = Relation::Equal;
      return f;
    }
    negations %= 2;
  }
  for (; negations > 0; --negations) f = phrase::negation(std::move(f));
  return f;
}

Phrase TermParser::premise(Weight weight) {
  const Location where = in_.rest();
  Phrase written = literal(weight);
  if (!lparse_) return written;
  Phrases copies = unpooled(std::move(written), where, in_.run());
  for (Phrase& copy : std::span(copies).subspan(1)) {  // Each `_` is a variable of its own.
    Substitution renamed;
    for (const Name variable : phrase::variables_in(copy))
      if (is_anonymous(variable)) renamed[variable] = anonymous_variable();
    phrase::rewrite(
        copy, [&](Pool& term) { term.first = substitute(term.first, renamed); }, [](Phrase&) {});
  }
  return phrase::all_of(std::move(copies));
}

Phrase TermParser::condition(Weight weight) {
  Phrases literals;
  if (in_.at("}") || in_.at(";") || in_.at(".") || in_.at(":-")) return phrase::constant(true);
  do literals.push_back(premise(weight));
  while (in_.accept(lparse_ ? ":" : ","));
  return phrase::all_of(std::move(literals));
}

bool TermParser::at_signature() const {
  const std::size_t name = in_.at("-") || in_.at("~") ? 1 : 0;
  const Token& after = in_.peek(name + 3);
  return in_.peek(name).kind == Kind::Identifier && in_.peek(name + 1).is("/") &&
         in_.peek(name + 2).kind == Kind::Number &&
         (after.is(".") || after.is(",") || after.kind == Kind::End);
}

PredicateName TermParser::predicate_name() {
  const bool negative = in_.accept("-") || in_.accept("~");
  if (!in_.at(Kind::Identifier) && !in_.at(Kind::Variable)) in_.expected("a predicate, such as p/2");
  const Token token = in_.take();
  PredicateName result{negative ? Name(token.text).complement() : Name(token.text), std::nullopt,
                       in_.where(token)};
  if (!in_.accept("/")) return result;
  if (!in_.at(Kind::Number)) in_.expected("an arity");
  constexpr std::int64_t widest = 10'000;
  const Token digits = in_.peek();
  const std::int64_t arity = number().symbol.number();
  if (arity > widest) in_.reject(digits, "no predicate has that many arguments");
  result.arity = static_cast<std::size_t>(arity);
  return result;
}

PredicateNames TermParser::predicate_names() {
  PredicateNames names;
  if (in_.at(Kind::End) || in_.at(")") || in_.at("]") || in_.at(";")) return names;
  do names.push_back(predicate_name());
  while (in_.accept(","));
  return names;
}

std::vector<PredicateNames> TermParser::priorities() {
  std::vector<PredicateNames> levels;
  do levels.push_back(predicate_names());
  while (in_.accept(">"));
  return levels;
}

}  // namespace smcirc
