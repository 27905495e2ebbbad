#include "reference/propositions.hpp"

#include <algorithm>

#include "reference/definitions.hpp"

namespace smcirc::reference {
namespace {

bool has_tuple(const Proposition& set, std::span<const Symbol> tuple, const Interpretation& model) {
  return std::ranges::any_of(set.parts, [&](const Proposition& member) {
    return std::ranges::equal(member.terms, tuple) && satisfies(model, member.body());
  });
}

bool supports(const Rule& rule, std::size_t atom, Symbol symbol, const Interpretation& model, bool repaired) {
  if (rule.head.empty() || !satisfies_all(model, rule.body)) return false;
  const Proposition& first = rule.head[0];
  if (first.is(Connective::Choice)) return first.operand().atom == atom;
  if (!first.is(Connective::SetIntroduction))
    return std::ranges::all_of(rule.head, [&](const Proposition& head) {
      return satisfies(model, head) == (head.is(Connective::Atom) && head.atom == atom);
    });
  if (std::ranges::none_of(first.introduced(), [&](const Proposition& own) { return own.atom == atom; }))
    return false;
  // The tuple is in p's own set, so q(t) holds exactly when it is in both; only `S ⊆ p` can have it just on
  // the right.
  const Proposition& relation = first.operand();
  return has_tuple(relation.right(), symbol.arguments(), model) &&
         (repaired || has_tuple(relation.left(), symbol.arguments(), model));
}

using AtomSet = std::set<std::size_t>;

struct RuleAtoms {
  Proposition statement;
  AtomList head;
  AtomSet all;
};

AtomSet least_splitting_set(std::size_t atom, const std::vector<RuleAtoms>& rules) {
  AtomSet set{atom};
  for (std::size_t before = 0; before != set.size();) {
    before = set.size();
    for (const RuleAtoms& rule : rules)
      if (std::ranges::any_of(rule.head, [&](std::size_t head) { return set.contains(head); }))
        set.insert(rule.all.begin(), rule.all.end());
  }
  return set;
}

}  // namespace

std::optional<Symbol> unsupported_atom(const Instance& instance, const Interpretation& model, bool repaired) {
  const std::vector<Rule> rules = rules_of(instance.blocks[0].statements);
  for (const std::size_t atom : instance.blocks[0].priorities[0]) {
    const Symbol symbol = instance.vocabulary.atoms[atom];
    if (model[atom] != 0 && std::ranges::none_of(rules, [&](const Rule& rule) {
          return supports(rule, atom, symbol, model, repaired);
        }))
      return symbol;
  }
  return std::nullopt;
}

std::optional<SplittingFailure> splitting_failure(Reference& program) {
  const Instance& instance = program.instance();
  const InstanceBlock& whole = instance.blocks[0];
  std::vector<RuleAtoms> rules;
  for (const Rule& rule : rules_of(whole.statements)) {
    RuleAtoms& atoms = rules.emplace_back(RuleAtoms{as_implication(rule), {}, {}});
    AtomList all;
    collect_atoms(atoms.statement.consequent(), true, atoms.head);
    collect_atoms(atoms.statement, true, all);
    atoms.all = {all.begin(), all.end()};
  }
  std::set<AtomSet> sets;
  for (const RuleAtoms& rule : rules)
    for (const std::size_t atom : rule.all) sets.insert(least_splitting_set(atom, rules));
  std::map<Interpretation, bool>
      candidates;  // Either side of the proposition implies that A satisfies the rules.
  program.for_each_candidate([&](const Interpretation& model) {
    return candidates.emplace(model, program.accepts(whole, model)).second;
  });
  for (const AtomSet& set : sets) {
    InstanceBlock bottom{whole.semantics, {}, whole.priorities, {}};
    InstanceBlock top = bottom;
    for (const RuleAtoms& rule : rules)
      (std::ranges::includes(set, rule.all) ? bottom : top).statements.push_back(rule.statement);
    const std::size_t top_rules = top.statements.size();
    std::map<Interpretation, bool> lower_parts;
    for (const auto& [model, is_answer_set] : candidates) {
      Interpretation lower = model;
      for (const std::size_t atom : whole.priorities[0])
        lower[atom] = static_cast<char>(model[atom] != 0 && set.contains(atom));
      const auto [known, fresh] = lower_parts.try_emplace(lower);
      if (fresh) known->second = program.accepts(bottom, lower);
      top.statements.resize(top_rules);
      for (const std::size_t atom : set)
        if (model[atom] != 0) top.statements.push_back(atomic(atom));
      if (is_answer_set == (known->second && program.accepts(top, model))) continue;
      Interpretation members(model.size());
      for (const std::size_t atom : set) members[atom] = 1;
      return SplittingFailure{program.atoms_of(members), program.atoms_of(model)};
    }
  }
  return std::nullopt;
}

void for_each_ht_model(Reference& theory, Run& run,
                       FunctionRef<void(const Interpretation&, const Interpretation&)> visit) {
  const InstanceBlock& block = theory.instance().blocks[0];
  theory.for_each_candidate([&](const Interpretation& there) {
    Propositions reduced;
    for (const Proposition& statement : block.statements) reduced.push_back(reduct(statement, there));
    AtomList held;
    std::ranges::copy_if(block.priorities[0], std::back_inserter(held),
                         [&](std::size_t atom) { return there[atom] != 0; });
    return for_each_model(reduced, held, there, run, [&](const Interpretation& here) {
      visit(here, there);
      return true;
    });
  });
}

}  // namespace smcirc::reference
