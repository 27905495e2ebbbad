#include "tasks/equiv/counterexample/universes.hpp"

#include <algorithm>

#include "tasks/equiv/costs.hpp"

namespace smcirc {

namespace {

void add_values(const Term& pattern, Substitution& values, const std::set<Symbol>& universe,
                std::set<Symbol>& built, Run& run) {
  run.poll();
  Term term = substitute(pattern, values);
  const Names open = variables_of(term);
  if (open.empty()) {
    try {
      fold(term);
    } catch (const Overflow&) {
      return;  // Grounding meets it again if an instance needs it.
    }
    if (term.is_value()) collect_subterms(term.symbol, built);
    if (term.kind == Term::Kind::Interval)
      for (const Term& end : term.arguments) add_values(end, values, universe, built, run);
    return;
  }
  for (const Symbol value : universe) {
    values[*open.begin()] = Term::value(value);
    add_values(term, values, universe, built, run);
  }
  values.erase(*open.begin());
}

}  // namespace

Universes::Universes(const Sides& sides, const Statements& others, const std::set<Symbol>& placeholders,
                     Run& run)
    : run_(run), replaced_(placeholders), taken_(placeholders) {
  Theory assumed = theory_of(others, Semantics::Classical);
  if (std::optional<Statement> costs = costs_differ(sides.theories[0].costs, sides.theories[1].costs))
    assumed.blocks[0].statements.push_back(std::move(*costs));
  for (const Theory& side : sides.theories) {
    for (const auto& [name, constant] : side.constants) taken_.insert(Symbol::constant(name));
    for_each_statement(
        side, [&](const Statement& statement) {  // An input may have the terms that a `#show` tests.
          if (statement.observes)
            assumed.blocks[0].statements.push_back({statement.formula.antecedent(), statement.where});
        });
  }
  if (!others.empty() || !placeholders.empty()) replaced_ = taken_;
  for (const Theory* theory : {sides.theories.data(), &sides.theories[1], &std::as_const(assumed)}) {
    written_.merge(written_universe(*theory, run.limits().ground_size));
    const Statements statements = all_statements(*theory);
    numeric_ = numeric_ || computes_or_compares(statements);
    for (const Statement& statement : statements)
      visit(statement.formula, [&](const Formula& f) {
        has_variables_ = has_variables_ || !f.variables.empty() || !std::ranges::all_of(f.terms, is_ground);
        for (const Term& term : f.terms)
          if (!term.arguments.empty() && !is_ground(term) && std::ranges::count(patterns_, term) == 0)
            patterns_.push_back(term);
      });
  }
  taken_.insert(written_.begin(), written_.end());
  std::erase_if(written_, [&](Symbol term) { return is_replaced(term); });
}

bool Universes::is_replaced(Symbol term) const {
  if (term.kind() == Symbol::Kind::Constant)
    return replaced_.contains(term) || replaced_.contains(compute(Operator::Negate, term));
  return std::ranges::any_of(term.arguments(), [&](Symbol part) { return is_replaced(part); });
}

Symbol Universes::name_after(Name name) const {
  const Symbol next = Symbol::constant(Name(name.text() + "0"));
  return taken_.contains(next) || is_replaced(next) ? name_after(next.name()) : next;
}

std::set<Symbol> Universes::with_fresh(std::size_t count, bool with_symbol) const {
  std::set<Symbol> universe = written_;
  const std::size_t names = numeric_ ? std::min<std::size_t>(count, with_symbol ? 1 : 0) : count;
  // Integers next to the written ones come first, as comparisons change their minds there.
  std::set<std::int64_t> anchors;
  for (const Symbol term : written_)
    if (term.is_integer() && term.number() > INT64_MIN / 2 && term.number() < INT64_MAX / 2)
      anchors.insert(term.number());
  if (anchors.empty()) anchors.insert(0);
  const std::size_t with_integers = written_.size() + count - names;
  for (std::int64_t distance = 0; universe.size() < with_integers; ++distance)
    for (const std::int64_t direction : {1, -1})
      for (const std::int64_t anchor : anchors)
        if (universe.size() < with_integers) universe.insert(Symbol::integer(anchor + direction * distance));
  for (std::size_t i = 0; universe.size() < written_.size() + count; ++i) {
    const Symbol name = Symbol::constant(
        Name(std::string(1, static_cast<char>('a' + i % 26)) + (i < 26 ? "" : std::to_string(i / 26))));
    if (!taken_.contains(name)) universe.insert(name);
  }
  return universe;
}

std::set<Symbol> Universes::new_constants(std::size_t count) const {
  std::set<Symbol> terms = with_fresh(count, false);
  std::erase_if(terms, [&](Symbol term) { return written_.contains(term); });
  return terms;
}

std::set<Symbol> Universes::with_built_terms(std::set<Symbol> universe) const {
  constexpr std::size_t most_variables = 3;
  std::set<Symbol> built;
  for (const Term& pattern : patterns_) {
    Substitution values;
    if (variables_of(pattern).size() <= most_variables) add_values(pattern, values, universe, built, run_);
  }
  std::erase_if(built, [&](Symbol term) { return is_replaced(term); });
  universe.merge(built);
  return universe;
}

std::set<Symbol> Universes::unusual_terms() const {
  const std::set<Symbol> plain = with_fresh(1, false);
  std::set<Symbol> terms = with_built_terms(new_constants(1));
  if (numeric_) {
    const Symbol zero = Symbol::integer(0);
    terms.insert({Symbol::infimum(), Symbol::supremum(), Symbol::string(Name("s")),
                  Symbol::function(Name("f"), {&zero, 1})});
    terms.merge(with_fresh(1, true));
    for (const Symbol term : written_) {  // Each comes right after the written one.
      if (term.kind() == Symbol::Kind::String) terms.insert(Symbol::string(Name(term.name().text() + " ")));
      if (term.kind() == Symbol::Kind::Constant && !term.name().empty())
        terms.insert(name_after(term.name()));
    }
  }
  std::erase_if(terms, [&](Symbol term) { return plain.contains(term) || taken_.contains(term); });
  return terms;
}

}  // namespace smcirc
