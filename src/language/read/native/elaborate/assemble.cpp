#include "language/read/native/elaborate/assemble.hpp"

#include <algorithm>

#include "language/logic/second_order.hpp"
#include "language/read/native/elaborate/elaborate.hpp"
#include "language/read/native/elaborate/passes.hpp"
#include "language/read/native/file_parser.hpp"
#include "language/read/native/formula_parser.hpp"

namespace smcirc {
namespace {

void parse_constants(Syntax& syntax, const Input& input, const ReadOptions& options, Run& run) {
  std::vector<std::string> definitions = input.constants;
  if (options.horizon) {
    if (options.horizon->first.empty())
      fail({}, spelled("--horizon needs the name of a constant here, as in --horizon n=0..10"));
    definitions.push_back(options.horizon->first + "=" + std::to_string(options.horizon->second));
  }
  for (const std::string& text : definitions)
    parse_option("-c", text, syntax.lparse, syntax.files, run, [&](TermParser& parser) {
      Cursor& in = parser.cursor();
      const Location where = in.rest();
      const Name name(in.expect(Token::Kind::Identifier, "a definition such as n=3").text);
      in.expect("=");
      auto [value, others] = parser.term();
      if (!others.empty()) fail(where, "a constant needs one ground value, which this term does not have");
      syntax.constants[name] = {std::move(value), where, true};
    });
  for (const std::string& text : input.universe)
    parse_option("--universe", text, false, syntax.files, run, [&](TermParser& parser) {
      const Location where = parser.cursor().rest();
      for (Pool& term : parser.term_list()) syntax.universe.emplace_back(std::move(term), where);
    });
}

RoleOptions parse_roles(Syntax& syntax, const Input& input, Run& run) {
  RoleOptions roles;
  if (input.intensional && input.minimize)
    fail({}, spelled("--intensional and --minimize both give the p of the theory; use one of them"));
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
  if (syntax.intensional && !roles.priorities) roles.priorities = {*syntax.intensional};
  roles.needs_circ = input.minimize || input.vary;
  return roles;
}

Semantics semantics_of(const Syntax& syntax, const Input& input, const RoleOptions& roles) {
  const Semantics semantics =
      input.semantics.value_or(roles.needs_circ ? Semantics::Circ : syntax.semantics.value_or(Semantics::Sm));
  if (syntax.blocks.size() > 1 && (semantics != Semantics::Sm || roles.priorities || roles.varied))
    fail(syntax.blocks[1].where,
         spelled(
             "a theory with blocks takes its semantics and predicates from them; #intensional, --semantics, "
             "--intensional, --minimize and --vary do not apply"));
  if (roles.needs_circ && semantics != Semantics::Circ)
    fail({}, spelled("--minimize and --vary need --semantics circ"));
  if (roles.priorities && semantics == Semantics::Classical)
    fail({}, "classical logic has no intensional predicates");
  return semantics;
}

ParsedStatement parse_goal(Syntax& syntax, const Source& text, Run& run) {
  ParsedStatement goal;
  parse_text(text, syntax.lparse, &syntax.meanings, syntax.files, run, [&](TermParser& parser) {
    parser.cursor().split_arrows(false);
    goal.origin.where = parser.cursor().rest();
    goal.phrase = FormulaParser(parser).formula();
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

std::vector<Output> elaborate_outputs(const std::vector<ParsedOutput>& parsed, const Theory& theory,
                                      Elaborator& elaborator) {
  std::vector<Output> outputs;
  for (const ParsedOutput& one : parsed)
    for_each_stage(one.origin.part, theory, elaborator, [&](Stage stage) {
      for (Output& output : elaborator.outputs(one)) outputs.emplace_back(std::move(output)).stage = stage;
    });
  return outputs;
}

/// `#external` and `#project` name atoms by terms.
std::vector<Output> elaborate_declarations(const std::vector<ParsedOutput>& parsed, const Theory& theory,
                                           Elaborator& elaborator) {
  std::vector<Output> declarations = elaborate_outputs(parsed, theory, elaborator);
  for (const Output& declaration : declarations)
    if (!as_atom(declaration.tuple[0]))
      fail(declaration.where, "expected an atom here, and a constant replaces it");
  return declarations;
}

void apply_clingo_directives(Theory& theory, Syntax& syntax, Elaborator& elaborator) {
  std::ranges::move(elaborate_declarations(syntax.externals, theory, elaborator),
                    std::back_inserter(theory.externals));
  for (const Output& external : theory.externals) {
    theory.declared.insert(as_atom(external.tuple[0]).value_or(Formula()).predicate());
    collect_predicates(external.condition, theory.declared);
  }
  theory.projected = elaborate_declarations(syntax.projected_atoms, theory, elaborator);
  for (const PredicateName& name : syntax.projected) {
    const Formula any = general_atom({name.name, name.arity.value_or(0)});
    theory.projected.push_back({{Term::function(any.name, any.terms)}, any, name.where, theory.last_stage});
  }
}

void apply_heuristics(Theory& theory, const Syntax& syntax, bool wanted, Elaborator& elaborator, Run& run) {
  if (!wanted && !syntax.heuristics.empty())
    run.warn("ignored", syntax.heuristics[0].origin.where,
             spelled("#heuristic changes no model, and acts only with --enum-mode domRec"), Severity::Note);
  if (!wanted) return;
  theory.heuristics = elaborate_declarations(syntax.heuristics, theory, elaborator);
  for (Output& heuristic : theory.heuristics) {
    Terms& arguments = heuristic.tuple[0].arguments;
    if (std::ranges::any_of(arguments,
                            [](const Term& term) { return contains(term, Term::Kind::Interval); })) {
      const Terms named = as_terms(numbered_variables("_Preferred", arguments.size()));
      heuristic.condition =
          conjunction(heuristic.condition, tuples_equal(named, std::exchange(arguments, named)));
    }
    heuristic.condition = conjunction(as_atom(heuristic.tuple[0]).value_or(Formula()), heuristic.condition);
  }
}

/// Earlier steps' `query` atoms are false, also where the predicate is not minimized.
void confine_query(Theory& theory) {
  const Predicate query{Name("query"), 1};
  if (!theory.incremental || needs_rule(query, theory) || theory.ranges.contains(query)) return;
  const Formula last = atom(query.name, {Term::integer(theory.last_stage)});
  theory.ranges[query] = {{last, truth(true), theory.incremental->where}};
}

/// The predicates that blocks, directives and options give a role.
ListedPredicates listed_predicates(const Theory& theory, const Syntax& syntax, const RoleOptions& roles,
                                   Semantics semantics) {
  const Predicates known = signature(theory);
  ListedPredicates listed;
  const auto add = [&](const std::optional<std::vector<PredicateNames>>& priorities,
                       const PredicateNames& varied, Semantics under) {
    for (const PredicateNames& level : priorities.value_or(std::vector<PredicateNames>()))
      (under == Semantics::Circ ? listed.circumscribed : listed.intensional)
          .merge(resolve(level, known, false));
    listed.circumscribed.merge(resolve(varied, known, false));
  };
  add(roles.priorities, roles.varied.value_or(PredicateNames()), semantics);
  for (const ParsedBlock& block : syntax.blocks) add(block.priorities, block.varied, block.semantics);
  listed.circumscribed.merge(resolve(syntax.circumscribed, known, false));
  return listed;
}

/// Under SM, `#extensional p(X)` is F2LP's choice rule, and rules may still derive other atoms of p.
/// Elsewhere a choice means nothing, so the predicate is left free on exactly those atoms.
Predicates apply_extensional(Theory& theory, Syntax& syntax, bool as_choice, Elaborator& elaborator) {
  Predicates extensional = resolve(syntax.extensional, signature(theory), false);
  for (const ParsedStatement& parsed : syntax.extensional_atoms)
    for (Range& range : elaborator.ranges(parsed)) {
      if (as_choice) {
        theory.blocks[0].statements.push_back(
            {provided(std::move(range.condition), choice(std::move(range.pattern))), range.where});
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

/// Each function is its graph, on its sorts, and is shown and hidden under its own name.
void declare_functions(Theory& theory, const DeclaredFunctions& functions) {
  for (const auto& [symbol, function] : functions) {
    const Formula pattern = general_atom(graph_of(symbol));
    Formulas sorts;
    for (std::size_t i = 0; i < function.sorts.size(); ++i)
      sorts.push_back(atom(function.sorts[i], {pattern.terms[i]}));
    theory.ranges[graph_of(symbol)] = {{pattern, conjunction(std::move(sorts)), function.where}};
    for (Predicates* listed : {&theory.display.shown, &theory.display.hidden})
      if (listed->erase(symbol) > 0) listed->insert(graph_of(symbol));
  }
}

/// A function has one value in the model, and also in each smaller model of a block that varies it.
void require_one_value(Theory& theory, const DeclaredFunctions& functions) {
  for (const auto& [symbol, function] : functions)
    for (Block& block : theory.blocks)
      if (&block == theory.blocks.data() || block.varied.contains(graph_of(symbol)))
        block.statements.push_back({one_value(graph_of(symbol), functions), {}, true});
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

/// A sort is closed, also one that only the goal names. Unless its rules decided it anyway, that changes the
/// theory.
void warn_of_sorts_of_goal(const Theory& theory, const Syntax& syntax, std::size_t first, bool rules_decide,
                           Run& run) {
  const Predicates closed = resolve(syntax.closed, signature(theory), false);
  const auto& sorts = syntax.meanings.sorts;
  for (auto sort = sorts.begin() + static_cast<std::ptrdiff_t>(first); sort != sorts.end(); ++sort) {
    const Predicate predicate{sort->first, 1};
    const bool is_new =
        std::none_of(sorts.begin(), sort, [&](const auto& other) { return other.first == sort->first; });
    if (is_new && !closed.contains(predicate) && (!rules_decide || theory.extensional.contains(predicate)))
      run.warn("sort", sort->second,
               "a sort is closed, so the goal is asked of the theory with '#closed " + to_string(predicate) +
                   ".', which may have fewer models");
  }
}

void collect_names(const Term& term, Names& names) {
  if (term.is_value() && term.symbol.is_defined() && term.symbol.kind() == Symbol::Kind::Constant)
    names.insert(term.symbol.name());
  for (const Term& argument : term.arguments) collect_names(argument, names);
}

Symbol value_if_any(Name constant, Elaborator& elaborator) {
  try {
    return elaborator.constant(constant);
  } catch (const InputError&) {
    return {};
  }
}

}  // namespace

Theory assemble(Syntax syntax, const Input& input, const ReadOptions& options, Run& run) {
  parse_constants(syntax, input, options, run);
  const RoleOptions roles = parse_roles(syntax, input, run);
  const Semantics semantics = semantics_of(syntax, input, roles);
  Elaborator elaborator(syntax, input.minus, options.placeholders, run);

  Theory theory;
  if (syntax.incremental && !options.step)
    fail(*syntax.incremental,
         "an incremental program is a series of theories, which only solve and query go through");
  apply_incremental_mode(theory, syntax, options.step.value_or(0), elaborator, run);
  for (ParsedBlock& parsed : syntax.blocks) {
    Block& block = theory.blocks.emplace_back();
    block.where = parsed.where;
    block.statements.reserve(parsed.statements.size());
    for (ParsedStatement& statement : std::exchange(parsed.statements, {}))
      for_each_stage(statement.origin.part, theory, elaborator, [&](Stage stage) {
        const Origin origin = statement.origin;
        for (Formula& f : elaborator.statements(origin.part == Part::Base ? std::move(statement) : statement))
          block.statements.push_back({std::move(f), origin.where, false, stage});
      });
  }
  for (const auto& [term, where] : syntax.universe)
    std::ranges::move(elaborator.ground_terms(term, where), std::back_inserter(theory.universe));
  theory.universe_declared = !syntax.universe.empty();
  theory.costs = elaborate_outputs(syntax.costs, theory, elaborator);
  theory.display = syntax.display;
  theory.display.terms = elaborate_outputs(syntax.shown_terms, theory, elaborator);
  hide_atoms(theory.display, elaborate_outputs(syntax.hidden_atoms, theory, elaborator));
  if (options.horizon && !elaborator.has_replaced(Name(options.horizon->first)))
    fail({}, spelled("--horizon names the constant ") + options.horizon->first +
                 ", which the theory does not use");
  const std::size_t sorts_of_theory = syntax.meanings.sorts.size();
  if (options.goal) {
    ParsedStatement goal = parse_goal(syntax, {options.goal_name, *options.goal}, run);
    Formulas parts;
    for (Formula& part : elaborator.statements(goal)) parts.push_back(universal_closure(std::move(part)));
    theory.goal = {conjunction(std::move(parts)), goal.origin.where};
  }

  theory.declared = resolve(syntax.defined, signature(theory), false);
  theory.declared.insert(options.also_declared.begin(), options.also_declared.end());
  apply_clingo_directives(theory, syntax, elaborator);
  apply_heuristics(theory, syntax, options.heuristics, elaborator, run);
  const std::vector<Output> edges = elaborate_outputs(syntax.edges, theory, elaborator);
  for (const Output& edge : edges) {
    if (is_second_order(edge.condition)) fail(edge.where, "the condition of an #edge must be first-order");
    collect_predicates(edge.condition, theory.declared);
  }
  const bool choices_work = syntax.blocks.size() == 1 && semantics != Semantics::Circ &&
                            semantics != Semantics::Classical && semantics != Semantics::Flp &&
                            !roles.priorities;
  const Predicates& extensional = theory.extensional =
      apply_extensional(theory, syntax, choices_work, elaborator);
  apply_sorts(theory, syntax);
  declare_functions(theory, syntax.functions);
  warn_of_sorts_of_goal(
      theory, syntax, sorts_of_theory,
      syntax.blocks.size() == 1 && semantics != Semantics::Classical && !roles.priorities && !roles.varied,
      run);
  for (const auto& [sort, where] : syntax.meanings.sorts) syntax.closed.push_back({sort, 1, where});
  theory.closed = resolve(syntax.closed, signature(theory), false);
  for (const Predicate& predicate : theory.closed)
    if (predicate.name.is_graph()) fail(theory.ranges.at(predicate)[0].where, "a function cannot be closed");
  separate_definitions(theory, listed_predicates(theory, syntax, roles, semantics), run);
  for (const Predicate& predicate : extensional)
    if (theory.closed.contains(predicate))
      fail({},
           to_string(predicate) + " is extensional, but it is closed or a closed predicate depends on it");
  settle_binders(theory, syntax.functions);
  constrain_closed_to_sorts(theory);
  assign_roles(theory, syntax, semantics, roles, extensional, !options.any_predicate, run);
  confine_query(theory);
  add_consistency(theory);
  require_one_value(theory, syntax.functions);
  require_acyclic(theory, edges);
  for (const auto& [name, constant] : syntax.constants) {
    NamedValue& named = theory.constants[name];
    named.where = constant.where;
    collect_names(constant.value, named.uses);
    if (options.placeholders.empty()) named.value = value_if_any(name, elaborator);
  }
  for (const ParsedDefinition& definition : syntax.definitions)
    theory.named_formulas.insert({definition.name, definition.parameters.size()});
  theory.directives = std::move(syntax.directives);
  theory.files = std::move(syntax.files);
  theory.includes = std::move(syntax.includes);
  return theory;
}

}  // namespace smcirc
