#include "language/read/native/elaborate/elaborate.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "language/logic/print.hpp"
#include "language/read/native/elaborate/passes.hpp"
#include "language/read/native/pools.hpp"

namespace smcirc {
namespace {

template <class Work>
auto locating_overflow(const Location& where, Work work) {
  try {
    return work();
  } catch (const Overflow& overflow) {
    fail(where, overflow.what());
  }
}

/// Whether the terms differ in a name, whatever their variables and the settable constants are.
bool never_equal(const Term& left, const Term& right, FunctionRef<bool(Name)> is_settable) {
  const auto is_rigid = [&](const Term& term) {
    return term.kind == Term::Kind::Function ||
           (term.is_value() &&
            (term.symbol.kind() != Symbol::Kind::Constant || !is_settable(term.symbol.name())));
  };
  if (!is_rigid(left) || !is_rigid(right)) return false;
  if (left.kind != right.kind || left.is_value()) return left != right;
  return left.name != right.name ||
         !std::ranges::equal(left.arguments, right.arguments,
                             [&](const Term& a, const Term& b) { return !never_equal(a, b, is_settable); });
}

}  // namespace

Elaborator::Elaborator(Syntax& syntax, Minus minus, Names placeholders, Run& run)
    : syntax_(syntax),
      run_(run),
      lowering_(syntax, run),
      placeholders_(std::move(placeholders)),
      minus_is_not_(minus == Minus::Guess ? syntax.forward_arrow && !syntax.backward_arrow
                                          : minus == Minus::Default),
      minus_was_guessed_(minus == Minus::Guess) {
  note_predicates();
  for (auto& [variable, domain] : syntax.domains)
    for (Term& term : domain.terms) term = evaluated(term, {});
  for (const auto& [symbol, function] : syntax.functions) {
    const auto [first, last] = arities_.equal_range(symbol.name);
    if (std::any_of(first, last, [arity = symbol.arity](const auto& entry) { return entry.second == arity; }))
      fail(function.where, to_string(symbol) + " is declared as a function, and is also used as a predicate");
    if (symbol.arity == 0 && syntax.constants.contains(symbol.name))
      fail(function.where,
           symbol.name.text() + " is declared as a function, and is also given a value as a constant");
  }
  lower_definitions();
}

void Elaborator::note_predicates() {
  std::unordered_set<Predicate> seen;
  const auto note = [&](const Predicate& predicate) {
    if (seen.insert(predicate).second) arities_.emplace(predicate.name, predicate.arity);
  };
  const auto note_atoms = [&](auto& whole) {
    phrase::rewrite(
        whole, [](Pool&) {},
        [&](Phrase& f) {
          const auto* const written = f.as<phrase::Atom>();
          if (written == nullptr) return;
          note({written->name, written->arguments.first.arguments.size()});
          for (const Term& list : written->arguments.others) note({written->name, list.arguments.size()});
        });
  };
  for (ParsedBlock& block : syntax_.blocks)
    for (ParsedStatement& statement : block.statements) note_atoms(statement.phrase);
  for (auto* outputs :
       {&syntax_.costs, &syntax_.shown_terms, &syntax_.hidden_atoms, &syntax_.externals, &syntax_.edges})
    for (ParsedOutput& output : *outputs) note_atoms(output.element);
  for (ParsedDefinition& definition : syntax_.definitions) note_atoms(definition.body);
  for (const Range& sorts : syntax_.sorts)
    if (!arities_.contains(sorts.pattern.name)) note(sorts.pattern.predicate());
  for (const Predicates* displayed : {&syntax_.display.shown, &syntax_.display.hidden})
    for (const Predicate& predicate : *displayed)
      if (predicate.arity == 0 && !arities_.contains(predicate.name) &&
          !syntax_.functions.contains(predicate))
        note(predicate);
}

Predicates Elaborator::predicates() const {
  Predicates all;
  for (const auto& [name, arity] : arities_) all.insert({name, arity});
  return all;
}

bool Elaborator::has_truth_atom() const {
  return std::ranges::any_of(std::array{"true", "false"}, [&](const char* word) {
    const auto [first, last] = arities_.equal_range(Name(word));
    return std::any_of(first, last, [](const auto& entry) { return entry.second == 0; });
  });
}

Symbol Elaborator::value_of(Name constant, std::size_t depth) {
  const Constant& definition = syntax_.constants.at(constant);
  const auto [entry, fresh] = values_.emplace(constant, Symbol());
  if (!fresh && !entry->second.is_defined())
    fail(definition.where, "the constant " + constant.text() + " is defined by itself");
  if (!fresh) return entry->second;

  if (depth > run_.limits().nesting)
    fail_limit(definition.where, "constants are nested too deeply", run_.limits().nesting, "--max-nesting");
  const Name outer = std::exchange(parameter_, {});
  const Term result = evaluated(definition.value, definition.where, depth + 1);
  parameter_ = outer;

  if (!result.is_value())
    fail(definition.where, "a constant needs one ground value, which this term does not have");
  const Symbol value = result.symbol;
  if (value.depth() > run_.limits().term_depth || value.size() > run_.limits().ground_size)
    fail_limit(definition.where, "this constant is too large a term", run_.limits().term_depth,
               "--max-term-depth");
  return entry->second = value;
}

Term Elaborator::evaluated(Term term, const Location& where, std::size_t depth) {
  replace_constants(term, depth);
  locating_overflow(where, [&] { fold(term); });
  return term;
}

void Elaborator::replace_constants(Term& term, std::size_t depth) {
  for (Term& argument : term.arguments) replace_constants(argument, depth + 1);
  if (!term.is_value() || !term.symbol.is_defined() || term.symbol.kind() != Symbol::Kind::Constant) return;
  const Name name = term.symbol.name();
  if (!name.empty() && name == parameter_)
    term.symbol = Symbol::integer(step);
  else if (placeholders_.contains(name))
    term = placeholder_term(name);
  else if (!placeholders_.empty() && syntax_.constants.contains(name) && depth <= run_.limits().nesting)
    term = evaluated(syntax_.constants.at(name).value, syntax_.constants.at(name).where, depth + 1);
  else if (syntax_.constants.contains(name))
    term.symbol = value_of(name, depth);
}

void Elaborator::settle_minus(Phrase& f, const Location& where) {
  if (minus_was_guessed_ && syntax_.forward_arrow) {
    minus_was_guessed_ = false;
    run_.warn("minus", where,
              minus_is_not_
                  ? spelled("'-' in a formula is read as 'not', because the input has '->' and no '<-'; "
                            "--minus strong overrides this")
                  : spelled("'-' in a formula is read as strong negation, because the input has '<-'; "
                            "--minus default overrides this"),
              Severity::Note);
  }
  auto& readings = std::get<phrase::Minus>(f.node);
  Phrase chosen = std::move(*(minus_is_not_ ? readings.as_default : readings.as_strong));
  f = std::move(chosen);
}

// A predicate's name stands for its extension, with the arity of the other side or else its only one.
void Elaborator::settle_named_sets(phrase::SetRelation& relation, const Location& where) {
  std::optional<std::size_t> arity;
  for (const phrase::Set* set : {&relation.left, &relation.right}) {
    if (!set->elements.empty())
      arity = set->elements[0].tuple.size();
    else if (!arity && arities_.count(set->predicate) == 1)
      arity = arities_.find(set->predicate)->second;
  }
  for (phrase::Set* set : {&relation.left, &relation.right}) {
    const Name name = set->predicate;
    if (name.empty()) continue;
    if (!arity)
      fail(narrowed_to(where, name.text()),
           "the arity of " + name.text() + " is not clear here; write a set name such as {X : p(X)}");
    std::string stem = "X";  // Its variables are not the user's, so no #domain may apply to them.
    while (std::ranges::any_of(numbered_variables(stem, *arity),
                               [&](Name x) { return syntax_.domains.contains(x); }))
      stem += "X";
    *set = phrase::extension_of({name, *arity}, stem);
  }
}

// An equation that only a constant's value decides, as in `mode = fast`, is meant that way.
void Elaborator::warn_of_distinct_terms(const phrase::Comparison& equation, const Location& where) {
  const auto is_settable = [&](Name name) { return name == parameter_ || syntax_.constants.contains(name); };
  const bool equal = equation.relation == Relation::Equal;
  const Term& left = equation.left.first;
  const Term& right = equation.right.first;
  if ((!equal && equation.relation != Relation::NotEqual) || !equation.left.others.empty() ||
      !equation.right.others.empty() || (left.is_integer() && right.is_integer()) ||
      applies_function(left, syntax_.functions) || applies_function(right, syntax_.functions) ||
      !never_equal(left, right, is_settable))
    return;
  run_.warn("unique-names", where,
            to_string(comparison(left, equation.relation, right)) + " is always " +
                (equal ? "false" : "true") +
                ": distinct names are distinct objects, and a function symbol only builds terms");
}

template <class Whole>
std::vector<Whole> Elaborator::prepared(Whole whole, const Origin& origin, bool is_also_head) {
  run_.poll();
  parameter_ = origin.part == Part::Base ? Name() : origin.parameter;
  phrase::rewrite(
      whole, [](Pool&) {},
      [&](Phrase& f) {
        if (auto* const relation = f.as<phrase::SetRelation>()) settle_named_sets(*relation, origin.where);
        if (const auto* const equation = f.as<phrase::Comparison>())
          warn_of_distinct_terms(*equation, origin.where);
        if (const auto* const constant = f.as<phrase::Constant>();
            constant != nullptr && !constant->word.empty() && (is_also_head || constant->in_list) &&
            has_truth_atom())
          f = phrase::atom(constant->word, {});
        if (const auto* const call = f.as<phrase::Call>()) check_arguments(*call);
        if (f.as<phrase::Minus>() != nullptr) settle_minus(f, origin.where);
      });
  const auto replace = [&](Pool& term) {
    replace_constants(term.first, 0);
    for (Term& other : term.others) replace_constants(other, 0);
  };
  if (!syntax_.constants.empty() || !parameter_.empty() || !placeholders_.empty())
    phrase::rewrite(whole, replace, [](Phrase&) {});
  return unpooled(std::move(whole), origin.where, run_);
}

void Elaborator::check_arguments(const phrase::Call& call) const {
  const ParsedDefinition& definition = syntax_.definitions[call.definition];
  auto argument = call.sets.begin();
  for (const Parameter& parameter : definition.parameters) {
    if (!parameter.arity) continue;
    const Name name = (argument++)->predicate;
    const auto [first, last] = arities_.equal_range(name);
    if (first != last &&
        std::none_of(first, last, [&](const auto& entry) { return entry.second == parameter.arity; }))
      fail(call.where, definition.name.text() + " takes a predicate of arity " +
                           std::to_string(*parameter.arity) + " as an argument, and the theory has only " +
                           to_string(Predicate{name, first->second}));
  }
}

void Elaborator::lower_definitions() {
  for (const ParsedDefinition& definition : syntax_.definitions) {
    const Location& where = definition.origin.where;
    const auto [first, last] = arities_.equal_range(definition.name);
    if (std::any_of(first, last,
                    [&](const auto& entry) { return entry.second == definition.parameters.size(); }))
      fail(where,
           definition.name.text() +
               " is used before this definition, or as a predicate; a definition stands before its uses");
    locating_overflow(where, [&] {
      lowering_.define(definition, phrase::all_of(prepared(definition.body, definition.origin, false)));
    });
  }
}

Formulas Elaborator::statements(ParsedStatement parsed) {
  Formulas results;
  for (Phrase& f : prepared(std::move(parsed.phrase), parsed.origin, parsed.is_also_head))
    locating_overflow(parsed.origin.where, [&] {
      std::ranges::move(lowering_.statements(std::move(f), parsed.origin), std::back_inserter(results));
    });
  return results;
}

std::vector<Output> Elaborator::outputs(ParsedOutput parsed) {
  std::vector<Output> results;
  for (phrase::Element& member : prepared(std::move(parsed.element), parsed.origin, false))
    results.push_back(locating_overflow(parsed.origin.where,
                                        [&] { return lowering_.output(std::move(member), parsed.origin); }));
  return results;
}

Terms Elaborator::ground_terms(const Pool& written, const Location& where) {
  parameter_ = {};
  Terms results;
  for (const Term& alternative : written.all()) {
    const Term& value = results.emplace_back(evaluated(alternative, where));
    const bool interval =
        value.kind == Term::Kind::Interval && std::ranges::all_of(value.arguments, &Term::is_integer);
    if (applies_function(value, syntax_.functions))
      fail(where, "a #function is not itself in the universe; its values are");
    if (!value.is_value() && !interval)
      fail(where, "the universe takes ground terms and intervals of integers");
  }
  return results;
}

std::vector<Range> Elaborator::ranges(const ParsedStatement& parsed) {
  const Location& where = parsed.origin.where;
  const auto* const written = parsed.phrase.as<phrase::Atom>();
  if (written == nullptr) fail(where, "#extensional takes p/2 or an atom such as p(X,Y)");
  parameter_ = {};
  std::vector<Range> results;
  for (Term& list : written->arguments.all()) {
    for (Term& argument : list.arguments) argument = evaluated(argument, where);
    Formula pattern = atom(written->name, std::move(list.arguments));
    Formula condition = domains_of(free_variables(pattern), syntax_.domains);
    results.push_back({std::move(pattern), std::move(condition), where});
  }
  return results;
}

}  // namespace smcirc
