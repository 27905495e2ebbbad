#include "claims/shrinking.hpp"

#include <algorithm>

namespace smcirc {
namespace {

/// The formulas that are `f` with one piece removed.
Formulas smaller_formulas(const Formula& f) {
  Formulas results;
  const bool parts_are_formulas = !f.is_set_atom() && !f.is(Connective::SetIntroduction) &&
                                  !f.is(Connective::Set) && !f.is(Connective::Element);
  if (parts_are_formulas) results = f.parts;
  if (f.is(Connective::Implies) && !f.consequent().is(Connective::False))
    results.push_back(implication(f.antecedent(), truth(false)));
  if (f.is(Connective::SetIntroduction)) return results;
  for (std::size_t i = 0; i < f.parts.size(); ++i) {
    if (f.parts.size() > (f.is(Connective::Set) ? 1 : 2)) {
      Formulas& rest = results.emplace_back(f).parts;
      rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(i));
    }
    for (Formula& part : smaller_formulas(f.parts[i])) results.emplace_back(f).parts[i] = std::move(part);
  }
  return results;
}

template <class Item>
bool drop_one(Theory& theory, std::vector<Item>& items, FunctionRef<bool(const Theory&)> still_fails) {
  for (auto i = std::ssize(items) - 1; i >= 0; --i) {
    Item removed = std::move(items[static_cast<std::size_t>(i)]);
    items.erase(items.begin() + i);
    if (still_fails(theory)) return true;
    items.insert(items.begin() + i, std::move(removed));
  }
  return false;
}

bool simplify_one(Theory& theory, Statement& statement, FunctionRef<bool(const Theory&)> still_fails) {
  for (Formula& smaller : smaller_formulas(statement.formula)) {
    std::swap(statement.formula, smaller);
    if (still_fails(theory)) return true;
    std::swap(statement.formula, smaller);
  }
  return false;
}

}  // namespace

Theory shrunk(Theory theory, FunctionRef<bool(const Theory&)> still_fails) {
  // The universe is declared, so that a statement does not stay just for a constant in it.
  theory.universe = written_terms(theory);
  const auto step = [&] {
    return std::ranges::any_of(theory.blocks, [&](Block& block) {
      return drop_one(theory, block.statements, still_fails) ||
             std::ranges::any_of(block.statements, [&](Statement& statement) {
               return simplify_one(theory, statement, still_fails);
             });
    });
  };
  for (bool changed = true; changed;) changed = step() || drop_one(theory, theory.universe, still_fails);
  return theory;
}

}  // namespace smcirc
