#include "equivalence/assumed_guide.hpp"

#include <algorithm>

#include "logic/dependencies.hpp"

namespace smcirc {

namespace {

void add_numbers(const Term& term, bool must_be_integer, Names& names) {
  if (must_be_integer && term.is_value() && term.symbol.kind() == Symbol::Kind::Constant &&
      !term.symbol.name().empty())
    names.insert(term.symbol.name().is_negative() ? term.symbol.name().complement() : term.symbol.name());
  const bool calculates = term.kind == Term::Kind::Interval ||
                          (term.kind == Term::Kind::Operation && term.op != Operator::Negate);
  for (const Term& argument : term.arguments) add_numbers(argument, calculates, names);
}

Names names_used_as_numbers(Theory side) {
  Names names;
  for_each_formula(side, [&](const Formula& whole) {
    visit(whole, [&](const Formula& f) {
      for (const Term& term : f.terms)
        add_numbers(term, f.is(Connective::Aggregate) && is_additive(f.function()), names);
    });
  });
  return names;
}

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

/// None if the side shows all its atoms.
std::optional<Predicates> listed_by(const Theory& side) {
  if (side.display.all && side.display.hidden.empty()) return std::nullopt;
  Predicates shown = signature(side);
  shown.insert(side.display.shown.begin(), side.display.shown.end());
  std::erase_if(shown, [&](const Predicate& p) { return !side.display.shows(p); });
  return shown;
}

}  // namespace

Guide assume_guide(Sides& sides, Run& run) {
  Guide guide;
  guide.inputs = undefined_predicates(sides);
  Names numbers;
  for (const Theory& side : sides.alone) numbers.merge(names_used_as_numbers(side));
  for (const Name name : numbers) guide.placeholders.push_back({name, Placeholder::Sort::Integer});

  const std::array<std::optional<Predicates>, 2> listed{listed_by(sides.alone[0]), listed_by(sides.alone[1])};
  for (const std::optional<Predicates>& some : listed)
    if (some) guide.outputs.insert(some->begin(), some->end());
  if (!listed[0] && !listed[1]) {
    const Predicates right = signature(sides.alone[1]);
    for (const Predicate& predicate : signature(sides.alone[0]))
      if (right.contains(predicate) && sides.predicates.contains(predicate)) guide.outputs.insert(predicate);
  }
  if (sides.shown) guide.outputs = *sides.shown;
  if (!sides.shown &&
      std::ranges::any_of(sides.alone, [](const Theory& side) { return !side.display.terms.empty(); })) {
    sides.shown_atoms = {listed[0].value_or(guide.outputs), listed[1].value_or(guide.outputs)};
    Run quiet = run.quiet();
    sides.load_jointly(quiet);
    guide.outputs = {shown_predicate()};
  }
  std::erase_if(guide.outputs, [&](const Predicate& p) { return guide.inputs.contains(p); });
  if (guide.outputs.empty())
    fail({},
         "the sides show no predicate that a rule defines, or have none in common; name the outputs with "
         "--show or --guide");
  return guide;
}

}  // namespace smcirc
