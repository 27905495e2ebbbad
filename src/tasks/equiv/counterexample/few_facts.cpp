#include "tasks/equiv/counterexample/few_facts.hpp"

#include <algorithm>
#include <cmath>

namespace smcirc {

void FewFacts::add_some(const std::set<Symbol>& from, std::size_t count, std::set<Symbol>& to) {
  if (from.size() <= count) return to.insert(from.begin(), from.end());
  for (; count > 0; --count)
    to.insert(*std::next(from.begin(), static_cast<std::ptrdiff_t>(below(from.size()))));
}

Trial FewFacts::trial(std::size_t number, const std::vector<std::int64_t>& hints) {
  constexpr std::size_t first_facts = 48;
  constexpr std::size_t trials_per_doubling = 12;
  constexpr std::size_t most_hints = 8;
  const std::set<Symbol> written = universes_.with_fresh(0, false);
  std::set<Symbol> hinted;
  for (const std::int64_t hint : hints)
    if (hinted.size() < most_hints && !written.contains(Symbol::integer(hint)))
      hinted.insert(Symbol::integer(hint));

  std::set<Symbol> terms = universes_.new_constants(number + 1 < systematic_trials ? number : 1);
  if (number + 1 == systematic_trials) add_some(universes_.unusual_terms(), most_hints, terms);
  if (number >= systematic_trials) {
    if (number % 3 != 2) terms = universes_.new_constants(1 + below(4));
    add_some(written, below(5), terms);
    if (number % 3 == 0) add_some(universes_.unusual_terms(), 1 + below(3), terms);
    if (number % 3 == 2) terms.insert(hinted.begin(), hinted.end());
  }

  Trial made{{},
             {terms.begin(), terms.end()},
             number == 0 ? 0 : first_facts << std::min<std::size_t>(number / trials_per_doubling, 12)};
  for (const Placeholder& placeholder : question_.guide.placeholders) {
    std::set<Symbol> options =
        placeholder.sort == Placeholder::Sort::Symbol ? universes_.with_fresh(1, true) : terms;
    if (placeholder.sort == Placeholder::Sort::Symbol)
      options.insert(universes_.name_after(placeholder.name));
    if (number % 3 != 2 || hinted.empty() || number < systematic_trials)
      options.insert(Symbol::integer(static_cast<std::int64_t>(1 + below(2 + number))));
    std::erase_if(options, [&](Symbol value) { return !placeholder.admits(value); });
    std::set<Symbol> chosen;
    add_some(options, 1, chosen);
    made.values[placeholder.name] = *chosen.begin();
  }
  return made;
}

void FewFacts::pick_from_intervals(Term& term) {
  for (Term& argument : term.arguments) pick_from_intervals(argument);
  fold(term);
  if (term.kind != Term::Kind::Interval || !std::ranges::all_of(term.arguments, &Term::is_integer)) return;
  const auto low = static_cast<std::uint64_t>(term.arguments[0].symbol.number());
  const std::uint64_t width = static_cast<std::uint64_t>(term.arguments[1].symbol.number()) - low;
  term =
      Term::integer(static_cast<std::int64_t>(low + below(std::min<std::uint64_t>(width, UINT16_MAX) + 1)));
}

void FewFacts::add_instance(const Formula& pattern, const Substitution& values, std::set<Symbol>& atoms) {
  try {
    Term instance = substitute(Term::function(pattern.name, pattern.terms), values);
    pick_from_intervals(instance);
    if (instance.is_value()) atoms.insert(instance.symbol);
  } catch (const Overflow&) {
    return;  // No input has such a fact.
  }
}

std::set<Symbol> FewFacts::candidates(const Trial& trial, const Sides& sides, const Statements& others,
                                      Run& run) {
  std::vector<Formulas> joins;
  double instances = 0;
  Formulas distinct;
  const auto add_join = [&](const Formula& statement) {
    Formulas patterns;
    visit(statement, [&](const Formula& f) {
      if (!f.is(Connective::Atom) || !question_.interface.inputs.contains(f.predicate())) return;
      patterns.push_back(f);
      // Patterns that differ only in their variables' names have the same instances.
      Substitution numbered;
      for (const Name variable : free_variables(f))
        numbered[variable] = Term::variable(Name(std::to_string(numbered.size())));
      if (Formula plain = substitute(f, numbered);
          distinct.size() <= trial.most_facts && std::ranges::count(distinct, plain) == 0) {
        instances += std::pow(static_cast<double>(trial.terms.size()), static_cast<double>(numbered.size()));
        distinct.push_back(std::move(plain));
      }
    });
    if (!patterns.empty()) joins.push_back(std::move(patterns));
  };
  for (const Theory& side : sides.theories) {
    for_each_statement(side, [&](const Statement& statement) { add_join(statement.formula); });
    for (const Output& cost : side.costs) add_join(cost.condition);
  }
  for (const Statement& statement : others) add_join(statement.formula);

  std::set<Symbol> atoms;
  if (trial.most_facts == 0) return atoms;
  if (instances <= 2.0 * static_cast<double>(trial.most_facts) && distinct.size() <= trial.most_facts) {
    for (const Formula& pattern : distinct) {
      const Names variables = free_variables(pattern);
      for (std::size_t choice = 0;; ++choice) {
        Substitution values;
        std::size_t digits = choice;
        for (const Name variable : variables)
          values[variable] = Term::value(
              trial.terms[std::exchange(digits, digits / trial.terms.size()) % trial.terms.size()]);
        if (digits > 0) break;
        add_instance(pattern, values, atoms);
      }
    }
    return atoms;
  }
  for (std::size_t tries = 0; atoms.size() < trial.most_facts && tries < 4 * trial.most_facts; ++tries) {
    run.poll();
    const Formulas& patterns = joins[below(joins.size())];
    Substitution values;
    for (const Name variable : all_variables(compound(Connective::And, patterns)))
      values[variable] = Term::value(trial.terms[below(trial.terms.size())]);
    for (const Formula& pattern : patterns) add_instance(pattern, values, atoms);
  }
  return atoms;
}

}  // namespace smcirc
