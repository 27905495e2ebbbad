#include "language/read/native/domains.hpp"

#include <algorithm>

#include "language/logic/rule.hpp"

namespace smcirc {

Formula domains_of(const Names& variables, const Domains& domains) {
  Formulas atoms;
  for (const Name variable : variables)
    for (auto [entry, end] = domains.equal_range(variable); entry != end; ++entry) {
      // With `#domain edge(X,Y).`, a lone X ranges over the first components.
      std::vector<Name> others;
      for (const Name other : free_variables(entry->second))
        if (!variables.contains(other)) others.push_back(other);
      Formula domain = others.empty() ? entry->second : exists(std::move(others), entry->second);
      if (std::ranges::count(atoms, domain) == 0) atoms.push_back(std::move(domain));
    }
  return conjunction(std::move(atoms));
}

void guard_scopes(Formula& f, const Domains& domains) {
  if (domains.empty()) return;
  rewrite(f, [&](Formula& g) {
    if (g.variables.empty()) return;
    Formula guards = domains_of({g.variables.begin(), g.variables.end()}, domains);
    if (const std::optional<ConditionalView> view = as_head_conditional(g))
      g = head_conditional(g.variables, *view->literal, conjunction(view->condition, std::move(guards)));
    else if (!guards.is(Connective::True))
      restrict_scope(g, std::move(guards));
  });
}

void add_domains(Formula& f, const Domains& domains) {
  if (domains.empty()) return;
  guard_scopes(f, domains);
  f = provided(domains_of(free_variables(f), domains), f);
}

}  // namespace smcirc
