// How a proof's goals and steps are put to the user.
#pragma once

#include "tasks/equiv/steps/stability.hpp"

namespace smcirc {

struct GoalWording {
  std::string stem;  ///< Of its name.
  std::string description;
};

/// `source` is the side that it is to follow from.
GoalWording wording_of(const Entailment& entailment, std::size_t source, const Measure& measure = {});

/// Empty where it is not worth a line.
std::string method_of(const StabilityArgument& argument, const Transfer& transfer, bool is_recursive);
std::string method_of_lemma(const AnnotatedFormula& lemma);

/// What was done before the goals were stated, a line each.
std::vector<std::string> preparation_of(const ProofPair& pair, const std::map<Predicate, Name>& partners);

/// Names the open goals. Empty if there are none.
std::string open_goals_sentence(std::vector<std::string> names);

}  // namespace smcirc
