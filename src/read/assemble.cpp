#include "read/assemble.hpp"

#include <algorithm>

#include "read/blocks.hpp"
#include "read/closed.hpp"
#include "read/elaborate.hpp"
#include "read/file_parser.hpp"
#include "read/formula_parser.hpp"

namespace smcirc {
namespace {

void parse_constants(Syntax& syntax, const Input& input, const ReadOptions& options, Run& run) {
  std::vector<std::string> definitions = input.constants;
  if (options.horizon) {
    if (options.horizon->first.empty())
      fail({}, "--horizon needs the name of a constant here, as in --horizon n=0..10");
    definitions.push_back(options.horizon->first + "=" + std::to_string(options.horizon->second));
  }
  for (const std::string& text : definitions)
    parse_option("-c", text, syntax.lparse, syntax.files, run, [&](TermParser& parser) {
      Cursor& in = parser.cursor();
      const Location where = in.rest();
      const Name name(in.expect(Token::Kind::Identifier, "a definition such as n=3").text);
      in.expect("=");
      syntax.constants[name] = {parser.term(), where, true};
    });
  for (const std::string& text : input.universe)
    parse_option("--universe", text, false, syntax.files, run, [&](TermParser& parser) {
      const Location where = parser.cursor().rest();
      for (Term& term : parser.term_list()) syntax.universe.emplace_back(std::move(term), where);
    });
}

RoleOptions parse_roles(Syntax& syntax, const Input& input, Run& run) {
  RoleOptions roles;
  if (input.intensional && input.minimize)
    fail({}, "--intensional and --minimize both give the p of the theory; use one of them");
  if (input.intensional)
    parse_option("--intensional", *input.intensional, false, syntax.files, run, [&](TermParser& parser) {
      roles.priorities = std::vector<PredicateNames>{parser.predicate_names()};
    });
  if (input.minimize)
    parse_option("--minimize", *input.minimize, false, syntax.files, run,
                 [&](TermParser& parser) { roles.priorities = parser.priorities(); });
  if (input.vary)
    parse_option("--vary", *input.vary, false, syntax.files, run,
                 [&](TermParser& parser) { roles.varied = parser.predicate_names(); });
  roles.needs_circ = input.minimize || input.vary;
  return roles;
}

Semantics semantics_of(const Syntax& syntax, const Input& input, const RoleOptions& roles) {
  const Semantics semantics =
      input.semantics.value_or(roles.needs_circ ? Semantics::Circ : syntax.semantics.value_or(Semantics::Sm));
  if (syntax.blocks.size() > 1 && (semantics != Semantics::Sm || roles.priorities || roles.varied))
    fail(syntax.blocks[1].where,
         "a theory with blocks takes its semantics and predicates from them; --semantics, --intensional, "
         "--minimize and --vary do not apply");
  if (roles.needs_circ && semantics != Semantics::Circ)
    fail({}, "--minimize and --vary need --semantics circ");
  if (roles.priorities && semantics == Semantics::Classical)
    fail({}, "classical logic has no intensional predicates");
  return semantics;
}

ParsedStatement parse_goal(Syntax& syntax, const std::string& text, Run& run) {
  ParsedStatement goal;
  parse_option("--goal", text, syntax.lparse, syntax.files, run, [&](TermParser& parser) {
    parser.cursor().split_arrows(false);
    goal.where = parser.cursor().rest();
    goal.formula = FormulaParser(parser).formula();
  });
  return goal;
}

/// `#hide p(a,X).` shows the atoms of p that do not match.
void hide_atoms(Display& display, const std::vector<Output>& hidden) {
  std::map<Predicate, Formulas> conditions;
  for (const Output& output : hidden) {
    const Formula& hidden_atom = *conjuncts(output.condition)[0];
    if (!hidden_atom.is(Connective::Atom)) fail(output.where, "#hide takes p/2 or an atom such as p(X,a)");
    const Terms arguments = as_terms(numbered_variables("_Shown", hidden_atom.terms.size()));
    Formulas& parts = conditions[hidden_atom.predicate()];
    if (parts.empty()) parts.push_back(atom(hidden_atom.name, arguments));
    const Names variables = free_variables(output.condition);
    parts.push_back(
        negation(exists({variables.begin(), variables.end()},
                        conjunction(tuples_equal(arguments, hidden_atom.terms), output.condition))));
  }
  for (auto& [predicate, parts] : conditions) {
    if (!display.shows(predicate) || display.shown.contains(predicate)) continue;
    display.hidden.insert(predicate);
    Term shown = Term::function(predicate.name, parts[0].terms);
    display.terms.push_back({{std::move(shown)}, conjunction(std::move(parts)), hidden[0].where});
  }
}

std::vector<Output> elaborate_outputs(std::vector<ParsedStatement>& parsed, Elaborator& elaborator) {
  std::vector<Output> outputs;
  for (ParsedStatement& statement : parsed)
    std::ranges::move(elaborator.outputs(std::move(statement)), std::back_inserter(outputs));
  return outputs;
}

/// Under SM, `#extensional p(X)` is F2LP's choice rule, and rules may still derive other atoms of p.
/// Elsewhere a choice means nothing, so the predicate is left free on exactly those atoms.
Predicates apply_extensional(Theory& theory, Syntax& syntax, bool as_choice, Elaborator& elaborator) {
  Predicates extensional = resolve(syntax.extensional, signature(theory), false);
  for (ParsedStatement& parsed : syntax.extensional_atoms)
    for (Range& range : elaborator.ranges(std::move(parsed))) {
      if (as_choice) {
        theory.blocks[0].statements.push_back(
            {provided(std::move(range.condition), compound(Connective::Choice, std::move(range.pattern))),
             range.where});
        continue;
      }
      extensional.insert(range.pattern.predicate());
      theory.ranges[range.pattern.predicate()].push_back(std::move(range));
    }
  theory.declared.insert(extensional.begin(), extensional.end());
  return extensional;
}

void apply_sorts(Theory& theory, const Syntax& syntax) {
  for (const Range& sorts : syntax.sorts) {
    std::vector<Range>& ranges = theory.ranges[sorts.pattern.predicate()];
    if (ranges.empty()) {
      ranges.push_back(sorts);
      continue;
    }
    for (Range& range : ranges) {
      Substitution arguments;
      for (std::size_t i = 0; i < sorts.pattern.terms.size(); ++i)
        arguments[sorts.pattern.terms[i].name] = range.pattern.terms[i];
      range.condition = conjunction(range.condition, substitute(sorts.condition, arguments));
    }
  }
}

/// The rules of a closed predicate decide it, so its sorts can only be a constraint.
void constrain_closed_to_sorts(Theory& theory) {
  for (const Predicate& predicate : theory.closed) {
    const auto entry = theory.ranges.extract(predicate);
    if (entry.empty()) continue;
    const Range& sorts = entry.mapped()[0];
    theory.blocks[0].statements.push_back(
        {implication(conjunction(sorts.pattern, negation(sorts.condition)), truth(false)), sorts.where,
         true});
  }
}

/// p with -p is ruled out inside each block that can change either, so that no smaller u is inconsistent.
void add_consistency(Theory& theory) {
  for (const Statement& constraint : consistency_constraints(signature(theory)))
    for (Block& block : theory.blocks)
      if (&block == theory.blocks.data() ||
          (block.semantics == Semantics::Circ && mentions(constraint.formula, block.varied)) ||
          (block.priorities.size() > 1 && mentions(constraint.formula, block.intensional())))
        block.statements.push_back(constraint);
}

}  // namespace

Theory assemble(Syntax syntax, const Input& input, const ReadOptions& options, Run& run) {
  parse_constants(syntax, input, options, run);
  const RoleOptions roles = parse_roles(syntax, input, run);
  const Semantics semantics = semantics_of(syntax, input, roles);
  Elaborator elaborator(syntax, input.minus, run);

  Theory theory;
  for (ParsedBlock& parsed : syntax.blocks) {
    Block& block = theory.blocks.emplace_back();
    block.where = parsed.where;
    block.statements.reserve(parsed.statements.size());
    for (ParsedStatement& statement : std::exchange(parsed.statements, {})) {
      const Location where = statement.where;
      for (Formula& f : elaborator.statements(std::move(statement)))
        block.statements.push_back({std::move(f), where});
    }
  }
  for (const auto& [term, where] : syntax.universe)
    std::ranges::move(elaborator.ground_terms(term, where), std::back_inserter(theory.universe));
  theory.universe_declared = !syntax.universe.empty();
  theory.costs = elaborate_outputs(syntax.costs, elaborator);
  theory.display = syntax.display;
  theory.display.terms = elaborate_outputs(syntax.shown_terms, elaborator);
  hide_atoms(theory.display, elaborate_outputs(syntax.hidden_atoms, elaborator));
  if (options.horizon && !elaborator.has_replaced(Name(options.horizon->first)))
    fail({}, "--horizon names the constant " + options.horizon->first + ", which the theory does not use");
  if (options.goal) {
    ParsedStatement goal = parse_goal(syntax, *options.goal, run);
    Formulas parts;
    for (Formula& part : elaborator.statements(goal)) parts.push_back(universal_closure(std::move(part)));
    theory.goal = {conjunction(std::move(parts)), goal.where};
  }

  theory.declared = resolve(syntax.defined, signature(theory), false);
  theory.declared.insert(options.also_declared.begin(), options.also_declared.end());
  const bool choices_work = syntax.blocks.size() == 1 && semantics != Semantics::Circ &&
                            semantics != Semantics::Classical && semantics != Semantics::Flp &&
                            !roles.priorities;
  const Predicates extensional = apply_extensional(theory, syntax, choices_work, elaborator);
  apply_sorts(theory, syntax);
  theory.closed = resolve(syntax.closed, signature(theory), false);
  separate_definitions(theory, run);
  for (const Predicate& predicate : extensional)
    if (theory.closed.contains(predicate))
      fail({},
           to_string(predicate) + " is extensional, but it is closed or a closed predicate depends on it");
  constrain_closed_to_sorts(theory);
  assign_roles(theory, syntax, semantics, roles, extensional, !options.any_predicate, run);
  add_consistency(theory);
  theory.files = std::move(syntax.files);
  return theory;
}

}  // namespace smcirc
