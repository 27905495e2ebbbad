// The instance of a compiled formula under the current binding.
#pragma once

#include "engine/ground/atom_collector.hpp"
#include "engine/ground/join.hpp"

namespace smcirc {

class Instantiator {
 public:
  /// While the possible atoms are being found, formulas are only estimated: true, false, or "maybe".
  enum class Mode : std::uint8_t {
    Exact,  ///< All tables are complete; build the formula.
    Here,   ///< Can it hold at u, the atoms derived so far? Those not derived yet are false.
    There   ///< Can it hold in the model, as under `not`? Atoms that may yet be derived are "maybe".
  };

  explicit Instantiator(Workspace& workspace);

  Ref instance(Compiled& node, Mode mode);
  /// The conjunction of the nodes.
  Ref instance(std::span<Compiled> nodes, Mode mode);
  /// Adds the instances of an element.
  void add_members(Compiled& member, Mode mode, GroundSet& set);
  /// A constant or an atom of the graph.
  Ref atom_at(Table& table, Table::Row row);

  Binding binding;
  Join join;
  /// Under Alog a set atom that is always true still ties the head to the members of its sets.
  bool keeps_true_set_atoms = false;

 private:
  Ref atom(Compiled& node, Mode mode);
  Ref comparison(Compiled& node);
  Ref disjunction(std::span<Compiled> nodes, Mode mode);
  Ref implication(std::span<Compiled> antecedent, Compiled& consequent, Mode mode);
  Ref quantified(Compiled& node, Mode mode);
  Ref set_atom(Compiled& node, Mode mode);
  Ref classical_value(const SetAtom& atom, Mode mode);
  [[nodiscard]] bool stays_true(const Compiled& node, const SetAtom& atom, bool may_grow) const;
  Ref introduction(Compiled& node, Mode mode);
  Ref second_order(Compiled& node);
  void fill_bound_table(Compiled& one);
  Ref operator_at(Compiled& node, Ref matrix, const Refs& values);
  void warn_outside_universe(const Table& table);
  std::shared_ptr<const GroundSet> set(Compiled& node, Mode mode);
  Symbols values_of(Compiled& aggregate);
  /// Pops the stack down to `mark`.
  Ref combine(bool conjunctive, std::size_t mark, Mode mode);

  Workspace& workspace_;
  Graph& graph_;
  Graph scratch_;
  AtomCollector collector_;
  bool has_all_atoms_ = false;
  Refs stack_;
  Symbols arguments_;
};

}  // namespace smcirc
