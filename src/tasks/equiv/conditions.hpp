// The side conditions that a verdict of equivalence rests on. Each has one place where it is asked, and there
// a comment says why it is enough.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>

#include "language/logic/location.hpp"

namespace smcirc {

enum class Condition : std::uint8_t {
  // account.cpp
  KnownDirectives,
  OnlyBase,
  SameProjection,
  ShowsRangeAsRules,
  ObservedAreInTheory,
  InstanceAloneCompletes,
  SameClosed,
  SameRoleForNewPredicates,
  InputsAreAtoms,
  ClosedHeadsKeepRanges,
  OperatorsBuildNoTerms,
  ExternalsIgnoreUniverse,
  // counterexample/search.cpp
  UniverseIsIdle,
  // strong_pair.cpp
  SameRoles,
  // steps/reading.cpp
  StableSemantics,
  OneBlock,
  FirstOrderForm,
  AggregatesInBodies,
  SafeForAllValues,
  // steps/universe.cpp
  SameWrittenTerms,
  SameClosedTerms,
  UniverseOfClosedIsWhole,
  PlaceholdersWriteAsValues,
  ChoicesAmongWrittenTerms,
  WitnessesWithoutSpecification,
  NoBuiltTerms,
  ContextWritesItsTerms,
  // steps/finiteness.cpp
  GuardedAssumptions,
  AssumptionsEnd,
  // steps/shifting.cpp
  NoHeadCycle,
  // steps/determined.cpp
  NoChoice,
  MonotoneRecursion,
  // steps/unfolding.cpp
  NotRecursiveItself,
  MonotonePlaces,
  // steps/stability.cpp
  SourceIsProgram,
  NoRuleOfItsOwn,
  Tight,
  // steps/local_tightness.cpp
  PlainRecursion,
  LevelsMove
};

constexpr Condition last_condition = Condition::LevelsMove;

/// The message says which condition fails, and where.
class FailedCondition : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// What it means that the condition fails, for the statement at that place and the thing of that name.
std::string failure_of(Condition condition, const Location& where = {}, const std::string& subject = {});

class Conditions {
 public:
  Conditions() = default;
  /// For the test that removes each condition in turn, and must then get a wrong verdict.
  explicit Conditions(Condition waived) : waived_(waived) {}

  [[nodiscard]] bool met(Condition condition, bool holds) const { return holds || waived_ == condition; }

  void require(Condition condition, bool holds, const Location& where = {},
               const std::string& subject = {}) const {
    if (!met(condition, holds)) throw FailedCondition(failure_of(condition, where, subject));
  }

 private:
  std::optional<Condition> waived_;
};

}  // namespace smcirc
