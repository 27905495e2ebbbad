// Each step is a classical equivalence:
//
//   ∃u (G ∧ (u ↔ H)) is G(H), if H has no bound atom.         ∃u G is G(true), if G is monotone in u.
//   ∃u v (G(u) ∧ H(v)) is ∃u G ∧ ∃v H.                        ∃u (G ∨ H) is ∃u G ∨ ∃u H.
//   ∃u G is G(false) ∨ G(true).
//
// The side conditions, each of which has a case in tests/library/search/side_conditions.cpp:
//
//   bound only        Only a bound atom gets a value, and never a parameter.
//   two parts         Each half of a definition is a clause of u and H, and nothing more.
//   both halves       There is u → H, and also H → u.
//   closed body       H has no bound atom, as all values are put in at once.
//   first definition  Only the definition that gives u its value is dropped. Any other is a condition.
//   one sign          A monotone atom has one sign. A negation and an antecedent turn the sign over, and the
//                     parts of a parity and of an application have both.
//   disjoint          Conjuncts are split only where they share no bound atom.
//   stays bound       What is too large to expand keeps its quantifier.
#include "engine/search/shortcuts.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "engine/ground/atom_collector.hpp"
#include "engine/search/junction.hpp"
#include "engine/semantics/second_order.hpp"

namespace smcirc {
namespace {

/// A quantifier is expanded up to this many atoms, if that gives no more than so many nodes. On four
/// bundled claims at 5 atoms and 8 rules, 10 atoms and 5,000,000 nodes changed the time by less than a third.
constexpr std::size_t most_expanded_atoms = 8;
constexpr double largest_expansion = 200'000;
/// Each round rebuilds the matrix. This bounds that work, and no answer depends on it.
constexpr int most_rounds = 8;

/// With `p` for `not not p`.
Ref plain(Ref f) { return f.negations() == 2 ? f.core() : f; }

class Eliminator {
 public:
  Eliminator(Graph& graph, const Abstraction& own, Run& run)
      : graph_(graph),
        collector_(graph),
        run_(run),
        bound_(own.bound.begin(), own.bound.end()),
        likenesses_(own.likenesses.begin(), own.likenesses.end()) {}

  Ref eliminated(Ref matrix) {
    Ref f = substituted(graph_, matrix, {});
    for (int round = 0; round < most_rounds; ++round) {
      Refs parts = operands(f, true);
      AtomValues values = defined_atoms(parts);
      if (values.empty()) values = monotone_atoms(f);
      if (values.empty()) break;
      f = substituted(graph_, graph_.all_of(parts), values);
    }
    Refs parts;
    for (const Ref component : components(operands(f, true))) parts.push_back(by_cases(component));
    return graph_.all_of(parts);
  }

 private:
  Refs operands(Ref f, bool conjunctive) {
    Refs parts;
    std::unordered_set<Ref> seen;
    for (Refs open{f}; !open.empty();) {
      const Ref next = plain(open.back());
      open.pop_back();
      if (!seen.insert(next).second) continue;
      const std::optional<Junction> junction = as_junction(graph_, next);
      if (junction && junction->conjunctive == conjunctive)
        open.insert(open.end(), junction->parts.begin(), junction->parts.end());
      else
        parts.push_back(next);
    }
    return parts;
  }

  [[nodiscard]] bool is_bound(Ref literal) const {
    return literal.on_atom() && bound_.contains(literal.index());
  }

  Atoms bound_atoms(Ref f) {
    run_.poll();
    Atoms atoms = collector_.atoms_of(f);
    std::erase_if(atoms, [&](AtomId atom) { return !bound_.contains(atom); });
    return atoms;
  }

  /// Removes the conjuncts that define them. A bound such as u → p is noted as a likeness.
  AtomValues defined_atoms(Refs& conjuncts) {
    AtomValues values;
    std::map<std::pair<Ref, Ref>, Ref> clauses;  // A bound literal or a formula without bound atoms.
    std::unordered_set<Ref> defining;
    for (const Ref conjunct : conjuncts) {
      if (is_bound(conjunct)) values.emplace(conjunct.index(), Ref::constant(!conjunct.flipped()));
      const std::optional<Junction> clause = as_junction(graph_, conjunct);
      const bool two_parts = clause && clause->parts.size() == 2;
      if (!two_parts) continue;
      const bool first = is_bound(clause->parts[0]);
      const Ref literal = plain(clause->parts[first ? 0 : 1]);
      const Ref other = plain(clause->parts[first ? 1 : 0]);
      if (!is_bound(literal)) continue;
      const bool closed_body = bound_atoms(other).empty();
      if (!closed_body) continue;
      const Ref value = literal.flipped() ? other : plain(!other);
      if (other.on_atom()) likenesses_.emplace(literal.index(), value);
      clauses.emplace(std::pair(literal, other), conjunct);
      const auto converse = clauses.find({plain(!literal), plain(!other)});
      const bool both_halves = converse != clauses.end();
      if (!both_halves) continue;
      const bool first_definition = values.emplace(literal.index(), value).second;
      if (first_definition) defining.insert({conjunct, converse->second});
    }
    std::erase_if(conjuncts, [&](Ref conjunct) { return defining.contains(conjunct); });
    return values;
  }

  AtomValues monotone_atoms(Ref f) {
    std::unordered_set<Ref> seen;
    Refs literals;
    for (Refs open{f}; !open.empty();) {
      run_.poll();
      const Ref next = plain(open.back());
      open.pop_back();
      if (next.is_constant() || !seen.insert(next).second) continue;
      if (is_bound(next)) literals.push_back(next);
      if (next.on_atom()) continue;
      const Graph::Node node = graph_.node(next);
      for (std::size_t i = 0; i < node.parts.size(); ++i) {
        const bool flips = next.flipped() != (node.kind == Graph::Kind::Implies && i == 0);
        open.push_back(flips ? !node.parts[i] : node.parts[i]);
        if (node.kind == Graph::Kind::Xor || node.kind == Graph::Kind::Application)
          open.push_back(!open.back());
      }
    }
    AtomValues values;
    for (const Ref literal : literals) {
      const bool one_sign = !seen.contains(plain(!literal));
      if (one_sign) values.emplace(literal.index(), Ref::constant(!literal.flipped()));
    }
    return values;
  }

  /// The conjunctions of the groups of conjuncts that share no bound atom.
  Refs components(const Refs& conjuncts) {
    std::unordered_map<AtomId, std::uint32_t> first_with;
    std::vector<Edge> edges;
    for (std::uint32_t i = 0; i < conjuncts.size(); ++i)
      for (const AtomId atom : bound_atoms(conjuncts[i])) {
        const std::uint32_t first = first_with.emplace(atom, i).first->second;
        edges.insert(edges.end(), {{i, first}, {first, i}});
      }
    const Components connected(conjuncts.size(), edges);
    std::vector<Refs> groups(connected.cyclic.size());
    for (std::uint32_t i = 0; i < conjuncts.size(); ++i) groups[connected.of[i]].push_back(conjuncts[i]);
    Refs all;
    for (Refs& group : groups) all.push_back(graph_.all_of(group));
    return all;
  }

  /// The nodes that the formula would have with all its quantifiers expanded.
  double expanded_size(Ref f) {
    double size = 0;
    std::unordered_set<Ref> seen;
    for (Refs open{f}; !open.empty() && size <= largest_expansion;) {
      const Ref next = open.back();
      open.pop_back();
      ++size;
      if (next.on_atom() || next.is_constant() || !seen.insert(next.core()).second) continue;
      const Graph::Node node = graph_.node(next);
      open.insert(open.end(), node.parts.begin(), node.parts.end());
      if (node.kind != Graph::Kind::Application) continue;
      if (!sizes_.contains(node.detail)) {
        const Abstraction& inner = graph_.abstraction(node.detail);
        const double own = is_operator(inner.binder)
                               ? expanded_size(definition_of_operator(graph_, node.detail))
                               : std::ldexp(expanded_size(inner.matrix),
                                            static_cast<int>(std::min<std::size_t>(inner.bound.size(), 64)));
        sizes_[node.detail] = own;
      }
      size += sizes_[node.detail];
    }
    return size;
  }

  std::optional<Ref> expanded(Ref f) {
    const Atoms atoms = bound_atoms(f);
    if (atoms.empty()) return f;
    if (atoms.size() > most_expanded_atoms ||
        std::ldexp(expanded_size(f), static_cast<int>(atoms.size())) > largest_expansion)
      return std::nullopt;
    for (const AtomId atom : atoms) {
      run_.check();
      const Ref without = substituted(graph_, f, {{atom, Ref::constant(false)}});
      f = graph_.either(without, substituted(graph_, f, {{atom, Ref::constant(true)}}));
    }
    return f;
  }

  /// The disjuncts that are too large to expand stay under one quantifier.
  Ref by_cases(Ref f) {
    Refs cases;
    Refs large;
    for (const Ref disjunct : operands(f, false)) {
      const std::optional<Ref> small = expanded(disjunct);
      (small ? cases : large).push_back(small.value_or(disjunct));
    }
    const Ref matrix = graph_.any_of(large);
    const Atoms atoms = bound_atoms(matrix);
    std::vector<std::pair<AtomId, Ref>> likenesses;
    for (const AtomId atom : atoms)
      if (likenesses_.contains(atom)) likenesses.emplace_back(atom, likenesses_.at(atom));
    cases.push_back(some_values(graph_, collector_, atoms, matrix, std::move(likenesses)));
    if (!atoms.empty()) graph_.abstraction(graph_.node(cases.back()).detail).is_simplest = true;
    return graph_.any_of(cases);
  }

  Graph& graph_;
  AtomCollector collector_;
  Run& run_;
  std::unordered_set<AtomId> bound_;
  std::map<AtomId, Ref> likenesses_;
  std::unordered_map<std::uint32_t, double> sizes_;
};

}  // namespace

std::optional<Ref> with_fewer_quantified_atoms(Graph& graph, std::uint32_t abstraction, Run& run) {
  Abstraction& own = graph.abstraction(abstraction);
  if (!own.is_simplest && !own.simpler) own.simpler = Eliminator(graph, own, run).eliminated(own.matrix);
  return own.simpler;
}

}  // namespace smcirc
