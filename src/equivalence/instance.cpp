#include "equivalence/instance.hpp"

#include "load/read.hpp"
#include "logic/dependencies.hpp"

namespace smcirc {

SharedInstance::SharedInstance(const Input& left, const Input& right, Run& run) {
  Input alone = left;
  alone.sources.clear();
  alone.show.reset();
  for (std::size_t i = left.sources.size(), j = right.sources.size(); i > 1 && j > 1;) {
    const Source& source = left.sources[--i];
    const Source& other = right.sources[--j];
    if (source.name != other.name || source.text != other.text) break;
    alone.sources.insert(alone.sources.begin(), source);
    sources.insert(sources.begin(), source.name);
  }
  files.insert(sources.begin(), sources.end());
  if (alone.sources.empty() && alone.constants.empty()) return;
  ReadOptions lenient;
  lenient.any_predicate = true;
  try {
    Run quiet = run.quiet();
    const Theory theory = read_theory(alone, quiet, lenient);
    for (const auto& file : theory.files) files.insert(file->name);
    for (const auto& [name, constant] : theory.constants) constants.insert(name);
  } catch (const InputError&) {
    return;  // It needs a declaration of the sides. If it is wrong even with those, reading them says so.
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
