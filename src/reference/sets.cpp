// Gelfond and Zhang: Alog, Slog+ and Slog. Their conditions have no `not`; here one is read in the model.
#include <algorithm>

#include "reference/definitions.hpp"

namespace smcirc::reference {
namespace {

/// Definition 3, for a model of the rules, and the first clause of Definitions 1 and 5.
std::vector<Rule> applicable_rules(const Propositions& statements, const Interpretation& model) {
  std::vector<Rule> rules;
  for (Rule& rule : rules_of(statements)) {
    if (!satisfies_all(model, rule.body)) continue;
    if (rule.head.empty() || !rule.head[0].is(Connective::SetIntroduction)) {
      rules.push_back(std::move(rule));
      continue;
    }
    for (const Proposition& atom : rule.head[0].introduced())
      if (satisfies(model, atom)) rules.push_back({rule.body, {atom}});
  }
  return rules;
}

Proposition with_negations_read(Proposition p, const Interpretation& model) {
  if (p.is(Connective::Not)) return constant(satisfies(model, p));
  for (Proposition& part : p.parts) part = with_negations_read(std::move(part), model);
  return p;
}

/// The vectors of sets below the model, as bit masks over the atoms of each set that the model has.
class Lattice {
 public:
  Lattice(const Proposition& set_atom, const Interpretation& model, Run& run) {
    for (std::size_t set = 0; set < set_atom.parts.size(); ++set) {
      AtomList own;
      collect_atoms(set_atom.parts[set], false, own);
      for (const std::size_t atom : std::set(own.begin(), own.end()))
        if (model[atom] != 0) coordinates_.emplace_back(set, atom);
    }
    constexpr std::size_t widest = 20;
    if (coordinates_.size() > widest) refuse("a set has too many subsets");
    const Proposition test = with_negations_read(set_atom, model);
    std::array<Interpretation, 2> v{model, model};
    supports_.resize(std::size_t{1} << coordinates_.size());
    for (std::size_t mask = supports_.size(); mask-- > 0;) {
      run.poll();
      bool above = true;  // Every larger V satisfies the atom.
      for (std::size_t i = 0; i < coordinates_.size(); ++i) {
        v.at(coordinates_[i].first)[coordinates_[i].second] = static_cast<char>(mask >> i & 1U);
        above = above && ((mask >> i & 1U) != 0 || supports_[mask | std::size_t{1} << i]);
      }
      supports_[mask] = above && set_atom_holds(test, v[0], v[1]);
    }
  }

  /// Definition 4, each as the conjunction of the union of its coordinates.
  [[nodiscard]] Propositions minimal_supports() const {
    Propositions found;
    for (std::size_t mask = 0; mask < supports_.size(); ++mask) {
      Propositions atoms;
      bool minimal = supports_[mask];
      for (std::size_t i = 0; minimal && i < coordinates_.size(); ++i) {
        if ((mask >> i & 1U) == 0) continue;
        minimal = !supports_[mask ^ std::size_t{1} << i];
        atoms.push_back(atomic(coordinates_[i].second));
      }
      if (minimal) found.push_back(connect(Connective::And, std::move(atoms)));
    }
    return found;
  }

 private:
  std::vector<std::pair<std::size_t, std::size_t>> coordinates_;
  std::vector<bool> supports_;
};

Propositions implications_of(const std::vector<Rule>& rules) {
  Propositions statements;
  for (const Rule& rule : rules) statements.push_back(as_implication(rule));
  return statements;
}

}  // namespace

Propositions alog_reduct(const Propositions& statements, const Interpretation& model) {
  std::vector<Rule> rules = applicable_rules(statements, model);
  for (Rule& rule : rules)
    for (Proposition& part : rule.body) {
      if (!part.is_set_atom()) continue;
      Propositions conditions;
      for (const Proposition& set : part.parts)
        for (const Proposition& member : set.parts)
          if (satisfies(model, member.body())) conditions.push_back(member.body());
      part = connect(Connective::And, std::move(conditions));
    }
  return implications_of(rules);
}

bool is_slog_plus_answer_set(const InstanceBlock& block, const Interpretation& model, Run& run) {
  std::vector<Rule> rules = applicable_rules(block.statements, model);
  std::vector<std::pair<Proposition*, Propositions>> choices;
  for (Rule& rule : rules)
    for (Proposition& part : rule.body)
      if (part.is_set_atom()) choices.emplace_back(&part, Lattice(part, model, run).minimal_supports());
  for (std::vector<std::size_t> picks(choices.size(), 0);;) {
    run.poll();
    for (std::size_t i = 0; i < choices.size(); ++i) *choices[i].first = choices[i].second[picks[i]];
    if (is_stable(implications_of(rules), block.priorities[0], model, run)) return true;
    std::size_t i = 0;
    for (; i < picks.size() && ++picks[i] == choices[i].second.size(); ++i) picks[i] = 0;
    if (i == picks.size()) return false;
  }
}

bool is_slog_answer_set(const InstanceBlock& block, const Interpretation& model, Run& run) {
  const auto holds = [&](const Proposition& part, const Interpretation& so_far) {
    const Proposition test = with_negations_read(part, model);
    if (!part.is_set_atom()) return satisfies(so_far, test);
    AtomList between;
    for (const std::size_t atom : block.priorities[0])
      if (model[atom] > so_far[atom]) between.push_back(atom);
    return for_each_model({}, between, so_far, run,
                          [&](const Interpretation& v) { return satisfies(v, test); });
  };
  return model ==
         least_fixpoint(applicable_rules(block.statements, model), model, block.priorities[0], holds);
}

}  // namespace smcirc::reference
