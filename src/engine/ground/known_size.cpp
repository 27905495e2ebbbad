#include "engine/ground/stages.hpp"

#include <algorithm>

namespace smcirc {
namespace {

bool has_plainly(const Patterns& terms, Slot slot) {
  return std::ranges::any_of(terms, [&](const Pattern& term) {
    return term.kind == Term::Kind::Variable
               ? term.slot == slot
               : term.kind == Term::Kind::Function && has_plainly(term.arguments, slot);
  });
}

bool always_has_value(const Patterns& terms) {
  return std::ranges::all_of(terms, [](const Pattern& term) {
    return term.kind != Term::Kind::Operation && always_has_value(term.arguments);
  });
}

std::uint64_t width_of(const Pattern& low, const Pattern& high) {
  const auto is_integer = [](const Pattern& end) {
    return end.kind == Term::Kind::Value && end.value.is_integer();
  };
  if (!is_integer(low) || !is_integer(high) || low.value > high.value) return 0;
  const auto apart =
      static_cast<std::uint64_t>(high.value.number()) - static_cast<std::uint64_t>(low.value.number());
  return std::max(apart, apart + 1);
}

std::uint64_t rows_of(const Table& table) {
  std::uint64_t rows = 0;
  for (Table::Row row = 0; row < table.size(); ++row) rows += table.truth(row) == Truth::False ? 0U : 1U;
  return rows;
}

}  // namespace

std::size_t known_size(Compiled& scope, const Patterns& terms, std::size_t most) {
  Guards& guards = scope.scope->guards;
  if (!scope.scope->surrounding.empty() || guards.size() != scope.conditions().size() ||
      !std::ranges::all_of(scope.conditions(), &Compiled::joined) || !always_has_value(terms))
    return 0;
  Slots seen;
  Slots shown;  // Those that the terms determine.
  const auto slot_of = [](const Pattern& term) {
    return term.kind == Term::Kind::Variable ? std::optional(term.slot) : std::nullopt;
  };
  const auto is_seen = [&](Slot slot) { return std::ranges::count(seen, slot) > 0; };
  for (const Guard& guard : guards) {
    if (guard.kind == Guard::Kind::Comparison) continue;
    if (guard.kind != Guard::Kind::Atom && guard.kind != Guard::Kind::Interval) return 0;
    for (const Pattern& term :
         std::span(guard.terms).first(guard.kind == Guard::Kind::Atom ? guard.terms.size() : 1)) {
      if (!slot_of(term) || is_seen(term.slot)) return 0;
      seen.push_back(term.slot);
      if (has_plainly(terms, term.slot)) shown.push_back(term.slot);
    }
  }
  const std::size_t factors = seen.size();
  for (const Guard& guard : guards) {  // `X = 1..9` has become `I = 1..9, X = I`.
    if (guard.kind != Guard::Kind::Comparison) continue;
    const std::optional<Slot> alias = slot_of(guard.terms[0]);
    const std::optional<Slot> value = slot_of(guard.terms[1]);
    if (guard.relation != Relation::Equal || !alias || !value || is_seen(*alias) || !is_seen(*value))
      return 0;
    seen.push_back(*alias);
    if (has_plainly(terms, *alias)) shown.push_back(*value);
  }
  if (!std::ranges::all_of(std::span(seen).first(factors),
                           [&](Slot slot) { return std::ranges::count(shown, slot) > 0; }))
    return 0;
  std::uint64_t product = 1;
  for (const Guard& guard : guards) {
    if (guard.kind == Guard::Kind::Comparison) continue;
    const std::uint64_t factor = guard.kind == Guard::Kind::Atom ? rows_of(*guard.node->table)
                                                                 : width_of(guard.terms[1], guard.terms[2]);
    product = std::min<std::uint64_t>(product * std::min<std::uint64_t>(factor, most + 1), most + 1);
  }
  return product;
}

}  // namespace smcirc
