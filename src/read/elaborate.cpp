#include "read/elaborate.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "logic/print.hpp"
#include "read/pools.hpp"

namespace smcirc {
namespace {

void fold_terms(Formula& f, const Location& where) {
  try {
    rewrite(f, [](Formula& g) {
      for (Term& term : g.terms) fold(term);
    });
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

Elaborator::Elaborator(Syntax& syntax, Minus minus, Run& run)
    : syntax_(syntax),
      run_(run),
      lowering_(syntax, run),
      minus_is_not_(minus == Minus::Guess ? syntax.forward_arrow && !syntax.backward_arrow
                                          : minus == Minus::Default),
      minus_was_guessed_(minus == Minus::Guess) {
  note_predicates();
  for (auto& [variable, domain] : syntax.domains) domain = prepared({domain})[0];
}

void Elaborator::note_predicates() {
  std::unordered_set<Predicate> seen;
  const auto note = [&](const Predicate& predicate) {
    if (seen.insert(predicate).second) arities_.emplace(predicate.name, predicate.arity);
  };
  const auto note_all = [&](const std::vector<ParsedStatement>& statements) {
    for (const ParsedStatement& statement : statements)
      visit(statement.formula, [&](const Formula& f) {
        if (f.is(Connective::Atom)) note(f.predicate());
      });
  };
  for (const ParsedBlock& block : syntax_.blocks) note_all(block.statements);
  for (const auto* outputs :
       {&syntax_.costs, &syntax_.shown_terms, &syntax_.hidden_atoms, &syntax_.externals, &syntax_.edges})
    note_all(*outputs);
  for (const Predicates* displayed : {&syntax_.display.shown, &syntax_.display.hidden})
    for (const Predicate& predicate : *displayed)
      if (predicate.arity == 0 && !arities_.contains(predicate.name)) note(predicate);
}

Symbol Elaborator::value_of(Name constant, std::size_t depth) {
  const Constant& definition = syntax_.constants.at(constant);
  const auto [entry, fresh] = values_.emplace(constant, Symbol());
  if (!fresh && !entry->second.is_defined())
    fail(definition.where, "the constant " + constant.text() + " is defined by itself");
  if (!fresh) return entry->second;
  Formula holder = atom({}, {definition.value});
  if (depth > run_.limits().nesting)
    fail_limit(definition.where, "constants are nested too deeply", run_.limits().nesting, "--max-nesting");
  const Name outer = std::exchange(parameter_, {});
  replace_constants(holder.terms[0], depth + 1);
  parameter_ = outer;
  fold_terms(holder, definition.where);
  if (!holder.terms[0].is_value())
    fail(definition.where, "a constant needs one ground value, which this term does not have");
  const Symbol value = holder.terms[0].symbol;
  if (value.depth() > run_.limits().term_depth || value.size() > run_.limits().ground_size)
    fail_limit(definition.where, "this constant is too large a term", run_.limits().term_depth,
               "--max-term-depth");
  return entry->second = value;
}

void Elaborator::replace_constants(Term& term, std::size_t depth) {
  for (Term& argument : term.arguments) replace_constants(argument, depth + 1);
  if (!term.is_value() || !term.symbol.is_defined() || term.symbol.kind() != Symbol::Kind::Constant) return;
  const Name name = term.symbol.name();
  if (!name.empty() && name == parameter_)
    term.symbol = Symbol::integer(step);
  else if (syntax_.constants.contains(name))
    term.symbol = value_of(name, depth);
}

void Elaborator::settle_minus(Formula& f, const Location& where) {
  if (minus_was_guessed_ && syntax_.forward_arrow) {
    minus_was_guessed_ = false;
    run_.warn("minus", where,
              minus_is_not_ ? "'-' in a formula is read as 'not', because the input has '->' and no '<-'; "
                              "--minus strong overrides this"
                            : "'-' in a formula is read as strong negation, because the input has '<-'; "
                              "--minus default overrides this",
              Severity::Note);
  }
  Formula chosen = std::move(f.parts[minus_is_not_ ? 0 : 1]);
  f = std::move(chosen);
}

// A predicate's name stands for its extension, with the arity of the other side or else its only one.
void Elaborator::settle_named_sets(Formula& relation, const Location& where) {
  std::optional<std::size_t> arity;
  for (const Formula& set : relation.parts) {
    if (!set.parts.empty())
      arity = set.parts[0].terms.size();
    else if (!arity && arities_.count(set.name) == 1)
      arity = arities_.find(set.name)->second;
  }
  for (Formula& set : relation.parts) {
    if (set.name.empty()) continue;
    if (!arity)
      fail(narrowed_to(where, set.name.text()),
           "the arity of " + set.name.text() + " is not clear here; write a set name such as {X : p(X)}");
    set = extension_of({set.name, *arity});
  }
}

// An equation that only a constant's value decides, as in `mode = fast`, is meant that way.
void Elaborator::warn_of_distinct_terms(const Formula& comparison, const ParsedStatement& parsed) {
  const auto is_settable = [&](Name name) { return name == parameter_ || syntax_.constants.contains(name); };
  const bool equal = comparison.relations[0] == Relation::Equal;
  const Term& left = comparison.terms[0];
  const Term& right = comparison.terms[1];
  if ((!equal && comparison.relations[0] != Relation::NotEqual) ||
      (left.is_integer() && right.is_integer()) || !never_equal(left, right, is_settable))
    return;
  run_.warn("unique-names", parsed.where,
            to_string(comparison) + " is always " + (equal ? "false" : "true") +
                ": distinct names are distinct objects, and a function symbol only builds terms");
}

Formulas Elaborator::prepared(ParsedStatement parsed) {
  const Location& where = parsed.where;
  parameter_ = parsed.part == Part::Base ? Name() : parsed.parameter;
  rewrite(parsed.formula, [&](Formula& g) {
    if (g.is(Connective::Minus)) return settle_minus(g, where);
    if (g.is(Connective::SetRelation)) settle_named_sets(g, where);
    if (g.is(Connective::Comparison)) warn_of_distinct_terms(g, parsed);
    if ((g.is(Connective::True) || g.is(Connective::False)) && !g.name.empty()) {
      const auto [first, last] = arities_.equal_range(g.name);
      const bool is_atom = std::any_of(first, last, [](const auto& entry) { return entry.second == 0; });
      g = parsed.is_also_head && is_atom ? atom(g.name, {}) : truth(g.is(Connective::True));
    }
    if (!syntax_.constants.empty() || !parameter_.empty())
      for (Term& term : g.terms) replace_constants(term, 0);
  });
  Formulas results = unpooled(std::move(parsed.formula), where, run_);
  for (Formula& result : results) fold_terms(result, where);
  return results;
}

Formulas Elaborator::statements(ParsedStatement parsed) {
  const Location where = parsed.where;
  const bool lparse = parsed.lparse;
  Formulas results;
  for (Formula& f : prepared(std::move(parsed)))
    std::ranges::move(lowering_.statements({std::move(f), where, lparse}), std::back_inserter(results));
  for (Formula& result : results) fold_terms(result, where);
  return results;
}

std::vector<Output> Elaborator::outputs(const ParsedStatement& parsed) {
  std::vector<Output> results;
  for (Formula& f : prepared(parsed))
    results.push_back(lowering_.output({std::move(f), parsed.where, parsed.lparse}));
  return results;
}

Terms Elaborator::ground_terms(const Term& term, const Location& where) {
  Terms results;
  for (Formula& holder : prepared({atom({}, {term}), where})) {
    Term& value = holder.terms[0];
    const bool interval = value.kind == Term::Kind::Interval && value.arguments[0].is_integer() &&
                          value.arguments[1].is_integer();
    if (!value.is_value() && !interval)
      fail(where, "the universe takes ground terms and intervals of integers");
    results.push_back(std::move(value));
  }
  return results;
}

std::vector<Range> Elaborator::ranges(const ParsedStatement& parsed) {
  std::vector<Range> results;
  for (Formula& pattern : prepared(parsed)) {
    if (!pattern.is(Connective::Atom)) fail(parsed.where, "#extensional takes p/2 or an atom such as p(X,Y)");
    Formula condition = lowering_.domains_of(free_variables(pattern));
    results.push_back({std::move(pattern), std::move(condition), parsed.where});
  }
  return results;
}

}  // namespace smcirc
