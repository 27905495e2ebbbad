#include "reference/instance.hpp"

#include <algorithm>

#include "language/logic/dependencies.hpp"
#include "language/logic/restriction.hpp"
#include "language/logic/rule.hpp"

namespace smcirc::reference {
namespace {

constexpr std::size_t most_terms = 400;
constexpr std::size_t most_atoms = 3000;
/// Up to this many atoms, all their subsets are tried.
constexpr std::size_t few_atoms = 12;

bool may_build_terms(const Formula& f) {
  return any_subformula(f, [](const Formula& g) {
    if (g.compares_by_order()) return true;  // As in 3 < X, X < 5.
    return std::ranges::any_of(g.terms, [&](const Term& t) {
      return !t.arguments.empty() || (g.is(Connective::Aggregate) && !t.is_value());
    });
  });
}

/// An existential or an aggregate that can derive atoms of whatever it ranges over.
bool has_free_witness(const Formula& f) {
  if (f.is(Connective::Not) || f.is(Connective::SetIntroduction) || as_head_conditional(f)) return false;
  if (f.is_set_atom() || (f.is(Connective::Exists) && !f.variables.empty())) return true;
  return std::ranges::any_of(f.conclusions(), has_free_witness);
}

class Builder {
 public:
  Builder(const Theory& theory, Run& run)
      : theory_(theory), signature_(signature(theory)), substituter_(result_.vocabulary, run) {
    substituter_.universe = substituter_.domain = written_universe(theory, most_terms);
    bool& builds = substituter_.computes_values;
    for_each_statement(
        theory, [&](const Statement& statement) { builds = builds || may_build_terms(statement.formula); });
    for (const auto* outputs : {&theory.costs, &theory.display.terms})
      for (const Output& output : *outputs) builds = builds || may_build_terms(output.condition);
    for (const auto& [predicate, ranges] : theory.ranges)
      for (const Range& range : ranges) builds = builds || may_build_terms(range.pattern);
    builds = builds || (theory.goal && may_build_terms(theory.goal->formula));
  }

  Instance build(bool whole_base) {
    evaluate_closed();
    if (!whole_base) derivable_ = derivable_predicates();
    mark_ranges();
    find_derivable();
    for (const Block& block : theory_.blocks)
      result_.blocks.push_back({block.semantics, instances_of(block.statements), {}, {}});
    result_.shown_terms = members_of(theory_.display.terms);
    result_.costs = members_of(theory_.costs);
    result_.heuristics = members_of(theory_.heuristics);
    for (const Proposition& member : members_of(theory_.projected))
      if (can_hold(member.body(), possible())) result_.projected.push_back(member.first_component());
    if (theory_.goal) result_.goal = connect(Connective::And, instances_of({*theory_.goal}));
    check_built_terms();
    list_base();
    return std::move(result_);
  }

 private:
  [[nodiscard]] Interpretation& possible() { return result_.vocabulary.possible; }
  [[nodiscard]] Formula closure_of(const Formula& f) const {
    return substituter_.computes_values ? with_explicit_ranges(f) : universal_closure(f);
  }

  Propositions instances_of(const Statements& statements) {
    Propositions all;
    for (const Statement& statement : statements) {
      try {
        std::ranges::move(substituter_.instances(closure_of(statement.formula)), std::back_inserter(all));
      } catch (const Overflow& overflow) {
        fail(statement.where, overflow.what());
      }
    }
    return all;
  }

  Propositions members_of(const std::vector<Output>& outputs) {
    Propositions members;
    for (const Output& output : outputs) {
      Formula member = element({}, output.tuple, output.condition);
      const Names variables = free_variables(member);
      member.variables = {variables.begin(), variables.end()};
      std::ranges::move(substituter_.instances(closure_of(member).body()), std::back_inserter(members));
    }
    return members;
  }

  void make_possible(std::size_t atom) {
    if (possible()[atom] != 0) return;
    possible()[atom] = 1;
    changed_ = true;
    for (const Symbol argument : result_.vocabulary.atoms[atom].arguments())
      collect_subterms(argument, substituter_.domain);
    if (substituter_.domain.size() > most_terms) refuse("the terms pass its limit, or are not finite");
  }

  /// Visits the strictly positive atoms whose antecedents pass the test.
  static void conclusions(const Proposition& p, FunctionRef<bool(const Proposition&)> test,
                          FunctionRef<void(std::size_t)> visit) {
    if (p.is(Connective::Atom)) return visit(p.atom);
    if (p.is(Connective::Not) || (p.is(Connective::Implies) && !test(p.antecedent()))) return;
    for (const Proposition& part : p.is(Connective::SetIntroduction) ? p.introduced() : p.conclusions())
      conclusions(part, test, visit);
  }

  void evaluate_closed() {
    if (theory_.closed.empty()) return;
    substituter_.exhausted = theory_.closed;
    const DependencyGraph graph(theory_.definitions);
    const Components strata = graph.components(true);
    std::vector<Statements> by_stratum(strata.cyclic.size());
    for (const Statement& rule : theory_.definitions)
      by_stratum[strata.of[graph.vertices().at(*head_predicates(rule.formula).begin())]].push_back(rule);
    for (const Statements& rules : by_stratum)
      for (changed_ = true; std::exchange(changed_, false);)
        for (const Proposition& rule : instances_of(rules))
          conclusions(
              rule, [&](const Proposition& body) { return satisfies(possible(), body); },
              [&](std::size_t atom) { make_possible(atom); });
    for (std::size_t atom = 0; atom < possible().size(); ++atom)
      if (const auto arguments = result_.vocabulary.atoms[atom].arguments(); possible()[atom] != 0)
        substituter_.universe.insert(arguments.begin(), arguments.end());
  }

  /// Under SM and its kin, alone in the theory, a predicate's atoms need rules that can derive them.
  [[nodiscard]] Predicates derivable_predicates() const {
    const auto is_minimal = [](const Block& block) { return block.semantics != Semantics::Classical; };
    const auto block = std::ranges::find_if(theory_.blocks, is_minimal);
    if (std::ranges::count_if(theory_.blocks, is_minimal) != 1 || block->semantics == Semantics::Circ)
      return {};
    std::size_t atoms = 0;
    for (const Predicate& predicate : signature_) {
      std::size_t own = 1;
      for (std::size_t i = 0; i < predicate.arity && own <= few_atoms; ++i)
        own *= substituter_.universe.size();
      atoms += own;
    }
    return substituter_.computes_values || atoms > few_atoms ? block->intensional() : Predicates();
  }

  void mark_ranges() {
    for (const Predicate& predicate : signature_) {
      const bool ranged = theory_.ranges.contains(predicate);
      if (theory_.closed.contains(predicate) || (!ranged && derivable_.contains(predicate))) continue;
      Statements rules;
      if (ranged) {
        for (const Range& range : theory_.ranges.at(predicate))
          rules.push_back({implication(range.condition, range.pattern), range.where});
        derivable_.erase(predicate);
      } else {
        rules.push_back({general_atom(predicate), {}});
      }
      for (const Proposition& rule : instances_of(rules))
        conclusions(
            rule, [&](const Proposition& condition) { return satisfies(possible(), condition); },
            [&](std::size_t atom) { make_possible(atom); });
    }
  }

  void find_derivable() {
    if (derivable_.empty()) return;
    substituter_.exhausted = signature_;
    const Block& block = *std::ranges::find_if(
        theory_.blocks, [](const Block& b) { return b.semantics != Semantics::Classical; });
    const auto derive = [&](std::size_t atom) {
      if (derivable_.contains(result_.predicate_of(atom))) make_possible(atom);
    };
    Statements opened = block.statements;
    for (Statement& statement : opened) open_witnesses(statement.formula);
    for (changed_ = true; std::exchange(changed_, false);) {
      for (const Proposition& statement : instances_of(opened))
        conclusions(
            statement, [&](const Proposition& body) { return can_hold(body, possible()); }, derive);
    }
  }

  /// The conditions of a strictly positive existential are derived and not tested, so none may prune it.
  static void open_witnesses(Formula& f) {
    if (f.is(Connective::Not) || f.is(Connective::SetIntroduction)) return;
    for (Formula& part : f.conclusions()) open_witnesses(part);
    if (f.is(Connective::Exists) || f.is(Connective::Element))
      f.body() = compound(Connective::Or, std::move(f.body()));
  }

  /// Where atoms need no derivation, which built terms they range over is the grounder's business.
  void check_built_terms() const {
    if (!substituter_.computes_values) return;
    bool witnesses = false;
    for_each_statement(theory_, [&](const Statement& statement) {
      witnesses = witnesses || has_free_witness(statement.formula);
    });
    for (std::size_t atom = 0; atom < result_.vocabulary.atoms.size(); ++atom) {
      const Predicate predicate = result_.predicate_of(atom);
      if (theory_.closed.contains(predicate) || theory_.ranges.contains(predicate) ||
          predicate.name.is_bound())
        continue;
      if (derivable_.contains(predicate) && (!witnesses || result_.vocabulary.possible[atom] == 0)) continue;
      if (!std::ranges::all_of(result_.vocabulary.atoms[atom].arguments(),
                               [&](Symbol term) { return substituter_.universe.contains(term); }))
        refuse("a term outside the universe is built for " + to_string(result_.vocabulary.atoms[atom]) +
               "; add it with #universe");
    }
  }

  void list_base() {
    result_.facts.resize(possible().size());
    for (std::size_t atom = 0; atom < possible().size(); ++atom) {
      if (possible()[atom] == 0) continue;
      if (theory_.closed.contains(result_.predicate_of(atom)))
        result_.facts[atom] = 1;
      else
        result_.base.push_back(atom);
    }
    if (result_.base.size() > most_atoms)
      refuse("there are " + std::to_string(result_.base.size()) + " atoms");
    const auto atoms_of = [&](const Predicates& predicates) {
      AtomList atoms;
      std::ranges::copy_if(result_.base, std::back_inserter(atoms),
                           [&](std::size_t atom) { return predicates.contains(result_.predicate_of(atom)); });
      return atoms;
    };
    for (std::size_t i = 0; i < theory_.blocks.size(); ++i) {
      for (const Predicates& level : theory_.blocks[i].priorities)
        result_.blocks[i].priorities.push_back(atoms_of(level));
      result_.blocks[i].varied = atoms_of(theory_.blocks[i].varied);
    }
  }

  const Theory& theory_;
  Predicates signature_;
  Instance result_;
  Substituter substituter_;
  Predicates derivable_;
  bool changed_ = false;
};

}  // namespace

Instance instantiate(const Theory& theory, bool whole_base, Run& run) {
  return Builder(theory, run).build(whole_base);
}

}  // namespace smcirc::reference
