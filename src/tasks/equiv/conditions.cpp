#include "tasks/equiv/conditions.hpp"

#include "tasks/equiv/citation.hpp"

namespace smcirc {

std::string failure_of(Condition condition, const Location& where, const std::string& subject) {
  const std::string place = citation(where);
  switch (condition) {
    case Condition::KnownDirectives: return "no step accounts for the directive #" + subject + " at " + place;
    case Condition::OnlyBase:
      return "only the base part is compared, and no step accounts for the #program part at " + place;
    case Condition::SameProjection:
      return "the #project at " + place +
             " is not one that both sides have, of compared atoms and without a body";
    case Condition::ShowsRangeAsRules:
      return "in the #show at " + place + ", 'not not' changes what a variable ranges over";
    case Condition::InputsAreAtoms: return "the input " + subject + " is also the name of a #define";
    case Condition::ClosedHeadsKeepRanges:
      return "at " + place + ", a closed atom in a head decides what a variable ranges over";
    case Condition::ObservedAreInTheory:
      return subject + " stands only in " + place + ", and it is not clear whether it is false or free";
    case Condition::InstanceAloneCompletes:
      return "an assumption speaks of " + subject + ", which both the instance and " + place + " define";
    case Condition::SameClosed:
      return subject +
             spelled(" is closed on one side only, so they read a context differently; try --mode uniform");
    case Condition::SameRoleForNewPredicates:
      return "the directive at " + place + " leaves a context's new predicates free on one side only";
    case Condition::OperatorsBuildNoTerms: return place + " has an operator, and its side builds terms";
    case Condition::ExternalsIgnoreUniverse: return "the atoms of " + place + " may depend on the universe";
    case Condition::UniverseIsIdle: return "the search depends on the universe";
    case Condition::SameRoles: return "the sides minimize or vary different predicates";
    case Condition::StableSemantics: return "completion is for sm, and a side is under " + subject;
    case Condition::OneBlock: return "a side has blocks";
    case Condition::FirstOrderForm: return place + " has no first-order form";
    case Condition::AggregatesInBodies: return place + " has an aggregate outside a body";
    case Condition::SafeForAllValues:
      return place + " has a variable whose range depends on the value of a placeholder";
    case Condition::SameWrittenTerms:
      return "both sides range over their universes, and only one of those has " + subject +
             spelled("; --universe adds it to both");
    case Condition::SameClosedTerms:
      return "both sides range over their universes, to which their closed predicates may add different "
             "terms";
    case Condition::UniverseOfClosedIsWhole:
      return place + " ranges over the universe before closed predicates have added their terms to it";
    case Condition::PlaceholdersWriteAsValues:
      return "a side ranges over its universe, and it is not clear whether that has " + subject;
    case Condition::ChoicesAmongWrittenTerms:
      return subject + " can hold of any member of the universe, and the sides build terms outside it";
    case Condition::WitnessesWithoutSpecification:
      return place + " takes a witness from the universe, where a specification has all terms";
    case Condition::NoBuiltTerms: return "the sides build terms outside the universe";
    case Condition::ContextWritesItsTerms: return "a context can build terms outside the universe";
    case Condition::GuardedAssumptions:
    case Condition::AssumptionsEnd: return place + " may call for an infinite input";
    case Condition::NoHeadCycle: return place + " has two heads on one positive cycle";
    case Condition::NoChoice:
      return "the private " + subject + " is chosen in " + place + ", and has no counterpart";
    case Condition::MonotoneRecursion:
      return "the private " + subject + " is recursive through negation or an aggregate in " + place +
             ", and has no counterpart";
    case Condition::NotRecursiveItself:
      return "the private " + subject +
             " is recursive together with other predicates, and has no counterpart";
    case Condition::MonotonePlaces:
      return "the private " + subject +
             " is on a positive cycle, and stands in an aggregate or a condition in " + place;
    case Condition::SourceIsProgram: return "a specification does not say that its models are minimal";
    case Condition::NoRuleOfItsOwn: return "the sides have different rules for " + subject;
    case Condition::Tight: return subject + " is neither tight nor locally tight";
    case Condition::PlainRecursion: return subject + " is recursive through an aggregate or a condition";
    case Condition::LevelsMove: break;
  }
  return subject + " is recursive within one level";
}

}  // namespace smcirc
