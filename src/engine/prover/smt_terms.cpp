// Why "unsatisfiable" here is a proof about all universes: every real universe and context gives a model of
// these declarations, in which each encoded term has its real value. So the encoding may allow too much, but
// never too little.
//
// - Integers are Z3's, with `/` and `\` truncating as clingo's do. They do not overflow; where smcirc's
//   would, it gives an error and no answer.
// - Distinct names and functions are distinct constructors. `named` has a value for every integer, so it also
//   stands for all terms that the sides do not write, those with other function symbols included.
// - The order is #inf < integers < other terms < #sup. Among the others it is any total ranking
//   that agrees with the real order on the written names, and on terms with the same function symbol.
// - Whatever is not defined exactly is an uninterpreted function, which the real one is an instance of.
//
// Invariant: the string for a term means its value only where all that `defined` collected holds, and each
// atom and comparison is conjoined with those conditions. "Satisfiable" is believed only if nothing was
// `abstracted`.
#include "engine/prover/smt_terms.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>

#include "engine/prover/aggregates.hpp"
#include "engine/prover/products.hpp"
#include "language/logic/escape.hpp"
#include "language/logic/text.hpp"

namespace smcirc {
namespace {

std::string numeral(std::int64_t value) {
  return value < 0 ? "(- " + std::to_string(value).substr(1) + ")" : std::to_string(value);
}
std::string variable_name(Name variable) { return smtlib_symbol("?" + variable.text()); }

/// Whether a term of it is built or computed, or is compared by order.
bool needs_interpreted_terms(const Formula& f) {
  return any_subformula(f, [](const Formula& g) {
    return g.compares_by_order() ||
           std::ranges::any_of(g.terms, [](const Term& t) { return !t.arguments.empty(); });
  });
}

}  // namespace

std::string smt_junction(const std::string& word, const std::vector<std::string>& arguments,
                         const char* unit) {
  if (arguments.size() < 2) return arguments.empty() ? unit : arguments[0];
  return "(" + word + " " + joined(arguments, " ") + ")";
}

SmtTerms::SmtTerms(const Formulas& sentences, Names general, bool linear)
    : general_(std::move(general)),
      linear_(linear),
      interpreted_(std::ranges::any_of(sentences, needs_interpreted_terms)) {}

std::string SmtTerms::declarations() const {
  if (!interpreted_) {
    std::string text = "(declare-sort T 0)\n";
    std::string all;
    for (const auto& [symbol, id] : constants_) {
      text += fmt::format("(declare-const c{} T) ; {}\n", id, on_single_line(to_string(symbol)));
      all += fmt::format(" c{}", id);
    }
    return constants_.size() < 2 ? text : text + "(assert (distinct" + all + "))\n";
  }
  std::string text = "(declare-datatypes ((T 0)) (((inf) (sup) (int (number Int)) (named (name Int))";
  for (const auto& [function, id] : functions_) {
    text += fmt::format(" (f{}", id);
    for (std::size_t i = 0; i < function.arity; ++i) text += fmt::format(" (f{}_{} T)", id, i);
    text += ")";
  }
  text += R"()))
(declare-fun rank (T) Real)
(declare-fun negated (T) T)
(declare-fun negatable (T) Bool)
(declare-fun opaque (Int Int Int) Int)
(define-fun level ((x T)) Int (ite ((_ is int) x) 1 (ite ((_ is inf) x) 0 (ite ((_ is sup) x) 3 2))))
(define-fun less ((x T) (y T)) Bool (ite (= (level x) (level y))
  (ite ((_ is int) x) (< (number x) (number y)) (< (rank x) (rank y))) (< (level x) (level y))))
(define-fun quotient ((x Int) (y Int)) Int (ite (>= x 0) (div x y) (- (div (- x) y))))
)";
  if (has_products_)
    text +=
        fmt::format("(declare-fun times (Int Int) Int)\n(declare-fun divided (Int Int) Int)\n(assert {})\n",
                    laws_of_products());
  for (const auto& [name, sorts] : unknowns_) text += fmt::format("(declare-fun {} {})\n", name, sorts);
  if (ranks_symbols_)  // The order is total.
    text +=
        "(assert (forall ((x T) (y T)) (=> (and (= (level x) 2) (= (level y) 2) (= (rank x) (rank y))) (= x "
        "y))))\n";
  if (negates_symbols_)
    text +=
        "(assert (forall ((x T)) (! (=> (and (= (level x) 2) (negatable x)) (and (= (level (negated x)) 2)\n"
        "  (negatable (negated x)) (distinct (negated x) x) (= (negated (negated x)) x))) :pattern ((negated "
        "x)))))\n";
  const std::size_t* previous = nullptr;
  for (const auto& [symbol, id] : constants_) {
    text += fmt::format("; (named {}) is {}\n", id, on_single_line(to_string(symbol)));
    if (previous != nullptr && ranks_symbols_)
      text += fmt::format("(assert (< (rank (named {})) (rank (named {}))))\n", *previous, id);
    previous = &id;
    if (!negates_symbols_) continue;
    const Symbol negative = compute(Operator::Negate, symbol);
    text += fmt::format("(assert (= (negatable (named {})) {}))\n", id, negative.is_defined());
    if (negative.is_defined() && constants_.contains(negative))
      text += fmt::format("(assert (= (negated (named {})) (named {})))\n", id, constants_.at(negative));
  }
  return text;
}

std::string SmtTerms::declare(Name variable, bool integer) {
  integer_variables_[variable] = integer && interpreted_;
  return "(" + variable_name(variable) + (integer && interpreted_ ? " Int)" : " T)");
}

std::string SmtTerms::constructor(Name name, std::size_t arity) {
  return fmt::format("f{}", functions_.emplace(Predicate{name, arity}, functions_.size()).first->second);
}

std::string SmtTerms::constant(Symbol symbol) {
  if (interpreted_) {
    if (symbol.is_integer()) return "(int " + numeral(symbol.number()) + ")";
    if (symbol == Symbol::infimum() || symbol == Symbol::supremum())
      return symbol == Symbol::infimum() ? "inf" : "sup";
    if (!symbol.arguments().empty())
      return "(" + constructor(symbol.name(), symbol.arguments().size()) + " " +
             joined(symbol.arguments(), " ", [&](Symbol part) { return constant(part); }) + ")";
  }
  const std::size_t id = constants_.emplace(symbol, constants_.size()).first->second;
  return interpreted_ ? fmt::format("(named {})", id) : fmt::format("c{}", id);
}

bool SmtTerms::is_number(const Term& term) const {
  if (term.is_variable()) return integer_variables_.at(term.name);
  if (const std::optional<Name> name = placeholder_in(term)) return !general_.contains(*name);
  if (is_set_value(term)) return true;
  if (term.kind != Term::Kind::Operation) return interpreted_ && term.is_integer();
  return term.op != Operator::Negate || is_number(term.arguments[0]);
}

std::string SmtTerms::operation(const Term& term, std::vector<std::string>& defined) {
  assert(interpreted_);
  const std::string a = number(term.arguments[0], defined);
  if (term.op == Operator::Negate) return "(- " + a + ")";
  if (term.op == Operator::Absolute) return "(abs " + a + ")";
  if (term.op == Operator::Complement) return "(- (- " + a + ") 1)";
  const Term& right = term.arguments[1];
  const std::string b = number(right, defined);
  if (term.op == Operator::Divide || term.op == Operator::Modulo) defined.push_back("(distinct " + b + " 0)");
  constexpr std::int64_t largest_exponent = 6;
  const bool multiplies = term.op == Operator::Divide || term.op == Operator::Modulo ||
                          (term.op == Operator::Multiply && !term.arguments[0].is_integer());
  const bool is_opaque = linear_ && multiplies && !right.is_integer();
  has_products_ = has_products_ || is_opaque;
  abstracted = abstracted || is_opaque;
  const char* const times = is_opaque ? "times" : "*";
  const char* const quotient = is_opaque ? "divided" : "quotient";
  switch (term.op) {
    case Operator::Add: return fmt::format("(+ {} {})", a, b);
    case Operator::Subtract: return fmt::format("(- {} {})", a, b);
    case Operator::Multiply: return fmt::format("({} {} {})", times, a, b);
    case Operator::Divide: return fmt::format("({} {} {})", quotient, a, b);
    case Operator::Modulo:
      return fmt::format("(let ((x {}) (y {})) (- x ({} y ({} x y))))", a, b, times, quotient);
    case Operator::Power:
      if (right.is_integer() && right.symbol.number() >= 0 && right.symbol.number() <= largest_exponent)
        return "(let ((x " + a + ")) " +
               smt_junction(
                   "*", std::vector<std::string>(static_cast<std::size_t>(right.symbol.number()), "x"), "1") +
               ")";
      defined.push_back(fmt::format("(or (distinct {} 0) (>= {} 0))", a, b));
      [[fallthrough]];
    case Operator::Negate:
    case Operator::Complement:
    case Operator::Absolute:
    case Operator::BitAnd:
    case Operator::BitOr:
    case Operator::BitXor: break;
  }
  abstracted = true;
  return fmt::format("(opaque {} {} {})", static_cast<int>(term.op), a, b);
}

std::string SmtTerms::unknown(const Term& term, std::vector<std::string>& defined) {
  abstracted = true;
  if (const std::optional<Name> placeholder = placeholder_in(term))
    return unknowns_.emplace(smtlib_symbol("the " + placeholder->text()), is_number(term) ? "() Int" : "() T")
        .first->first;
  const std::string name = "set" + to_string(term.arguments[0].symbol);
  std::string sorts;
  std::string arguments;
  for (const Term& parameter : std::span(term.arguments).subspan(1)) {
    sorts += " T";
    arguments += " " + value(parameter, defined);
  }
  unknowns_.emplace(name, "(" + sorts + ") Int");
  return arguments.empty() ? name : "(" + name + arguments + ")";
}

std::string SmtTerms::number(const Term& term, std::vector<std::string>& defined) {
  if (is_number(term) && (placeholder_in(term) || is_set_value(term))) return unknown(term, defined);
  if (term.kind == Term::Kind::Operation && !placeholder_in(term)) return operation(term, defined);
  if (term.is_integer()) return numeral(term.symbol.number());
  if (is_number(term)) return variable_name(term.name);
  const std::string general = value(term, defined);
  defined.push_back("((_ is int) " + general + ")");
  return "(number " + general + ")";
}

std::string SmtTerms::value(const Term& term, std::vector<std::string>& defined) {
  if (term.is_value()) return constant(term.symbol);
  if (is_number(term)) return "(int " + number(term, defined) + ")";
  if (placeholder_in(term)) return unknown(term, defined);
  if (term.is_variable()) return variable_name(term.name);
  if (term.kind == Term::Kind::Function)
    return "(" + constructor(term.name, term.arguments.size()) + " " +
           joined(term.arguments, " ", [&](const Term& part) { return value(part, defined); }) + ")";
  assert(term.kind == Term::Kind::Operation &&
         term.op == Operator::Negate);  // Normal form names each interval.
  abstracted = true;                    // `-X` also negates a constant or a function.
  const std::string operand = "(let ((x " + value(term.arguments[0], defined) + ")) ";
  negates_symbols_ = true;
  defined.push_back(operand + "(or ((_ is int) x) (and (= (level x) 2) (negatable x))))");
  return operand + "(ite ((_ is int) x) (int (- (number x))) (negated x)))";
}

std::string SmtTerms::ordered(const Term& left, const Term& right, bool strictly,
                              std::vector<std::string>& defined) {
  const auto is_built = [](const Term& term) {
    return term.kind == Term::Kind::Function && !is_set_value(term);
  };
  if (is_built(left) && is_built(right) && left.name == right.name &&
      left.arguments.size() == right.arguments.size()) {
    std::string rest = strictly ? "false" : "true";  // The first argument that differs decides.
    for (std::size_t i = left.arguments.size(); i-- > 0;) {
      const std::string less = ordered(left.arguments[i], right.arguments[i], true, defined);
      const std::string a = value(left.arguments[i], defined);
      rest = fmt::format("(ite (= {} {}) {} {})", a, value(right.arguments[i], defined), rest, less);
    }
    return rest;
  }
  const bool numbers = is_number(left) && is_number(right);
  const std::string a = numbers ? number(left, defined) : value(left, defined);
  const std::string b = numbers ? number(right, defined) : value(right, defined);
  if (numbers) return fmt::format("({} {} {})", strictly ? "<" : "<=", a, b);
  ranks_symbols_ = ranks_symbols_ || (!is_number(left) && !is_number(right));
  return strictly ? fmt::format("(less {} {})", a, b) : fmt::format("(or (less {0} {1}) (= {0} {1}))", a, b);
}

std::string SmtTerms::comparison(const Formula& f) {
  std::vector<std::string> parts;
  const Term& left = f.left_term();
  const Term& right = f.right_term();
  if (right.kind == Term::Kind::Interval) {
    const std::string low = number(right.arguments[0], parts);
    const std::string middle = number(left, parts);
    const std::string high = number(right.arguments[1], parts);
    parts.push_back(fmt::format("(<= {} {} {})", low, middle, high));
    return smt_junction("and", parts, "true");
  }
  const Relation relation = f.relation();
  std::string test;
  if (is_order(relation)) {
    const bool strictly = relation == Relation::Less || relation == Relation::Greater;
    test = is_lower_limit(relation) ? ordered(right, left, strictly, parts)
                                    : ordered(left, right, strictly, parts);
  } else {
    const bool numbers = is_number(left) && is_number(right);
    const std::string a = numbers ? number(left, parts) : value(left, parts);
    const std::string b = numbers ? number(right, parts) : value(right, parts);
    test = fmt::format("({} {} {})", relation == Relation::Equal ? "=" : "distinct", a, b);
  }
  if (!f.is_equation() || left != right) parts.push_back(std::move(test));
  return smt_junction("and", parts, "true");
}

}  // namespace smcirc
