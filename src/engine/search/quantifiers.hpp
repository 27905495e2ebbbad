// The CEGAR loop, made recursive. A formula ¬∃u G(u) is a literal that the clauses know nothing of. Where a
// model of the clauses relies on it, a solver one level down looks for a u, by this same loop. If there is
// one, the instance ¬G(u) joins the clauses, and its own quantifiers are treated likewise.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "engine/search/encoder.hpp"
#include "engine/search/solver.hpp"

namespace smcirc {

class Quantifiers : Pinned {
 public:
  Quantifiers(Graph& graph, const SearchContext& context);
  ~Quantifiers();

  /// Whether what the encoder has given the solver has a model, second-order formulas included. Throws
  /// `Undecided`.
  bool solve(Solver& solver, Encoder& encoder, std::span<const Literal> assumptions);

  /// If the abstraction is true of these arguments, values for the atoms that it binds.
  std::optional<std::vector<bool>> witness(std::uint32_t abstraction, const std::vector<bool>& arguments);

 private:
  struct Level;

  Refs instances(const Graph::Node& application, const std::vector<bool>& arguments,
                 const std::vector<bool>& witness);

  Graph& graph_;
  SearchContext context_;
  std::map<std::uint32_t, std::unique_ptr<Level>> levels_;
};

}  // namespace smcirc
