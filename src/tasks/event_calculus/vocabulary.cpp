#include "tasks/event_calculus/vocabulary.hpp"

#include <algorithm>
#include <array>
#include <cctype>

namespace smcirc {

namespace {

struct Spelling {
  CalculusRole role;
  const char* name;
  std::vector<CalculusSort> sorts;
};

const std::array<Spelling, 8>& spellings() {
  using enum CalculusSort;
  static const std::array<Spelling, 8> all{
      {{CalculusRole::HoldsAt, "holdsAt", {Fluent, Time}},
       {CalculusRole::ReleasedAt, "releasedAt", {Fluent, Time}},
       {CalculusRole::Happens, "happens", {Event, Step}},
       {CalculusRole::Initiates, "initiates", {Event, Fluent, Time}},
       {CalculusRole::Terminates, "terminates", {Event, Fluent, Time}},
       {CalculusRole::Releases, "releases", {Event, Fluent, Time}},
       {CalculusRole::Trajectory, "trajectory", {Fluent, Time, Fluent, Offset}},
       {CalculusRole::AntiTrajectory, "antiTrajectory", {Fluent, Time, Fluent, Offset}}}};
  return all;
}

Predicate spelled(const Spelling& spelling, bool in_dec_file) {
  std::string name = spelling.name;
  if (in_dec_file) name[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(name[0])));
  return {Name(name), spelling.sorts.size()};
}

bool is_bundled_as(const SourceFile& file, std::string_view name) {
  return file.bundled && file.name.find(name) != std::string::npos;
}

bool has_bundled(const Theory& theory, std::string_view name) {
  return std::ranges::any_of(theory.files, [&](const auto& file) { return is_bundled_as(*file, name); });
}

}  // namespace

bool uses_calculus(const Theory& theory) { return theory.time_range || has_bundled(theory, "ec-sorts"); }

bool is_of_sorts_file(const Location& where) {
  return where.file != nullptr && is_bundled_as(*where.file, "ec-sorts");
}

Predicate predicate_in_calculus(const Theory& theory, CalculusRole role) {
  return spelled(*std::ranges::find(spellings(), role, &Spelling::role), theory.time_range.has_value());
}

CalculusRole role_in_calculus(const Theory& theory, const Predicate& predicate) {
  for (const Spelling& spelling : spellings())
    if (spelled(spelling, theory.time_range.has_value()) == predicate && uses_calculus(theory))
      return spelling.role;
  return CalculusRole::None;
}

std::map<Predicate, std::vector<CalculusSort>> calculus_signature(const Theory& theory) {
  std::map<Predicate, std::vector<CalculusSort>> all;
  if (theory.time_range || !uses_calculus(theory)) return all;
  for (const Spelling& spelling : spellings()) all[spelled(spelling, false)] = spelling.sorts;
  if (has_bundled(theory, "dec-causal"))
    for (const char* name : {"started", "stopped", "initiated", "terminated"})
      all[{Name(name), 2}] = {CalculusSort::Fluent, CalculusSort::Time};
  return all;
}

}  // namespace smcirc
