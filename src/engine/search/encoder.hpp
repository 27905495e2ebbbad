// Classical formulas to clauses. A node gets only the half of its definition that its uses need.
#pragma once

#include <array>
#include <optional>
#include <unordered_map>

#include "engine/ground/graph.hpp"
#include "engine/sat/clause_sink.hpp"
#include "engine/search/junction.hpp"
#include "language/logic/run.hpp"

namespace smcirc {

class Encoder {
 public:
  /// A `sparse` encoder uses a small part of the graph, and keeps no table of the graph's size.
  Encoder(Graph& graph, ClauseSink& sink, Run& run, bool sparse = false)
      : graph_(graph), sink_(sink), run_(run), sparse_(sparse) {}

  void require(Ref f) { require_any({&f, 1}); }
  void require_any(std::span<const Ref> disjuncts);
  /// A literal that implies the formula.
  Literal implying(Ref f);
  /// A literal that is equivalent to the formula.
  Literal equivalent(Ref f);

  /// The atoms that have a variable, with it.
  [[nodiscard]] const std::vector<std::pair<AtomId, Literal>>& atoms() const { return atoms_; }
  /// Whether the atom is known to be true, or for a negated atom false, in every model.
  [[nodiscard]] bool is_forced(Ref literal);

  /// A literal that stands for ¬∃u G(u), and that the clauses do not yet tie to it.
  struct Denial {
    Ref application;
    Literal literal;
    Literals arguments;  ///< Each is equivalent to that part of the application.
  };
  /// A model of the clauses is one of the formulas only if those whose literals are true are right.
  [[nodiscard]] const std::vector<Denial>& denials() const { return denials_; }
  /// The denial implies the formula, which must follow from ¬∃u G(u).
  void add_instance(Literal denial, Ref instance);

  bool eliminates_quantifiers = false;  ///< Where that is cheap.

 private:
  struct Entry {
    Literal literal;
    bool has_literal = false;
    std::array<bool, 2>
        defined{};  // That the literal implies the node; that its complement implies the complement.
    bool spliced = false;
  };

  Entry& entry(Ref f);
  Ref unwrapped(Ref f);

  Literal literal_for(Ref f);
  void add_clause(Literals literals, Refs open);
  bool add_pairwise(Literals& literals, Ref f);
  void define_threshold(Ref f, Literal off);
  void define_application(Ref f, Literal off);
  void define(Ref f);
  void finish();

  Graph& graph_;
  ClauseSink& sink_;
  Run& run_;
  bool sparse_;
  std::vector<Entry> atom_entries_;
  std::vector<Entry> node_entries_;
  std::unordered_map<Ref, Entry> sparse_entries_;
  std::vector<std::pair<AtomId, Literal>> atoms_;
  std::vector<std::pair<Literals, Ref>> pending_;  // Clauses that still hold one formula.
  Refs undefined_;
  std::vector<Denial> denials_;
  Literals clause_;
};

}  // namespace smcirc
