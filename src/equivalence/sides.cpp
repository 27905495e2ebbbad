#include "equivalence/sides.hpp"

#include <algorithm>

#include "analyze/warnings.hpp"
#include "export/export.hpp"
#include "ground/ground.hpp"
#include "load/load.hpp"
#include "logic/restriction.hpp"
#include "logic/text.hpp"

namespace smcirc {
namespace {

void test_closed_heads(Formula& f, const Predicates& closed) {
  if (f.is(Connective::Atom) && closed.contains(f.predicate())) f = double_negation(std::move(f));
  if (f.is(Connective::Not)) return;
  for (Formula& part : f.conclusions()) test_closed_heads(part, closed);
}

void add_values(const Term& pattern, Substitution& values, const std::set<Symbol>& universe,
                std::set<Symbol>& built, Run& run) {
  run.poll();
  Term term = substitute(pattern, values);
  const Names open = variables_of(term);
  if (open.empty()) {
    try {
      fold(term);
    } catch (const Overflow&) {
      return;  // Grounding meets it again if an instance needs it.
    }
    if (term.is_value()) collect_subterms(term.symbol, built);
    if (term.kind == Term::Kind::Interval)
      for (const Term& end : term.arguments) add_values(end, values, universe, built, run);
    return;
  }
  for (const Symbol value : universe) {
    values[*open.begin()] = Term::value(value);
    add_values(term, values, universe, built, run);
  }
  values.erase(*open.begin());
}

}  // namespace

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
      fail({}, "equiv takes rules and formulas; 'smcirc translate --to theory' rewrites a DEC file as those");
    if (!theory.costs.empty())
      fail(theory.costs[0].where, "equivalence is about models, and does not cover what they cost");
    for (const Predicate& predicate : signature(theory))
      if (!theory.auxiliary.contains(predicate)) predicates.insert(predicate);
  }
  ReadOptions joint;
  joint.also_declared = predicates;
  for (std::size_t i = 0; i < 2; ++i) {
    theories.at(i) = load_theory(inputs.at(i), run, joint);
    check_semantics(theories.at(i));
  }
}

std::set<Symbol> placeholders_of(const Guide& guide) {
  std::set<Symbol> names;
  for (const Placeholder& placeholder : guide.placeholders) names.insert(Symbol::constant(placeholder.name));
  return names;
}

void warn_of_slips(const Sides& sides, EquivalenceMode mode, const Guide& guide, Run& run) {
  std::optional<Predicates> from_context;
  if (mode != EquivalenceMode::Ordinary)
    from_context = mode == EquivalenceMode::External ? guide.inputs : sides.predicates;
  Predicates used;
  for (const Theory& side : sides.alone) {
    warn_of_slips(side, run, from_context);
    warn_of_terms_without_value(side, placeholders_of(guide), run);
    used.merge(signature(side));
  }
  std::vector<std::string> spellings;
  for (const Predicate& predicate : used) spellings.push_back(to_string(predicate));
  const auto warn_of_unused = [&](const Predicates& named, const std::string& what, const SourceFile* file) {
    const Location whole{file, 0, file == nullptr ? 0 : static_cast<std::uint32_t>(file->text.size())};
    for (const Predicate& p : named)
      if (!used.contains(p))
        run.warn("undefined-predicate", narrowed_to(whole, to_string(p)),
                 "neither side has the " + what + " " + to_string(p) + suggestion(to_string(p), spellings));
  };
  warn_of_unused(guide.outputs, "output", guide.file.get());
  warn_of_unused(guide.inputs, "input", guide.file.get());
  if (mode == EquivalenceMode::Ordinary)
    return warn_of_unused(sides.shown.value_or(Predicates()), "shown predicate", nullptr);
  if (sides.shown) run.warn("ignored", {}, "--show has no effect except with --mode ordinary");
  if (sides.alone[0].universe != sides.alone[1].universe)
    run.warn("ignored", {},
             "the sides declare different universes; except with --mode ordinary, they are compared over the "
             "same ones");
}

bool ground_over_own_universes(Sides& sides, const std::set<Symbol>& added, Run& run) {
  auto& [left, right] = sides.theories;
  const std::size_t most = run.limits().ground_size;
  if (left.closed.empty() && right.closed.empty() &&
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
  std::set<std::pair<Name, Symbols>> seen;
  for (const Theory& theory : sides.theories) {
    for (const auto& [predicate, unused] : theory.ranges) general.insert(predicate);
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

Universes::Universes(const Sides& sides, const Statements& assumptions, const std::set<Symbol>& placeholders,
                     Run& run)
    : run_(run), taken_(placeholders) {
  const Theory assumed = theory_of(assumptions, Semantics::Classical);
  for (const Theory* theory : {sides.theories.data(), &sides.theories[1], &assumed}) {
    written_.merge(written_universe(*theory, run.limits().ground_size));
    const Statements statements = all_statements(*theory);
    numeric_ = numeric_ || computes_or_compares(statements);
    for (const Statement& statement : statements)
      visit(statement.formula, [&](const Formula& f) {
        has_variables_ = has_variables_ || !f.variables.empty() || !std::ranges::all_of(f.terms, is_ground);
        for (const Term& term : f.terms)
          if (!term.arguments.empty() && !is_ground(term) && std::ranges::count(patterns_, term) == 0)
            patterns_.push_back(term);
      });
  }
  std::erase_if(written_, [&](Symbol term) { return placeholders.contains(term); });
  taken_.insert(written_.begin(), written_.end());
}

std::set<Symbol> Universes::with_fresh(std::size_t count, bool with_symbol) const {
  std::set<Symbol> universe = written_;
  const std::size_t names = numeric_ ? std::min<std::size_t>(count, with_symbol ? 1 : 0) : count;
  // Integers next to the written ones come first, as comparisons change their minds there.
  std::set<std::int64_t> anchors;
  for (const Symbol term : written_)
    if (term.is_integer() && term.number() > INT64_MIN / 2 && term.number() < INT64_MAX / 2)
      anchors.insert(term.number());
  if (anchors.empty()) anchors.insert(0);
  const std::size_t with_integers = written_.size() + count - names;
  for (std::int64_t distance = 0; universe.size() < with_integers; ++distance)
    for (const std::int64_t direction : {1, -1})
      for (const std::int64_t anchor : anchors)
        if (universe.size() < with_integers) universe.insert(Symbol::integer(anchor + direction * distance));
  for (std::size_t i = 0; universe.size() < written_.size() + count; ++i) {
    const Symbol name = Symbol::constant(
        Name(std::string(1, static_cast<char>('a' + i % 26)) + (i < 26 ? "" : std::to_string(i / 26))));
    if (!taken_.contains(name)) universe.insert(name);
  }
  return universe;
}

std::set<Symbol> Universes::with_built_terms(std::set<Symbol> universe) const {
  constexpr std::size_t most_variables = 3;
  std::set<Symbol> built;
  for (const Term& pattern : patterns_) {
    Substitution values;
    if (variables_of(pattern).size() <= most_variables) add_values(pattern, values, universe, built, run_);
  }
  universe.merge(built);
  return universe;
}

Terms as_terms(const std::set<Symbol>& symbols) {
  Terms terms;
  for (const Symbol symbol : symbols) terms.push_back(Term::value(symbol));
  return terms;
}

}  // namespace smcirc
