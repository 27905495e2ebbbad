#include "smcirc/translate.hpp"

#include <algorithm>

#include "analyze/classes.hpp"
#include "export/export.hpp"
#include "load/load.hpp"
#include "logic/print.hpp"
#include "logic/text.hpp"
#include "translate/second_order.hpp"
#include "translate/theory_text.hpp"
#include "translate/transformations.hpp"

namespace smcirc {
namespace {

struct Form {
  TranslationForm description;
  std::string (*write)(const Theory&, Run&);
};

std::string sentences_text(const Theory& theory) { return theory_text(theory, true); }

std::string quantifier_free_text(const Theory& written, Run& run) {
  Theory theory = written;
  stable_block(theory, "quantifier elimination");
  theory = fol_theory(std::move(theory), false);
  const Block& block = theory.blocks[0];
  if (const Verdict verdict = why_not_eliminable(block.statements, block.intensional()))
    fail(verdict->where,
         verdict->reason + ", so eliminating it could change the models; --to clingo expands it instead");
  for (const Statement& statement : block.statements)
    if (any_subformula(statement.formula, [](const Formula& f) {
          return std::ranges::any_of(f.terms,
                                     [](const Term& t) { return !t.arguments.empty() && !is_ground(t); });
        }))
      fail(statement.where,
           "this statement builds terms, which the variables of a new predicate would miss; --to clingo "
           "guards them");
  return sentences_text(without_quantifiers(std::move(theory), run));
}

const std::vector<Form>& forms() {
  static const std::vector<Form> all{
      {{"theory", "The theory as it was read, with constants, pools and options applied"},
       [](const Theory& t, Run&) { return theory_text(t); }},
      {{"fol", "The FOL-representation of the RASPL-1 paper"},
       [](const Theory& t, Run&) { return sentences_text(fol_theory(t, false)); }},
      {{"modified-fol", "The same with double negations, for Syrjänen's semantics"},
       [](const Theory& t, Run&) { return sentences_text(fol_theory(t, true)); }},
      {{"prenex", "Each sentence in prenex form"},
       [](const Theory& t, Run& run) { return sentences_text(prenex_theory(t, run)); }},
      {{"ground", "The ground theory"},
       [](const Theory& t, Run& run) { return theory_text(grounded_theory(t, run)); }},
      {{"second-order", "The sentence SM[F; p] or CIRC[F; p; z], written out"},
       [](const Theory& t, Run& run) { return second_order_text(t, false, run); }},
      {{"latex", "The same as a LaTeX document"},
       [](const Theory& t, Run& run) { return second_order_text(t, true, run); }},
      {{"quantifier-free", "After F2LP's quantifier elimination"}, quantifier_free_text},
      {{"clingo", "After that and the rewriting into rules: a program for clingo 5"}, clingo_text},
      {{"dlv", "DLV-safe and semi-positive, with auxiliary predicates"},
       [](const Theory& t, Run&) { return theory_text(dlv_theory(t)); }},
      {{"sci", "With choices and constraints in place of unstratified negation"},
       [](const Theory& t, Run&) { return theory_text(sci_theory(t)); }},
      {{"qdimacs", "The ground problem for a QBF solver"}, qdimacs_text},
      {{"smtlib", "The ground problem for an SMT solver"}, smtlib_text}};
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
    Theory theory = checked_theory(input, run);
    if (form != "qdimacs" && form != "smtlib") use_plain_names(theory);
    return {found->write(theory, run), {}};
  } catch (const Undecided& undecided) {
    return {std::nullopt, undecided.what()};
  }
}

}  // namespace smcirc
