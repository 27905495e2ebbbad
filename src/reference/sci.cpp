// Niemelä's SCI-stable models.
#include <map>

#include "reference/definitions.hpp"

namespace smcirc::reference {

bool is_sci_stable(const InstanceBlock& block, const Interpretation& model,
                   const std::vector<std::size_t>& stratum_of) {
  std::map<std::size_t, std::vector<Rule>> reduct_by_stratum;
  for (Rule& rule : rules_of(block.statements)) {
    if (rule.head.empty()) continue;
    if (rule.head[0].is(Connective::Choice)) {
      rule.head[0] = atomic(rule.head[0].operand().atom);
      if (model[rule.head[0].atom] == 0) continue;
    }
    reduct_by_stratum[stratum_of[rule.head[0].atom]].push_back(std::move(rule));
  }
  Interpretation canonical = model;
  for (const std::size_t atom : block.priorities[0]) canonical[atom] = 0;
  for (const auto& [stratum, rules] : reduct_by_stratum)
    canonical = least_fixpoint(
        rules, canonical, {},
        [](const Proposition& part, const Interpretation& so_far) { return satisfies(so_far, part); });
  return canonical == model;
}

}  // namespace smcirc::reference
