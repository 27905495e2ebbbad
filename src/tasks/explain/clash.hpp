// Minimal sets of statements that cannot hold together.
#pragma once

#include <map>

#include "engine/search/search.hpp"
#include "smcirc/explain.hpp"

namespace smcirc {

using Group = std::size_t;
using Groups = std::vector<Group>;

/// Formulas in groups, each of which can be switched off.
class Clash {
 public:
  /// Only models of the blocks count. They must outlive this.
  Clash(GroundTheory& ground, const SearchContext& context, std::span<const GroundBlock> blocks = {});

  Group new_group();
  void add(Group group, Ref f);
  /// It cannot be switched off.
  void require(Ref f);

  bool is_among(const Groups& groups);
  /// After `is_among` has said no.
  Valuation& model() { return search_.model(); }
  /// Of groups that clash, it drops what it can, the earliest first.
  Groups minimal(const Groups& groups);

 private:
  static constexpr Group always = SIZE_MAX;

  void index_atoms();
  void rotate(Group violated, const std::vector<bool>& is_on, std::vector<bool>& is_needed);

  Graph& graph_;
  Search search_;
  bool is_classical_;
  Refs switches_;
  std::vector<std::pair<Group, Ref>> formulas_;
  Adjacency atoms_of_;  // By formula.
  Adjacency formulas_with_;
  Adjacency members_;  // By group.
};

/// A group for each written statement.
class StatementGroups {
 public:
  explicit StatementGroups(Clash& clash) : clash_(clash) {}

  void add(const GroundRule& rule, Ref f);
  /// The user's statements come last, so that a minimal set prefers them to bundled axioms.
  [[nodiscard]] Groups all() const;
  /// In the order of the input. Other groups are passed over.
  [[nodiscard]] std::vector<CitedStatement> cited(const Groups& chosen) const;

 private:
  Clash& clash_;
  std::map<std::pair<const SourceFile*, std::uint32_t>, Group> groups_;
  std::map<Group, const Statement*> statements_;
};

/// Each rule has one more atom in its body. With that false the rule need not hold, but where it happens to,
/// it still gives support. That makes having no model monotone in the rules that are switched on.
struct RelaxedTheory {
  struct Switch {
    GroundRule rule;
    Ref in_force;
  };

  explicit RelaxedTheory(GroundTheory& ground);

  std::vector<GroundBlock> blocks;
  std::vector<Switch> switches;
  Refs conditions;  ///< To be required.
};

bool is_written_by_user(const Statement& statement);
CitedStatement cited_instance(const GroundTheory& ground, const GroundRule& rule);

/// A minimal set of statements that have no classical model in which `given` holds. None when there is a
/// model.
std::optional<std::vector<CitedStatement>> classical_clash(GroundTheory& ground, const Refs& given,
                                                           const SearchContext& context);

/// For a theory without models: a minimal set of statements that has none in the relaxed theory.
std::vector<CitedStatement> semantic_clash(GroundTheory& ground, const SearchContext& context);

}  // namespace smcirc
