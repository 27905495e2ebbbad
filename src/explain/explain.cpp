#include "smcirc/explain.hpp"

#include <algorithm>

#include "event_calculus/release_hint.hpp"
#include "explain/clash.hpp"
#include "explain/subject.hpp"
#include "ground/ground.hpp"
#include "load/load.hpp"
#include "logic/text.hpp"
#include "read/atoms.hpp"

namespace smcirc {
namespace {

/// Grounding for a semantics leaves out atoms that a classical model can have, so this grounds anew.
std::optional<std::vector<CitedStatement>> clash_without_semantics(Theory theory, Run& run) {
  constexpr std::size_t affordable = 1'000'000;
  for (Block& block : theory.blocks)
    block = {Semantics::Classical, {}, {}, std::move(block.statements), block.where};
  GroundOptions options;
  options.shortcuts = false;
  Run limited = run.with_ground_size(affordable);
  GroundTheory made = ground(theory, options, limited);
  Effort effort;
  return classical_clash(made, {}, {run, effort});
}

Theory only_statements(Theory theory, const std::vector<CitedStatement>& kept) {
  pin_signature(theory);
  theory.declared.clear();
  for (Block& block : theory.blocks)
    std::erase_if(block.statements, [&](const Statement& statement) {
      const std::string place = to_string(place_of(statement.where));
      return std::ranges::none_of(
          kept, [&](const CitedStatement& cited) { return to_string(cited.place) == place; });
    });
  return theory;
}

Explanation explain_inconsistency(Subject& subject) {
  warn_of_release_at_zero(subject.theory, subject.context.run);
  const std::string data = subject.theory.closed.empty() ? "" : ", given the closed predicates";
  Explanation result{ExplainStatus::NoStableModel,
                     "The theory has classical models, but its semantics accepts none of them. "};
  if (const auto among_derivable = classical_clash(subject.ground, {}, subject.context)) {
    Explanation classical{
        ExplainStatus::NoClassicalModel,
        "The theory has no model even in classical logic. These statements contradict one another" + data +
            ", and none can be left out:"};
    for (const bool whole : {false, true}) {
      try {
        auto clash = clash_without_semantics(
            whole ? subject.theory : only_statements(subject.theory, *among_derivable), subject.context.run);
        if (!clash) continue;
        classical.statements = std::move(*clash);
        return classical;
      } catch (const LimitError&) {
        if (whole)
          result = {ExplainStatus::NoModel,
                    "The theory has no model; it is too large to tell whether it has classical ones. "};
      }
    }
  }
  result.summary += "These statements cannot all hold" + data +
                    ", whatever support the others give, and none can be left out:";
  result.statements = semantic_clash(subject.ground, subject.context);
  return result;
}

/// A DEC file declares every name, so another one is a slip.
void check_declared(Symbol term, const Theory& theory) {
  if (term.is_integer()) return;
  for (const Symbol argument : term.arguments()) check_declared(argument, theory);
  if (theory.declared_symbols.contains({term.name(), term.arguments().size()})) return;
  std::vector<std::string> spellings;
  for (const Predicate& symbol : theory.declared_symbols) spellings.push_back(symbol.name.text());
  const SourceFile& file = *theory.files.back();
  const std::string& name = term.name().text();
  fail(narrowed_to({&file, 0, static_cast<std::uint32_t>(file.text.size())}, name),
       name + " is not declared" +
           (std::ranges::count(spellings, name) > 0 ? " with that many arguments"
                                                    : suggestion(name, spellings)));
}

Symbols known_atoms(const std::string& option, const std::string& text, Theory& theory, Run& run) {
  Symbols atoms = read_atoms(option, text, theory.ranges_are_guarded, theory.files, run);
  const Predicates known = signature(theory);
  for (const Symbol atom : atoms) {
    const Predicate predicate{atom.name(), atom.arguments().size()};
    if (!theory.declared_symbols.empty()) check_declared(atom, theory);
    if (known.contains(predicate)) continue;
    std::vector<std::string> spellings;
    for (const Predicate& other : known) spellings.push_back(to_string(other));
    const SourceFile& file = *theory.files.back();
    fail(narrowed_to({&file, 0, static_cast<std::uint32_t>(file.text.size())}, atom.name().text()),
         "the theory has no predicate " + to_string(predicate) + suggestion(to_string(predicate), spellings));
  }
  return atoms;
}

/// A closed atom is explained from the definitions alone.
Explanation explain_closed_atom(const Theory& theory, Symbol atom, Run& run) {
  const Theory definitions = theory_of(theory.definitions, Semantics::Sm);
  Subject subject(definitions, {}, run);
  Search search(subject.ground, subject.ground.blocks, subject.context);
  const Ref value = subject.ground.value_of(atom.name(), atom.arguments());
  if (!search.find({&value, 1}))
    return {ExplainStatus::AtomIsFalse, to_string(atom) + " is closed, and its rules do not derive it."};
  return explain_atom(subject, atom, search.model());
}

Explanation answer(Subject& subject, const std::optional<Symbols>& listed, const std::optional<Symbol>& why) {
  std::optional<Valuation> model;
  const Ref goal = why ? subject.ground.value_of(why->name(), why->arguments()) : Ref::constant(true);
  if (listed) {
    Explanation checked = explain_model(subject, *listed, model);
    if (!why || !model) return checked;
    if (!model->holds(goal))
      return {ExplainStatus::AtomIsFalse, to_string(*why) + " is false in this model."};
  } else {
    Search search(subject.ground, subject.ground.blocks, subject.context);
    if (search.find({&goal, 1}))
      model = search.model();
    else if (why && search.find())
      return {ExplainStatus::AtomIsFalse, to_string(*why) + " is false in every model."};
    else
      return explain_inconsistency(subject);
  }
  std::vector<std::string> shown = subject.shown_atoms(*model);
  Explanation result =
      why ? explain_atom(subject, *why, *model)
          : Explanation{ExplainStatus::Satisfiable,
                        "The theory has a model, so nothing clashes. --why ATOM explains an atom of it."};
  result.model = std::move(shown);
  return result;
}

}  // namespace

Explanation explain(const Input& input, const ExplainOptions& options, const Control& control) {
  Run run(control, input.limits);
  try {
    Theory theory = checked_theory(input, run);
    if (!theory.costs.empty())
      run.warn("ignored", theory.costs[0].where, "explain is about all models, whatever they cost");
    const std::optional<Symbols> listed =
        options.model ? std::optional(known_atoms("--model", *options.model, theory, run)) : std::nullopt;
    std::optional<Symbol> why;
    if (options.why) {
      const Symbols atoms = known_atoms("--why", *options.why, theory, run);
      if (atoms.size() != 1) fail({}, "--why takes one atom");
      why = atoms[0];
      // Like a goal, the question brings its own constants. A given model is one over the theory's.
      for (const Symbol argument : listed ? std::span<const Symbol>() : why->arguments())
        if (argument.kind() == Symbol::Kind::Constant) theory.universe.push_back(Term::value(argument));
      if (theory.closed.contains({why->name(), why->arguments().size()}))
        return explain_closed_atom(theory, *why, run);
    }
    Symbols mentioned = listed.value_or(Symbols());
    if (why) mentioned.push_back(*why);
    Subject subject(theory, mentioned, run);
    const Run::Activity activity(run, [] { return "looking for an explanation"; });
    Explanation result = answer(subject, listed, why);
    if (!subject.caveat.empty()) result.summary = subject.caveat + " " + result.summary;
    return result;
  } catch (const Undecided& undecided) {
    return {ExplainStatus::Unknown, undecided.what()};
  }
}

}  // namespace smcirc
