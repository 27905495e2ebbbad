#include "tasks/equiv/instance.hpp"

#include <algorithm>

#include "language/logic/dependencies.hpp"
#include "language/read/files.hpp"

namespace smcirc {
namespace {

/// A side may have included the file first, so the order of reading does not tell whose it is.
void add_with_included(const std::string& file, const Theory& side, std::set<std::string>& reached) {
  if (!reached.insert(file).second) return;
  for (auto [edge, end] = side.includes.equal_range(file); edge != end; ++edge)
    add_with_included(edge->second, side, reached);
}

}  // namespace

SharedInstance::SharedInstance(const Sides& sides) {
  const auto& [left, right] = sides.inputs;
  for (std::size_t i = left.sources.size(), j = right.sources.size(); i > 1 && j > 1;) {
    const Source& source = left.sources[--i];
    const Source& other = right.sources[--j];
    if (source.name != other.name || source.text != other.text) break;
    sources.insert(sources.begin(), source.name);
  }
  for (const Theory& side : sides.alone) {
    std::set<std::string> reached;
    for (const std::string& source : sources) add_with_included(identity_of(source), side, reached);
    for (const auto& file : side.files)
      if (reached.contains(identity_of(file->name)) || file->name == "<-c>") files.insert(file->name);
    for (const auto& [name, constant] : side.constants)
      if (has(constant.where)) constants.insert(name);
  }
}

Predicates SharedInstance::defined_in(const Theory& side) const {
  Predicates defined;
  for_each_statement(side, [&](const Statement& statement) {
    if (has(statement.where)) defined.merge(head_predicates(statement.formula));
  });
  // It also defines what it leaves free. A side's own directive would have been the first.
  const auto declares = [&](const char* word) {
    const auto directive = side.directives.find(word);
    return directive != side.directives.end() && has(directive->second);
  };
  if (declares("extensional")) defined.insert(side.extensional.begin(), side.extensional.end());
  if (declares("intensional") && (declares("extensional") || !side.directives.contains("extensional")))
    std::ranges::set_difference(signature(side), minimized_predicates(side),
                                std::inserter(defined, defined.end()));
  return defined;
}

}  // namespace smcirc
