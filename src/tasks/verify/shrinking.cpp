#include "tasks/verify/searches.hpp"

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
bool drop_one(std::vector<Item>& items, FunctionRef<bool()> still_fails) {
  for (auto i = std::ssize(items) - 1; i >= 0; --i) {
    Item removed = std::move(items[static_cast<std::size_t>(i)]);
    items.erase(items.begin() + i);
    if (still_fails()) return true;
    items.insert(items.begin() + i, std::move(removed));
  }
  return false;
}

bool simplify_one(Statement& statement, FunctionRef<bool()> still_fails) {
  for (Formula& smaller : smaller_formulas(statement.formula)) {
    std::swap(statement.formula, smaller);
    if (still_fails()) return true;
    std::swap(statement.formula, smaller);
  }
  return false;
}

}  // namespace

Theories shrunk(Theories theories, FunctionRef<bool(const Theories&)> still_fails) {
  const auto fails = [&] { return still_fails(theories); };
  const auto shrink_block = [&](Block& block) {
    return drop_one(block.statements, fails) ||
           std::ranges::any_of(block.statements,
                               [&](Statement& statement) { return simplify_one(statement, fails); });
  };
  // The universe and the signature are declared, so that a statement does not stay just for a name in it.
  for (Theory& theory : theories) theory.universe = written_terms(theory);
  const auto drop_predicate = [&](const Predicate& predicate) {
    Theories without = theories;
    for (Theory& theory : without) {
      theory.declared.erase(predicate);
      if (signature(theory).contains(predicate)) return false;
      for (Block& block : theory.blocks) {
        for (Predicates& level : block.priorities) level.erase(predicate);
        block.varied.erase(predicate);
      }
    }
    if (!still_fails(without)) return false;
    theories = std::move(without);
    return true;
  };
  for (bool changed = true; changed;)
    changed = std::ranges::any_of(theories,
                                  [&](Theory& theory) {
                                    return std::ranges::any_of(theory.blocks, shrink_block) ||
                                           drop_one(theory.universe, fails);
                                  }) ||
              std::ranges::any_of(Predicates(theories[0].declared), drop_predicate);
  return theories;
}

}  // namespace smcirc
