// The statements of each family of theories, built from decisions.
#pragma once

#include "language/logic/theory.hpp"
#include "tasks/verify/choices.hpp"

namespace smcirc {

enum class FamilyKind : std::uint8_t {
  Sentences,
  SentencesWithExtensional,
  Circumscriptions,
  EventCalculus,
  RasplPrograms,
  RegularPrograms,
  SetPrograms,
  NormalPrograms,
  ChoicePrograms,
  DisjunctivePrograms
};

inline bool has_rules(FamilyKind kind) {
  return kind != FamilyKind::Sentences && kind != FamilyKind::SentencesWithExtensional &&
         kind != FamilyKind::Circumscriptions && kind != FamilyKind::EventCalculus;
}

struct Alphabet {
  std::vector<Predicate> predicates;
  Symbols constants;
};

/// The size of a statement counts its atoms, connectives and quantifiers.
std::size_t largest_statement(FamilyKind kind);

/// What every theory of the family has: its blocks, without roles unless they are fixed, and any axioms.
Theory blank_theory(FamilyKind kind);

/// Random draws often have one statement of the first two shapes among basic ones. Such contexts bring out
/// what a statement can do, as they do in the theorem on strong equivalence.
enum class Shape : std::uint8_t {
  Terse,  ///< A ground rule without a repeated atom, over the two to four atoms that its theory keeps to.

  Any,
  AroundSet,  ///< A ground atom, if one set atom holds. Any shape, where the size or the family does not
              ///< allow that.
  Basic  ///< A ground fact, or of size 2 a ground rule, constraint or choice with one literal in its body.
};

void add_statement(Theory& theory, FamilyKind kind, const Alphabet& alphabet, std::size_t size, Shape shape,
                   Choices& choices);

}  // namespace smcirc
