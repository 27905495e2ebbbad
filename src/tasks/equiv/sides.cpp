#include "tasks/equiv/sides.hpp"

#include <algorithm>

#include "engine/ground/ground.hpp"
#include "language/analyze/warnings.hpp"
#include "language/logic/canonical.hpp"
#include "language/logic/restriction.hpp"
#include "language/logic/text.hpp"
#include "tasks/input/load.hpp"
#include "tasks/translate/export.hpp"

namespace smcirc {
namespace {

void test_closed_heads(Formula& f, const Predicates& closed) {
  if (f.is(Connective::Atom) && closed.contains(f.predicate())) f = double_negation(std::move(f));
  if (f.is(Connective::Not)) return;
  for (Formula& part : f.conclusions()) test_closed_heads(part, closed);
}

/// In a `#show`, `not not p(X)` restricts X, and in a rule it does not. Nothing depends on what is shown, so
/// there it is the same as `p(X)`.
Formula without_tests(const Formula& condition) {
  Formulas parts;
  for (const Formula* part : conjuncts(condition))
    parts.push_back(
        part->is(Connective::Not) && part->operand().is(Connective::Not) ? part->operand().operand() : *part);
  return conjunction(std::move(parts));
}

/// The condition with a range for each variable, as grounding gives them.
Formula with_ranges(const Terms& tuple, const Formula& condition) {
  return with_explicit_ranges(closed_element(tuple, condition)).body().body();
}

bool show_alike(const Sides& sides) {
  const auto& [left, right] = sides.alone;
  return std::ranges::all_of(sides.predicates,
                             [&](const Predicate& p) {
                               return sides.alone[0].display.shows(p) == sides.alone[1].display.shows(p);
                             }) &&
         keys_of(left.display.terms) == keys_of(right.display.terms);
}

}  // namespace

std::set<std::string> keys_of(const std::vector<Output>& outputs) {
  std::set<std::string> keys;
  for (const Output& output : outputs)
    keys.insert(canonical(element({}, output.tuple, output.condition)).text);
  return keys;
}

Sides::Sides(std::array<Input, 2> given, const Predicates& also_declared, Run& run)
    : inputs(std::move(given)), predicates(also_declared) {
  ReadOptions lenient;
  lenient.any_predicate = true;
  for (std::size_t i = 0; i < 2; ++i) {
    Input& input = inputs.at(i);
    Run quiet = run.quiet();  // Either side may lack what --show names.
    if (input.show) {
      if (!shown) shown.emplace();
      shown->merge(read_theory(input, quiet, lenient).display.shown);
    }
    input.show.reset();
    const Theory& theory = alone.at(i) = read_theory(input, run, lenient);
    if (theory.time_range)
      fail(
          {},
          spelled(
              "equiv takes rules and formulas; 'smcirc translate --to theory' rewrites a DEC file as those"));
    for (const auto* outputs : {&theory.costs, &theory.display.terms})
      for (const Output& output : *outputs) collect_predicates(output.condition, predicates);
    for (const Predicate& predicate : signature(theory))
      if (!theory.auxiliary.contains(predicate)) predicates.insert(predicate);
  }
  load_jointly(run);
}

Predicate shown_predicate() { return {Name("$shown"), 1}; }

void Sides::load_jointly(Run& run) {
  ReadOptions joint;
  joint.also_declared = predicates;
  for (std::size_t i = 0; i < 2; ++i) {
    theories.at(i) = load(i, inputs.at(i), joint, run);
    check_semantics(theories.at(i));
  }
}

Theory Sides::load(std::size_t side, const Input& input, const ReadOptions& options, Run& run) const {
  Theory theory = load_theory(input, run, options);
  if (!shown_atoms) return theory;
  const Predicates known = signature(theory);
  Block showing{Semantics::Sm, {{shown_predicate()}}, {}, {}, {}};
  const auto show = [&](const Term& term, const Formula& condition, const Location& where) {
    showing.statements.push_back(
        {implication(condition, atom(shown_predicate().name, {term})), where, true, 0, true});
  };
  for (const Output& term : theory.display.terms)
    show(term.tuple[0], without_tests(term.condition), term.where);
  for (const Predicate& predicate : shown_atoms->at(side)) {
    if (known.contains(predicate)) show(as_term(general_atom(predicate)), general_atom(predicate), {});
  }
  theory.blocks.push_back(std::move(showing));
  return theory;
}

std::optional<Location> Sides::show_unlike_its_rule() const {
  for (const Theory& side : alone)
    for (const Output& term : side.display.terms)
      if (shown_atoms && without_tests(with_ranges(term.tuple, term.condition)) !=
                             without_tests(with_ranges(term.tuple, without_tests(term.condition))))
        return term.where;
  return std::nullopt;
}

Sides Sides::with_values(const std::map<Name, Symbol>& values, Run& run) const {
  Sides filled = *this;
  for (Input& input : filled.inputs)
    for (const auto& [name, value] : values) input.constants.push_back(name.text() + "=" + to_string(value));
  if (!values.empty()) filled.load_jointly(run);
  return filled;
}

std::map<Name, NamedValue> Sides::constants(const std::array<bool, 2>& is_specification) const {
  std::map<Name, NamedValue> values;
  for (std::size_t side = 0; side < 2; ++side)
    for (const auto& [name, constant] : alone.at(side).constants) {
      const std::map<Name, NamedValue>& others = alone.at(1 - side).constants;
      const bool agrees =
          is_specification.at(1 - side) || (others.contains(name) && others.at(name).value == constant.value);
      values[name].value = agrees ? constant.value : Symbol();
      values[name].uses.insert(constant.uses.begin(), constant.uses.end());
    }
  return values;
}

std::set<Symbol> placeholders_of(const Guide& guide) {
  std::set<Symbol> names;
  for (const Placeholder& placeholder : guide.placeholders) names.insert(Symbol::constant(placeholder.name));
  return names;
}

void warn_of_slips(const Sides& sides, EquivalenceMode mode, const Guide& guide, Predicates used, Run& run) {
  std::optional<Predicates> from_context;
  if (mode != EquivalenceMode::Ordinary)
    from_context = mode == EquivalenceMode::External ? guide.inputs : sides.predicates;
  for (const Theory& side : sides.alone) {
    warn_of_slips(side, run, from_context);
    warn_of_terms_without_value(side, placeholders_of(guide), run);
    used.merge(signature(side));
    for (const auto* outputs : {&side.costs, &side.display.terms})
      for (const Output& output : *outputs) collect_predicates(output.condition, used);
  }
  std::vector<std::string> spellings;
  for (const Predicate& predicate : used) spellings.push_back(to_string(predicate));
  const auto warn_of_unused = [&](const Predicates& named, const std::string& what, const SourceFile* file) {
    const Location whole{file, 0, file == nullptr ? 0 : static_cast<std::uint32_t>(file->text.size())};
    for (const Predicate& p : named)
      if (!used.contains(p) && !p.name.is_internal())
        run.warn("undefined-predicate", narrowed_to(whole, to_string(p)),
                 "neither side has the " + what + " " + to_string(p) + suggestion(to_string(p), spellings));
  };
  warn_of_unused(guide.outputs, "output", guide.file.get());
  warn_of_unused(guide.inputs, "input", guide.file.get());
  if (mode != EquivalenceMode::External && !sides.shown && !show_alike(sides))
    run.warn(
        "ignored", {},
        spelled("the sides show different things, and this mode compares all atoms; --mode external compares "
                "what is shown"));
  if (mode == EquivalenceMode::Ordinary)
    return warn_of_unused(sides.shown.value_or(Predicates()), "shown predicate", nullptr);
  if (sides.shown && (mode != EquivalenceMode::External || guide.file))
    run.warn(
        "ignored", {},
        spelled("--show has no effect except with --mode ordinary, and --mode external without a guide"));
}

bool ground_over_own_universes(Sides& sides, const std::set<Symbol>& added, Run& run) {
  auto& [left, right] = sides.theories;
  // Grounded together, they would get the priorities of the costs, and what one side writes or closes.
  const std::size_t most = run.limits().ground_size;
  if (left.closed.empty() && right.closed.empty() && left.costs.empty() && right.costs.empty() &&
      written_universe(left, most) == written_universe(right, most))
    return false;
  GroundOptions options;
  options.shortcuts = false;
  bool matters = false;
  for (Theory& side : sides.theories) {
    std::ranges::move(as_terms(added), std::back_inserter(side.universe));
    matters = matters || ground(side, options, run).tables.contains(universe_predicate());
  }
  if (matters)
    for (Theory& side : sides.theories) side = grounded_theory(side, run);
  return matters;
}

Statements choices_for(const Predicate& predicate, const Theory& theory) {
  const auto declared = theory.ranges.find(predicate);
  if (declared == theory.ranges.end()) return {{choice(general_atom(predicate)), {}, true}};
  Statements choices;
  for (const Range& range : declared->second)
    choices.push_back({provided(range.condition, choice(range.pattern)), range.where, true});
  return choices;
}

std::optional<Location> closed_head_that_ranges(const Theory& theory) {
  const auto tested = [&](Formula f) {
    test_closed_heads(f, theory.closed);
    return f;
  };
  for (const Block& block : theory.closed.empty() ? std::span<const Block>() : theory.blocks)
    for (const Statement& statement : block.statements)
      if (const Formula& f = statement.formula;
          tested(f) != f && with_explicit_ranges(tested(f)) != tested(with_explicit_ranges(f)))
        return statement.where;
  return std::nullopt;
}

Theory with_data_opened(Theory theory) {
  for (const auto& [predicate, ranges] : std::exchange(theory.ranges, {})) {
    theory.declared.insert(predicate);
    for (Block& block : theory.blocks)
      if (&block == theory.blocks.data() || block.semantics == Semantics::Circ)
        block.statements.push_back(range_constraint(predicate, ranges));
  }
  if (theory.closed.empty()) return theory;
  for (Block& block : theory.blocks)
    for (Statement& statement : block.statements) test_closed_heads(statement.formula, theory.closed);
  theory.declared.insert(theory.closed.begin(), theory.closed.end());
  theory.blocks.push_back(
      {Semantics::Sm, {std::exchange(theory.closed, {})}, {}, std::exchange(theory.definitions, {}), {}});
  return theory;
}

std::map<Predicate, std::vector<Range>> written_ranges(const Sides& sides) {
  std::map<Predicate, std::vector<Range>> ranges;
  Predicates general;
  std::ranges::set_symmetric_difference(minimized_predicates(sides.theories[0]),
                                        minimized_predicates(sides.theories[1]),
                                        std::inserter(general, general.end()));
  std::set<std::pair<Name, Symbols>> seen;
  for (const Theory& theory : sides.theories) {
    for (const auto& [predicate, declared] : theory.ranges) {
      general.insert(predicate);
      for (const Range& range : declared) collect_predicates(range.condition, general);
    }
    // A fact that stands outside the block that minimizes it rules out every model.
    for (const Block& block : std::span(theory.blocks).subspan(1)) general.merge(block.intensional());
    for (const Output& cost : theory.costs) collect_predicates(cost.condition, general);
    for_each_statement(theory, [&](const Statement& statement) {
      visit(statement.formula, [&](const Formula& f) {
        if (!f.is(Connective::Atom) || f.name.is_bound()) return;
        if (!std::ranges::all_of(f.terms, is_ground)) general.insert(f.predicate());
        Symbols values;
        for (const Term& term : f.terms) values.push_back(term.symbol);
        if (!std::ranges::all_of(f.terms, &Term::is_value) || seen.emplace(f.name, values).second)
          ranges[f.predicate()].push_back({f, truth(true), statement.where});
      });
    });
  }
  std::erase_if(ranges, [&](const auto& entry) { return general.contains(entry.first); });
  return ranges;
}

std::map<Predicate, std::vector<Range>> ranges_of(const std::set<Symbol>& atoms,
                                                  const Predicates& predicates) {
  std::map<Predicate, std::vector<Range>> ranges;
  for (const Predicate& predicate : predicates) ranges[predicate];
  for (const Symbol one : atoms)
    if (std::optional<Formula> pattern = as_atom(Term::value(one));
        pattern && predicates.contains(pattern->predicate()))
      ranges[pattern->predicate()].push_back({*pattern, truth(true), {}});
  return ranges;
}

bool computes_or_compares(const Statements& statements) {
  return std::ranges::any_of(statements, [](const Statement& statement) {
    return any_subformula(statement.formula, [](const Formula& f) {
      if (f.compares_by_order()) return true;
      if (f.is(Connective::Aggregate) &&
          (uses_weights(f.function()) || !std::ranges::all_of(f.terms, &Term::is_value)))
        return true;
      if (f.is(Connective::AggregatePair) &&
          (uses_weights(f.left_function()) || uses_weights(f.right_function())))
        return true;
      return std::ranges::any_of(f.terms,
                                 [](const Term& term) { return computes(term) && !is_ground(term); });
    });
  });
}

Terms as_terms(const std::set<Symbol>& symbols) {
  Terms terms;
  for (const Symbol symbol : symbols) terms.push_back(Term::value(symbol));
  return terms;
}

}  // namespace smcirc
