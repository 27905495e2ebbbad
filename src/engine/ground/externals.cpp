#include "engine/ground/stages.hpp"

#include <unordered_set>

#include "engine/ground/print.hpp"

namespace smcirc {
namespace {

void add_strictly_positive(const Graph& graph, Ref f, std::unordered_set<Ref>& found) {
  if (f.is_constant() || f.negations() > 0 || !found.insert(f).second || f.on_atom()) return;
  const Graph::Node node = graph.node(f);
  if (node.kind == Graph::Kind::Application) return;
  for (const Ref part : node.parts.subspan(node.kind == Graph::Kind::Implies ? 1 : 0))
    add_strictly_positive(graph, part, found);
}

}  // namespace

void Externals::declare(Symbol atom, Symbol value, const Location& where, Run& run) {
  const std::string text = to_string(value);
  if (text == "release")
    declared_[atom] = {Value::False, where};
  else if (text == "false")
    declared_.try_emplace(atom, Value::False, where);
  else if (text == "true" || text == "free")
    declared_.try_emplace(atom, text == "true" ? Value::True : Value::Free, where);
  else
    run.warn("ignored", where, "an external atom is true, false, free or release, and not " + text);
}

void Externals::assign(const Theory& written, GroundTheory& theory) const {
  if (declared_.empty()) return;
  std::unordered_set<Ref> defined;
  for (const GroundBlock& block : theory.blocks)
    for (std::uint32_t r = 0; r < block.rules.size(); ++r)
      for (const Ref part : block.rules[r].head) add_strictly_positive(theory.graph, part, defined);
  for (const auto& [symbol, declaration] : declared_) {
    const auto& [value, where] = declaration;
    const Ref atom = theory.value_of(symbol.name(), symbol.arguments());
    if (atom.is_constant() || defined.contains(atom)) continue;
    const Formula fact = formula_of(symbol.name(), symbol.arguments());
    GroundRules& rules = theory.blocks[0].rules;
    if (value != Value::False) {
      theory.externals.push_back({value == Value::True ? fact : choice(fact), where});
      rules.add(value == Value::True ? Refs() : Refs{!!atom}, {&atom, 1}, &theory.externals.back());
    } else if (!needs_rule(fact.predicate(), written)) {
      theory.externals.push_back({implication(fact, truth(false)), where, false, 0, true});
      rules.add({&atom, 1}, {}, &theory.externals.back());
    }
  }
}

}  // namespace smcirc
