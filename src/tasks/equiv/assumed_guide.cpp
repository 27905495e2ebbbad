#include "tasks/equiv/guessing.hpp"

#include <algorithm>

#include "language/logic/dependencies.hpp"
#include "language/logic/text.hpp"

namespace smcirc {

namespace {

Predicates undefined_predicates(const Sides& sides) {
  Predicates undefined = sides.predicates;
  for (const Theory& side : sides.alone) {
    const Predicates minimized = minimized_predicates(side);
    for (const Predicate& predicate : signature(side))
      if (!minimized.contains(predicate)) undefined.erase(predicate);  // It takes any value already.
    for_each_statement(side, [&](const Statement& statement) {
      for (const Predicate& head : head_predicates(statement.formula)) undefined.erase(head);
    });
  }
  return undefined;
}

/// Those whose rules all need an atom of their own cycle, like `link(X,Y) :- link(Y,X).` Such rules complete
/// an input, or else do nothing.
Predicates fed_only_by_themselves(const Sides& sides, const Predicates& inputs) {
  Predicates empty = sides.predicates;
  Statements statements;
  for (const Theory& side : sides.alone) {
    for (const Predicate& predicate : derivable_predicates(side, inputs)) empty.erase(predicate);
    std::ranges::move(all_statements(side), std::back_inserter(statements));
  }
  if (empty.empty()) return {};
  const DependencyGraph graph(restricted_to(std::move(statements), empty));
  const Components components = graph.components(false);
  const auto component_of = [&](const Predicate& p) { return components.of[graph.vertices().at(p)]; };
  std::vector<bool> is_source = components.cyclic;
  for (const Dependency& edge : graph.edges())
    if (!edge.negated && component_of(edge.head) != component_of(edge.body))
      is_source[component_of(edge.head)] = false;
  std::erase_if(empty, [&](const Predicate& p) {
    return !graph.vertices().contains(p) || !is_source[component_of(p)];
  });
  return empty;
}

/// A name that may be meant as a name stands for any term, itself included.
std::vector<Placeholder> placeholders_in(const Sides& sides, const Predicates& inputs, Run& run) {
  std::map<Name, Placeholder::Sort> sorts;
  for (const Theory& side : sides.alone) {
    const NamesAsNumbers names = names_as_numbers(side, inputs, run);
    for (const Name name : names.possible) sorts.try_emplace(name, Placeholder::Sort::General);
    for (const Name name : names.certain) sorts[name] = Placeholder::Sort::Integer;
  }
  std::vector<Placeholder> placeholders;
  for (const auto& [name, sort] : sorts)
    if (!sides.alone[0].constants.contains(name) && !sides.alone[1].constants.contains(name))
      placeholders.push_back({name, sort});
  return placeholders;
}

/// None if the side shows all its atoms.
std::optional<Predicates> listed_by(const Theory& side) {
  if (side.display.all && side.display.hidden == side.auxiliary) return std::nullopt;
  Predicates shown = signature(side);
  shown.insert(side.display.shown.begin(), side.display.shown.end());
  std::erase_if(shown, [&](const Predicate& p) { return !side.display.shows(p); });
  return shown;
}

}  // namespace

Guide assume_guide(Sides& sides, Run& run) {
  Guide guide;
  const Predicates undefined = guide.inputs = undefined_predicates(sides);
  for (Predicates more; !(more = fed_only_by_themselves(sides, guide.inputs)).empty();
       guide.inputs.merge(more))
    run.warn(
        "assumed", {},
        "no rule derives " + joined(more, ", ") + " from anything else, so facts of it are taken as input");
  guide.placeholders = placeholders_in(sides, guide.inputs, run);

  const std::array<std::optional<Predicates>, 2> listed{listed_by(sides.alone[0]), listed_by(sides.alone[1])};
  for (const std::optional<Predicates>& some : listed)
    if (some) guide.outputs.insert(some->begin(), some->end());
  if (!listed[0] && !listed[1]) {
    const Predicates right = signature(sides.alone[1]);
    for (const Predicate& predicate : signature(sides.alone[0]))
      if (right.contains(predicate) && sides.predicates.contains(predicate)) guide.outputs.insert(predicate);
  }
  const bool has_terms =
      std::ranges::any_of(sides.alone, [](const Theory& side) { return !side.display.terms.empty(); });
  const auto says_what_to_show = [](const Theory& side) {
    return side.directives.contains("show") || side.directives.contains("hide");
  };
  if (!sides.shown && listed[0] != listed[1] && std::ranges::all_of(sides.alone, says_what_to_show) &&
      !(has_terms && listed[0] && listed[1]))
    run.warn("assumed", {},
             "the sides show different predicates; they are compared on all that either lists, and not on "
             "what they print");
  if (sides.shown) guide.outputs = *sides.shown;
  if (!sides.shown && has_terms) {
    const auto shown_by = [&](std::size_t side) {
      if (const std::optional<Predicates>& own = listed.at(side)) return *own;
      Predicates shown =
          guide.outputs;  // It shows all its atoms, and so those that the other shows as terms.
      for (const Output& term : sides.alone.at(1 - side).display.terms)
        if (const std::optional<Formula> alike = as_atom(term.tuple[0])) shown.insert(alike->predicate());
      for (const Predicate& own : signature(sides.alone.at(side)))
        if (sides.predicates.contains(own) && !undefined.contains(own)) shown.insert(own);
      return shown;
    };
    sides.shown_atoms = {shown_by(0), shown_by(1)};
    Run quiet = run.quiet();
    sides.load_jointly(quiet);
    guide.outputs = {shown_predicate()};
  }
  std::erase_if(guide.outputs, [&](const Predicate& p) { return undefined.contains(p); });
  if (guide.outputs.empty())
    fail({},
         spelled(
             "the sides show no predicate that a rule defines, or have none in common; name the outputs with "
             "--show or --guide"));
  return guide;
}

}  // namespace smcirc
