// The questions that `solve` and `query` put to an engine.
#pragma once

#include <memory>

#include "engine/search/context.hpp"
#include "language/logic/run.hpp"
#include "language/logic/theory.hpp"
#include "smcirc/solve.hpp"

namespace smcirc {

/// Ask it one of `list`, `consequences` and `countermodel`, after `optimize` if the theory has costs.
/// Everything may throw `Undecided`.
class ModelFinder : Pinned {
 public:
  /// The model is built only when the callback asks for it. Returns false to stop.
  using Callback = FunctionRef<bool(FunctionRef<Model()> model, const std::vector<std::int64_t>& costs)>;

  virtual ~ModelFinder() = default;

  [[nodiscard]] virtual bool has_costs() const = 0;
  /// Leaves only the models whose costs are lexicographically at most these.
  virtual void bound_costs(const std::vector<std::int64_t>& bound) = 0;
  /// Reports better and better models, and leaves only the optimal ones for the next question.
  /// False when there is no model or the callback stopped it.
  virtual bool optimize(Callback report) = 0;
  /// True when there is no model left.
  virtual bool list(Callback report) = 0;
  /// None when there is no model.
  virtual std::optional<Model> consequences(bool brave) = 0;
  /// A model that falsifies the goal.
  virtual std::optional<Model> countermodel() = 0;
  virtual bool has_model() = 0;
};

/// The theory must outlive the result.
std::unique_ptr<ModelFinder> search_finder(const Theory& theory, const SolveOptions& options, Run& run,
                                           Effort& effort);
std::unique_ptr<ModelFinder> reference_finder(const Theory& theory, const SolveOptions& options, Run& run,
                                              Effort& effort);
std::unique_ptr<ModelFinder> finder_for(const Theory& theory, const SolveOptions& options, Run& run,
                                        Effort& effort);

bool projects_on_shown(const SolveOptions& options, bool has_projected_atoms);
bool wants_timeline(const Theory& theory, const SolveOptions& options);

}  // namespace smcirc
