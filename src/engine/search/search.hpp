// The CEGAR loop: find a model of F and of the refinements so far, look for a smaller u, refine, repeat.
#pragma once

#include <deque>

#include "engine/search/quantifiers.hpp"
#include "engine/search/shrinking.hpp"

namespace smcirc {

class Search {
 public:
  /// Searches the conjunction of the blocks, which must outlive it.
  Search(GroundTheory& theory, std::span<const GroundBlock> blocks, const SearchContext& context,
         std::function<void(const std::string&)> trace = {})
      : Search(theory, conjunction_of(theory.graph, blocks, !context.plain), context, std::move(trace)) {}
  Search(GroundTheory& theory, Conjunction conjunction, const SearchContext& context,
         std::function<void(const std::string&)> trace = {});

  /// From now on, only models in which one of these holds classically.
  void require_any(Refs disjuncts);
  void require(Ref f) { require_any({f}); }

  /// Whether there is a model in which the assumptions hold. Throws `Undecided`.
  bool find(std::span<const Ref> assumptions = {});
  /// The same with a limit on the conflicts of each check. None when that is reached.
  std::optional<bool> find_within(std::span<const Ref> assumptions, std::uint32_t conflicts);
  /// After one of those has said no: the positions of some assumptions that no model satisfies together.
  std::vector<std::size_t> core();
  [[nodiscard]] Run& run() const { return candidates_.context.run; }
  /// The last one found.
  [[nodiscard]] Valuation& model() { return model_; }

  /// The formulas by which `exclude_model` tells models apart.
  void distinguish_by(Refs formulas);
  /// From now on, only models that differ from the last one.
  void exclude_model();

  /// Whether it is plain, without searching, that no model is left.
  [[nodiscard]] bool is_exhausted() const { return solver_.failed(); }
  /// Whether propagation alone shows that no model satisfies the formula.
  bool rules_out(Ref f) { return solver_.refutes(encoder_.implying(f)); }
  /// Whether the literal is already known to hold in all models.
  bool is_forced(Ref literal) { return encoder_.is_forced(literal); }

 private:
  void add_block(const GroundBlock& block);
  Literals literals_for(std::span<const Ref> assumptions);
  void add_conditions(const GroundBlock& block);
  bool accept(std::span<const Ref> assumptions);
  void read_candidate();
  void mend_candidate();
  bool satisfies_all_rules();
  bool is_admissible(std::span<const Ref> assumptions);
  void trace_model(const std::string& label);

  Solver solver_;
  Encoder encoder_;
  Candidates candidates_;
  std::shared_ptr<Quantifiers> quantifiers_;
  Valuation model_;
  Conjunction conjunction_;
  std::vector<std::unique_ptr<Refuter>> refuters_;
  std::deque<Shrinker> shrinkers_;
  std::vector<Refs> requirements_;  // Kept only where a shrunk candidate has to be tested against them.
  Refs distinguishing_;
  Literals asked_;  // For the last assumptions.
  bool has_stable_block_ = false;
  bool essence_distinguishes_ = false;
  bool supersets_are_open_ = false;  // Those of the last model are still to be excluded.
};

}  // namespace smcirc
