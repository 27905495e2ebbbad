// Ground second-order formulas, with their quantifiers pulled to the front.
#pragma once

#include <map>

#include "engine/ground/graph.hpp"
#include "language/logic/run.hpp"

namespace smcirc {

class PrenexWriter {
 public:
  PrenexWriter(Graph& graph, Run& run) : graph_(graph), run_(run) {}

  /// A formula without applications that, under the quantifiers of `levels` from `level` on, is equivalent to
  /// `f`. Its atoms must be bound at that level or further out.
  Ref matrix_of(Ref f, std::size_t level);

  /// The atoms of each block of quantifiers, outermost first. The even ones are existential.
  std::vector<Atoms> levels;

 private:
  Ref rewritten(Ref f, std::size_t level);
  bool is_first_order(Ref f);

  Graph& graph_;
  Run& run_;
  std::map<std::pair<Ref, std::size_t>, Ref> known_;
  std::map<Ref, bool> first_order_;
};

}  // namespace smcirc
