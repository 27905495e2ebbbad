#include "event_calculus/vocabulary.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "logic/dependencies.hpp"
#include "logic/print.hpp"
#include "logic/text.hpp"

namespace smcirc {

namespace {

struct Spelling {
  CalculusRole role;
  const char* name;
  const char* sorts;  ///< Of the arguments: fluent, event or time.
};

constexpr std::array<Spelling, 8> spellings{{{CalculusRole::HoldsAt, "holdsAt", "ft"},
                                             {CalculusRole::ReleasedAt, "releasedAt", "ft"},
                                             {CalculusRole::Happens, "happens", "et"},
                                             {CalculusRole::Initiates, "initiates", "eft"},
                                             {CalculusRole::Terminates, "terminates", "eft"},
                                             {CalculusRole::Releases, "releases", "eft"},
                                             {CalculusRole::Trajectory, "trajectory", "ftft"},
                                             {CalculusRole::AntiTrajectory, "antiTrajectory", "ftft"}}};

Predicate spelled(const Spelling& spelling, bool in_dec_file) {
  std::string name = spelling.name;
  if (in_dec_file) name[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(name[0])));
  return {Name(name), std::string_view(spelling.sorts).size()};
}

bool may_be_instance(const Term& term, const Term& pattern) {
  const auto is_rigid = [](const Term& t) { return t.is_value() || t.kind == Term::Kind::Function; };
  if (!is_rigid(term) || !is_rigid(pattern)) return true;
  if (term.is_value() && pattern.is_value()) return term == pattern;
  const std::optional<Formula> left = as_atom(term);
  const std::optional<Formula> right = as_atom(pattern);
  if (!left || !right) return !left && !right;
  return left->name == right->name && std::ranges::equal(left->terms, right->terms, may_be_instance);
}

}  // namespace

bool uses_calculus(const Theory& theory) {
  return theory.time_range || std::ranges::any_of(theory.files, [](const auto& file) {
           return file->bundled && file->name.find("ec-sorts") != std::string::npos;
         });
}

Predicate predicate_in_calculus(const Theory& theory, CalculusRole role) {
  return spelled(*std::ranges::find(spellings, role, &Spelling::role), theory.time_range.has_value());
}

CalculusRole role_in_calculus(const Theory& theory, const Predicate& predicate) {
  for (const Spelling& spelling : spellings)
    if (spelled(spelling, theory.time_range.has_value()) == predicate && uses_calculus(theory))
      return spelling.role;
  return CalculusRole::None;
}

void warn_of_undeclared(const Theory& theory, Run& run) {
  if (theory.time_range || !run.wants_warnings() || !uses_calculus(theory)) return;
  std::map<char, Terms> declared;
  for_each_statement(theory, [&](const Statement& statement) {
    visit_occurrences(statement.formula, [&](const Formula& a, const Occurrence& occurrence) {
      if (occurrence.strictly_positive() && a.terms.size() == 1 &&
          (a.name.text() == "fluent" || a.name.text() == "event"))
        declared[a.name.text()[0]].push_back(a.terms[0]);
    });
  });
  const auto check = [&](const Term& term, char sort, const Location& where) {
    if (sort == 't' || term.is_variable() || std::ranges::any_of(declared[sort], [&](const Term& pattern) {
          return may_be_instance(term, pattern);
        }))
      return;
    std::vector<std::string> known;
    for (const Term& pattern : declared[sort]) known.push_back(to_string(pattern));
    const std::string text = to_string(term);
    const std::string name = text.substr(0, text.find('('));
    std::string hint = suggestion(text, known);
    for (std::string& one : known) one = one.substr(0, one.find('('));
    if (hint.empty() && std::ranges::count(known, name) == 0) hint = suggestion(name, known);
    run.warn("sort", narrowed_to(where, name),
             text + " is not declared as " + (sort == 'f' ? "a fluent" : "an event") + hint);
  };
  for_each_statement(theory, [&](const Statement& statement) {
    if (statement.where.file == nullptr || statement.where.file->bundled) return;
    visit(statement.formula, [&](const Formula& f) {
      for (const Spelling& spelling : spellings)
        if (f.is(Connective::Atom) && f.name.text() == spelling.name &&
            f.terms.size() == std::string_view(spelling.sorts).size())
          for (std::size_t i = 0; i < f.terms.size(); ++i)
            check(f.terms[i], spelling.sorts[i], statement.where);
    });
  });
}

}  // namespace smcirc
