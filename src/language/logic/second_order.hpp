// Predicate quantifiers, and the operators SM and CIRC as formulas.
//
// To the user an operator binds nothing: p is free in `#circ[F(p); p/1]`. Here it is CIRC[F(u); u] read at
// the value u := {X : p(X)}, so that every binder has predicates of its own, and any set can be the value.
// While the input is being read, u is still called p.
#pragma once

#include <optional>

#include "language/logic/theory.hpp"

namespace smcirc {

/// The level of a varied predicate. Those of minimized ones count from 0, the highest priority.
constexpr std::int64_t varied_level = -1;

/// A name that no input can write. The stem is what it is printed as, where that is free.
Name bound_name(const std::string& stem, const std::string& number);
std::string stem_of(Name bound);

/// `{X1,...,Xn : s1(X1), ..., sn(Xn)}`, or without sorts all tuples over the universe.
Formula range_on(std::size_t arity, const std::vector<Name>& sorts = {});
/// Where the theory lets the predicate be true.
Formula range_in(const Theory& theory, const Predicate& predicate);
/// The sorts of a range that `range_on` has made.
std::vector<Name> sorts_of_range(const Formula& range);
/// Like `extension_of`, with variables that no `#domain` declares.
Formula members_of(const Predicate& predicate);

Formula binding(Name predicate, Formula range);
Formula binding(Name predicate, Formula range, Formula value, std::int64_t level);
Formula second_order(Binder binder, Formulas bindings, Formula matrix);

Predicate predicate_of_binding(const Formula& binding);
inline std::int64_t level_of(const Formula& binding) { return binding.level().symbol.number(); }
/// The lists of an operator, as those of a block without statements.
Block lists_of(const Formula& f);

/// Renames atoms, bindings and set introductions.
void rename_in(Formula& f, const std::map<Predicate, Name>& names);
/// An operator with the predicates that it is read at in place of its own, if its values are just those.
std::optional<Formula> at_own_predicates(const Formula& f);
/// The same second-order formula, in which the outermost binder has names that the input language can write.
Formula as_written(const Formula& f);

bool is_second_order(const Formula& f);
/// A second-order part of `f` that mentions one of the predicates, and that predicate.
std::optional<Predicate> under_binder(const Formula& f, const Predicates& predicates);
/// The place of a statement or an output with a second-order formula.
std::optional<Location> second_order_place(const Theory& theory);
/// Fails at such a place, saying that `what` is for first-order theories.
void require_first_order(const Theory& theory, const std::string& what);

}  // namespace smcirc
