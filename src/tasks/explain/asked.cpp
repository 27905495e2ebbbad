#include "tasks/explain/telling.hpp"

#include <algorithm>

#include "language/logic/text.hpp"
#include "language/read/native/atoms.hpp"
#include "tasks/event_calculus/event_calculus.hpp"
#include "tasks/event_calculus/timepoints.hpp"
#include "tasks/event_calculus/vocabulary.hpp"

namespace smcirc {

namespace {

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
  Symbols atoms = read_atoms(spelled(option), text, theory.ranges_are_guarded, theory.files, run);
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

/// The answer would be that it is false, and the reason is no fact about the fluent or the event.
void warn_of_time(Symbol atom, CalculusRole role, const Subject& subject) {
  const bool is_known = role != CalculusRole::None ||
                        calculus_signature(subject.theory).contains({atom.name(), atom.arguments().size()});
  if (!is_known) return;
  const Symbol time = atom.arguments()[atom.arguments().size() == 3 ? 2 : 1];
  const std::vector<Instant> times = timepoints_of(subject.theory, subject.ground);
  const SourceFile& file = *subject.theory.files.back();
  const Location where =
      narrowed_to({&file, 0, static_cast<std::uint32_t>(file.text.size())}, to_string(time));
  if (!time.is_integer() || !std::ranges::binary_search(times, time.number()))
    subject.context.run.warn("sort", where, no_timepoint_text(time));
  else if (role == CalculusRole::Happens && time.number() == times.back())
    subject.context.run.warn("sort", where, no_step_text(time));
}

/// Blanks out a `not`, `!` or `¬` in front, so that places stay as they are.
bool take_negation(std::string& text) {
  const std::size_t start = std::min(text.find_first_not_of(" \t"), text.size());
  for (const std::string_view sign : {"not ", "!", "¬"})
    if (std::string_view(text).substr(start).starts_with(sign)) {
      text.replace(start, sign.size(), sign == "not " ? "    " : " ");
      return true;
    }
  return false;
}

}  // namespace

Asked::Asked(const ExplainOptions& options, Theory& theory, Run& run) {
  if (options.model) listed = known_atoms("--model", *options.model, theory, run);
  if (!options.why) return;
  std::string text = *options.why;
  is_negated = take_negation(text);
  const Symbols atoms = known_atoms("--why", text, theory, run);
  if (atoms.size() != 1) fail({}, spelled("--why takes one atom"));
  why = atoms[0];
  // Like a goal, the question brings its own constants. A given model is one over the theory's.
  for (const Symbol argument : listed ? std::span<const Symbol>() : why->arguments())
    if (argument.kind() == Symbol::Kind::Constant) theory.universe.push_back(Term::value(argument));
}

void Asked::check_sorts(const Subject& subject) const {
  const CalculusRole role =
      why ? role_in_calculus(subject.theory, {why->name(), why->arguments().size()}) : CalculusRole::None;
  if (!why) return;
  warn_of_time(*why, role, subject);
  if (role == CalculusRole::None || subject.theory.time_range) return;
  const bool has_event = role != CalculusRole::HoldsAt && role != CalculusRole::ReleasedAt &&
                         role != CalculusRole::Trajectory && role != CalculusRole::AntiTrajectory;
  for (std::size_t i = 0; i < (why->arguments().size() == 3 ? 2U : 1U); ++i) {
    const std::string sort = has_event && i == 0 ? "event" : "fluent";
    const Symbol term = why->arguments()[i];
    if (!subject.ground.value_of(Name(sort), {&term, 1}).is_false()) continue;
    std::vector<std::string> declared;
    const auto table = subject.ground.tables.find({Name(sort), 1});
    for (Table::Row row = 0; table != subject.ground.tables.end() && row < table->second.size(); ++row)
      declared.push_back(to_string(table->second.row(row)[0]));
    const SourceFile& file = *subject.theory.files.back();
    fail(narrowed_to({&file, 0, static_cast<std::uint32_t>(file.text.size())},
                     term.is_integer() ? to_string(term) : term.name().text()),
         to_string(term) + " is not declared as " + (sort == "event" ? "an " : "a ") + sort +
             suggestion(to_string(term), declared));
  }
}

}  // namespace smcirc
