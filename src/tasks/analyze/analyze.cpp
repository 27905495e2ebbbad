#include "smcirc/analyze.hpp"

#include "language/analyze/properties.hpp"
#include "language/logic/dependencies.hpp"
#include "language/logic/escape.hpp"
#include "tasks/input/load.hpp"

namespace smcirc {
namespace {

std::string graphviz_text(const Theory& theory) {
  const DependencyGraph graph(all_statements(theory));
  const auto node = [](const Predicate& predicate) { return graphviz_string(to_string(predicate)); };
  std::string text = "digraph dependencies {\n";
  for (const auto& [predicate, number] : graph.vertices())
    if (!predicate.name.is_internal())
      text += "  " + node(predicate) + (theory.closed.contains(predicate) ? " [shape=box]" : "") + ";\n";
  std::set<std::string> edges;
  for (const Dependency& edge : graph.edges())
    if (!edge.head.name.is_internal() && !edge.body.name.is_internal())
      edges.insert("  " + node(edge.head) + " -> " + node(edge.body) +
                   (edge.negated ? " [style=dashed]" : "") + ";\n");
  for (const std::string& edge : edges) text += edge;
  return text + "}\n";
}

}  // namespace

Analysis analyze(const Input& input, const Control& control) {
  Run run(control, input.limits);
  Analysis analysis;
  try {
    const Theory theory = load_theory(input, run);
    for (const NamedProperty& property : named_properties()) {
      run.check();
      if (!property.reported) continue;
      const Finding finding = property.evaluate(theory, run);
      analysis.properties.push_back(
          {property.name, finding.value, finding.why.reason, place_of(finding.why.where)});
    }
    const SplittingSets splitting = splitting_sets(theory, run);
    analysis.all_splitting_sets = splitting.complete;
    if (!splitting.complete)
      run.warn("incomplete", {},
               "only " + std::to_string(splitting.sets.size()) +
                   " splitting sets are listed, and there may be more");
    for (const Predicates& set : splitting.sets) {
      std::vector<std::string> names;
      for (const Predicate& predicate : set)
        if (!predicate.name.is_internal()) names.push_back(to_string(predicate));
      if (!names.empty()) analysis.splitting_sets.push_back(std::move(names));
    }
    analysis.dependency_graph = graphviz_text(theory);
  } catch (const Undecided& undecided) {
    analysis.unknown = undecided.what();
  }
  return analysis;
}

}  // namespace smcirc
