#include <algorithm>

#include "reference/definitions.hpp"

namespace smcirc::reference {

bool is_circumscribed(const InstanceBlock& block, const Interpretation& model, Run& run) {
  if (block.priorities.size() == 1)
    return !has_smaller_model(block.statements, model, block.priorities[0], block.varied, run);
  AtomList changing = block.varied;
  for (const AtomList& level : block.priorities) changing.insert(changing.end(), level.begin(), level.end());
  return for_each_model(block.statements, changing, model, run, [&](const Interpretation& other) {
    for (const AtomList& level : block.priorities) {
      if (std::ranges::any_of(level, [&](std::size_t atom) { return other[atom] > model[atom]; }))
        return true;
      if (std::ranges::any_of(level, [&](std::size_t atom) { return other[atom] < model[atom]; }))
        return false;
    }
    return true;
  });
}

}  // namespace smcirc::reference
