// Step: a model of the source that satisfies the target's rules is stable on one of the target's components.
#pragma once

#include "tasks/equiv/steps/steps.hpp"

namespace smcirc {

/// It is enough that all its entailments hold.
struct StabilityArgument {
  enum class Method : std::uint8_t { Sharing, Completion, LocalTightness, Induction, Minimality };

  Method method;
  Predicates about;
  std::vector<Entailment> entailments;
  Measure measure;  ///< For local tightness.
};

// Each gives nothing where a condition of its method fails. `lowered` includes the component.
using StabilityArguments = std::vector<StabilityArgument>;
StabilityArguments by_sharing(const Transfer& transfer, const Component& component,
                              const Conditions& conditions);
StabilityArguments by_completion(const Transfer& transfer, const Component& component,
                                 const Conditions& conditions);
StabilityArguments by_local_tightness(const Transfer& transfer, const Component& component,
                                      const Conditions& conditions);
StabilityArguments by_induction(const Transfer& transfer, const Component& component,
                                const Predicates& lowered, const Conditions& conditions);
StabilityArguments by_minimality(const Transfer& transfer, const Predicates& lowered,
                                 const Conditions& conditions);

}  // namespace smcirc
