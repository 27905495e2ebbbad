#include "engine/ground/stages.hpp"

#include <algorithm>

#include "language/logic/print.hpp"

namespace smcirc {

void warn_of_functions_outside_sorts(const Theory& theory, const GroundTheory& ground, Run& run) {
  if (std::ranges::none_of(theory.ranges, [](const auto& entry) { return entry.first.name.is_graph(); }))
    return;
  const auto check = [&](const Statement& statement) {
    visit(statement.formula, [&](const Formula& f) {
      const auto ranges = f.is(Connective::Atom) && f.name.is_graph() ? theory.ranges.find(f.predicate())
                                                                      : theory.ranges.end();
      if (ranges == theory.ranges.end()) return;
      const std::vector<Name> sorts = sorts_of(ranges->first, ranges->second).value_or(std::vector<Name>());
      for (std::size_t i = 0; i + 1 < sorts.size(); ++i)
        if (f.terms[i].is_value() && ground.value_of(sorts[i], {&f.terms[i].symbol, 1}).is_false())
          run.warn("undefined-arithmetic", statement.where,
                   to_string(f.terms[i]) + " is not in the sort " + sorts[i].text() + ", so " +
                       to_string(f.predicate()) +
                       " has no value there, and the instance with it is left out");
    });
  };
  for_each_statement(theory, check);
  if (theory.goal) check(*theory.goal);
}

}  // namespace smcirc
