#include "smcirc/translate.hpp"

#include <algorithm>

#include "engine/ground/ground.hpp"
#include "language/analyze/classes.hpp"
#include "language/logic/print.hpp"
#include "language/logic/rule.hpp"
#include "language/logic/second_order.hpp"
#include "language/logic/text.hpp"
#include "language/transform/second_order.hpp"
#include "language/transform/sentences.hpp"
#include "language/transform/theory_text.hpp"
#include "language/transform/transformations.hpp"
#include "tasks/input/load.hpp"
#include "tasks/translate/export.hpp"

namespace smcirc {
namespace {

enum Trait : unsigned {
  HasSecondOrder = 1U,
  HasFunctions = 2U,
  IsForSolving =
      4U,  ///< The gaps in time are tabulated, as their rules would take another solver cubic time.
  HasAnyNames = 8U,
  NeedsPlainConditions = 16U,
  HasAll = HasSecondOrder | HasFunctions
};

struct Form {
  TranslationForm description;
  std::string (*write)(const Theory&, Run&);
  unsigned traits = 0;

  [[nodiscard]] bool is(Trait trait) const { return (traits & trait) != 0; }
};

std::string sentences_text(const Theory& theory) { return theory_text(theory, true); }

std::string quantifier_free_text(const Theory& written, Run& run) {
  Theory theory = written;
  stable_block(theory, "quantifier elimination");
  theory = fol_theory(std::move(theory), false);
  const Block& block = theory.blocks[0];
  if (const Verdict verdict = why_not_eliminable(block.statements, block.intensional()))
    fail(verdict->where,
         verdict->reason +
             spelled(", so eliminating it could change the models; --to clingo expands it instead"));
  for (const Statement& statement : block.statements)
    if (any_subformula(statement.formula, [](const Formula& f) {
          return std::ranges::any_of(f.terms,
                                     [](const Term& t) { return !t.arguments.empty() && !is_ground(t); });
        }))
      fail(statement.where,
           spelled(
               "this statement builds terms, which the variables of a new predicate would miss; --to clingo "
               "guards them"));
  return sentences_text(without_quantifiers(std::move(theory), run));
}

/// A quantifier ranges over relations on the universe, so that must have the terms that the rules build.
std::string classical_theory_text(const Theory& theory, Run& run) {
  GroundOptions options;
  options.shortcuts = false;
  const GroundTheory made = ground(theory, options, run);
  std::set<Symbol> universe = written_universe(theory, run.limits().ground_size);
  for (const bool closed : {true, false})
    for (const auto& [predicate, table] : made.tables) {
      if (theory.closed.contains(predicate) != closed) continue;
      for (Table::Row row = 0; row < table.size(); ++row)
        for (const Symbol term : table.row(row))
          if (universe.insert(term).second && !closed)
            fail({},
                 "the theory builds " + to_string(term) + " for " + to_string(predicate) +
                     spelled(", and a predicate quantifier would miss it; add such terms with --universe"));
    }
  return sentences_text(second_order_theory(theory, run));
}

std::string completion_text(const Theory& theory, Run& run) {
  const Theory completion = completion_of(theory);
  if (completion.blocks.size() > 1)
    run.warn("expanded", completion.blocks[1].statements[0].where,
             "a completion cannot say that the edges form no cycle, so #edge stays as a block under sm");
  return sentences_text(completion);
}

/// Most forms are about sentences and rules as the papers have them.
void require_plain_conditions(const Theory& theory, const std::string& form) {
  for_each_statement(theory, [&](const Statement& statement) {
    if (any_subformula(statement.formula, [](const Formula& f) {
          return f.is_set_atom() && !has_rule_syntax(implication(f, truth(false)));
        }))
      fail(statement.where,
           spelled("--to " + form) +
               spelled(" needs sets whose conditions are literals; --to ground expands this one"));
  });
  for (const auto* outputs : {&theory.costs, &theory.display.terms})
    for (const Output& output : *outputs)
      if (!has_rule_syntax(implication(output.condition, truth(false))))
        fail(output.where,
             spelled("--to " + form) + spelled(" needs a rule body here; --to ground expands this one"));
}

void write_functions_as_predicates(Theory& theory, Run& run) {
  Predicates others = signature(theory);
  if (std::erase_if(others, [](const Predicate& p) { return p.name.is_graph(); }) == 0) return;
  FreshPredicates fresh(others);
  std::map<Predicate, Name> names;
  for (const auto& [graph, ranges] : theory.ranges) {
    if (!graph.name.is_graph()) continue;
    const Name name = names[graph] = fresh.next(graph.name.function_of_graph().text());
    run.warn("expanded", ranges[0].where,
             "this form has no functions, so " + to_string(graph) + " becomes the predicate " +
                 to_string(Predicate{name, graph.arity}),
             Severity::Note);
  }
  for_each_statement(theory, [](Statement& statement) {
    statement.generated = statement.generated && !any_subformula(statement.formula, [](const Formula& f) {
                            return f.name.is_graph();
                          });
  });
  rename_predicates(theory, [&](const Predicate& p) { return names.contains(p) ? names.at(p) : p.name; });
}

const std::vector<Form>& forms() {
  static const std::vector<Form> all{
      {{"theory", "The theory as it was read, with constants, pools and options applied"},
       [](const Theory& t, Run&) { return theory_text(t); },
       HasAll},
      {{"fol", "The FOL-representation of the RASPL-1 paper"},
       [](const Theory& t, Run&) { return sentences_text(fol_theory(t, false)); }},
      {{"modified-fol", "The same with double negations, for Syrjänen's semantics"},
       [](const Theory& t, Run&) { return sentences_text(fol_theory(t, true)); }},
      {{"prenex", "Each sentence in prenex form"},
       [](const Theory& t, Run& run) { return sentences_text(prenex_theory(t, run)); }},
      {{"ground", "The ground theory"},
       [](const Theory& t, Run& run) { return theory_text(grounded_theory(t, run)); },
       HasSecondOrder | IsForSolving},
      {{"second-order", "The sentence SM[F; p] or CIRC[F; p; z], written out"},
       [](const Theory& t, Run& run) { return second_order_text(t, Typesetting::Unicode, run); },
       HasAll},
      {{"latex", "The same as a LaTeX document"},
       [](const Theory& t, Run& run) { return second_order_text(t, Typesetting::LatexDocument, run); },
       HasAll},
      {{"latex-formula", "The same without the preamble, to paste into a paper"},
       [](const Theory& t, Run& run) { return second_order_text(t, Typesetting::LatexFormula, run); },
       HasAll},
      {{"classical", "The same as a classical theory that smcirc reads back"},
       classical_theory_text,
       HasAll | IsForSolving},
      {{"quantifier-free", "After F2LP's quantifier elimination"}, quantifier_free_text},
      {{"clingo", "After that and the rewriting into rules: a program for clingo 5"},
       clingo_text,
       IsForSolving | NeedsPlainConditions},
      {{"dlv", "DLV-safe and semi-positive, with auxiliary predicates"},
       [](const Theory& t, Run&) { return theory_text(dlv_theory(t)); },
       NeedsPlainConditions},
      {{"sci", "With choices and constraints in place of unstratified negation"},
       [](const Theory& t, Run&) { return theory_text(sci_theory(t)); },
       NeedsPlainConditions},
      {{"completion", "Clark's completion, as a classical theory"}, completion_text},
      {{"shift", "With a rule for each atom of a disjunctive head"},
       [](const Theory& t, Run& run) { return theory_text(shifted_theory(t, run)); }},
      {{"qdimacs", "The ground problem for a QBF solver"}, qdimacs_text, HasAll | IsForSolving | HasAnyNames},
      {{"smtlib", "The ground problem for an SMT solver"}, smtlib_text, HasAll | IsForSolving | HasAnyNames}};
  return all;
}

}  // namespace

const std::vector<TranslationForm>& translation_forms() {
  static const std::vector<TranslationForm> descriptions = [] {
    std::vector<TranslationForm> list;
    for (const Form& form : forms()) list.push_back(form.description);
    return list;
  }();
  return descriptions;
}

TranslationResult translate(const Input& input, const std::string& form, const Control& control) {
  const auto found =
      std::ranges::find_if(forms(), [&](const Form& known) { return known.description.name == form; });
  if (found == forms().end())
    fail({}, "there is no form called " + form + "; there are " +
                 joined(forms(), ", ", [](const Form& known) { return known.description.name; }));
  Run run(control, input.limits);
  try {
    Theory theory = found->is(IsForSolving) ? checked_theory(input, run) : extensible_theory(input, run);
    if (!found->is(HasAnyNames)) use_plain_names(theory);
    if (!found->is(HasSecondOrder)) require_first_order(theory, spelled("--to " + form));
    if (found->is(NeedsPlainConditions)) require_plain_conditions(theory, form);
    if (!found->is(HasFunctions)) write_functions_as_predicates(theory, run);
    return {found->write(theory, run), {}};
  } catch (const Undecided& undecided) {
    return {std::nullopt, undecided.what()};
  }
}

}  // namespace smcirc
