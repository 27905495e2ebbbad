#include "language/read/native/slipped_variables.hpp"

#include <algorithm>
#include <map>

namespace smcirc {
namespace {

bool binds(const WrittenQuantifier& quantifier, Name variable) {
  return std::ranges::count(quantifier.variables, variable) > 0;
}

/// Brackets show that the writer knew where it ends.
bool has_brackets(const Cursor& in, const WrittenQuantifier& quantifier) {
  return in.token(quantifier.body).is("(") ||
         (quantifier.begin > 0 && in.token(quantifier.begin - 1).is("(") &&
          in.after_group(quantifier.begin - 1) == quantifier.end + 1) ||
         (in.token(quantifier.end - 1).is(")") && in.token(quantifier.body).kind != Token::Kind::Identifier);
}

}  // namespace

void warn_of_slipped_variables(const Cursor& in, std::size_t start,
                               const std::vector<WrittenQuantifier>& quantifiers) {
  if (quantifiers.empty() || in.file().bundled || !in.run().wants_warnings()) return;
  std::multimap<std::size_t, const WrittenQuantifier*> by_begin;
  for (const WrittenQuantifier& quantifier : quantifiers) by_begin.emplace(quantifier.begin, &quantifier);
  std::vector<const WrittenQuantifier*> open;
  std::map<Name, const WrittenQuantifier*> ended;
  std::set<Name> free;
  // A set has variables of its own, and an operator's formula is checked apart.
  const auto next = [&](std::size_t i) {
    if (in.token(i).is("#sm") || in.token(i).is("#circ")) return in.after_group(i + 1);
    return in.token(i).is("{") ? in.after_group(i) : i + 1;
  };
  for (std::size_t i = start; i < in.position(); i = next(i)) {
    for (; !open.empty() && open.back()->end <= i; open.pop_back())
      for (const Name variable : open.back()->variables) ended[variable] = open.back();
    if (const auto begun = by_begin.find(i); begun != by_begin.end()) open.push_back(begun->second);
    if (in.token(i).kind != Token::Kind::Variable) continue;
    const Name variable(in.token(i).text);
    if (std::ranges::any_of(open, [&](const WrittenQuantifier* around) { return binds(*around, variable); }))
      continue;
    const bool is_first = free.insert(variable).second;
    const auto earlier = ended.extract(variable);
    if (!earlier.empty() && (is_first || !has_brackets(in, *earlier.mapped())))
      in.run().warn("scope", in.where(in.token(i)),
                    "this " + variable.text() +
                        " is outside the quantifier before it, and so is free: a quantifier "
                        "takes only the next atom, negation or formula in brackets");
  }
}

}  // namespace smcirc
