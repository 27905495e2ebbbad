#include "equivalence/instance.hpp"

#include <algorithm>

#include "logic/dependencies.hpp"

namespace smcirc {

SharedInstance::SharedInstance(const Sides& sides) {
  const auto& [left, right] = sides.inputs;
  for (std::size_t i = left.sources.size(), j = right.sources.size(); i > 1 && j > 1;) {
    const Source& source = left.sources[--i];
    const Source& other = right.sources[--j];
    if (source.name != other.name || source.text != other.text) break;
    sources.insert(sources.begin(), source.name);
  }
  files.insert(sources.begin(), sources.end());
  for (const Theory& side : sides.alone) {
    // A theory lists its files as they were read: the side's own, the instance's, and then the options.
    const auto is_shared = [&](const auto& file) {
      return std::ranges::count(sources, file->name) > 0 || file->name == "<-c>";
    };
    for (auto file = std::ranges::find_if(side.files, is_shared); file != side.files.end(); ++file)
      files.insert((*file)->name);
    for (const auto& [name, constant] : side.constants)
      if (has(constant.where)) constants.insert(name);
  }
}

Predicates SharedInstance::defined_in(const Theory& side) const {
  Predicates defined;
  for_each_statement(side, [&](const Statement& statement) {
    if (has(statement.where)) defined.merge(head_predicates(statement.formula));
  });
  return defined;
}

}  // namespace smcirc
