// The reference engine: every subset of the atoms, tested against each definition.
#pragma once

#include "reference/instance.hpp"

namespace smcirc::reference {

class Reference {
 public:
  /// Unless `whole_base`, atoms that no rule can derive may be left out of a large base.
  Reference(const Theory& theory, Run& run, bool whole_base = false);

  /// Stops and returns false when the visitor does.
  bool for_each_model(FunctionRef<bool(const Interpretation&)> visit);
  /// The classical models, whatever the blocks say.
  bool for_each_candidate(FunctionRef<bool(const Interpretation&)> visit);

  [[nodiscard]] const Instance& instance() const { return instance_; }
  /// Sorted.
  [[nodiscard]] Symbols atoms_of(const Interpretation& model) const;
  /// Whether a classical model of the block meets the block's semantics.
  bool accepts(const InstanceBlock& block, const Interpretation& model);

 private:
  Run& run_;
  Instance instance_;
  std::vector<std::size_t> stratum_of_;
};

}  // namespace smcirc::reference
