// F and G are strongly equivalent exactly when they have the same here-and-there models. Each predicate gets
// two symbols, p for "there" and u for "here", with u ≤ p, and a statement becomes F(p) ∧ F*(u). The sides
// are equivalent if each statement of one follows from all statements of the other.
//
// A statement that both sides have needs no proof. Any model of one side is a stable one in some context, so
// the costs must agree in all of them.
#include "equivalence/proof/here_and_there.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "equivalence/proof/canonical.hpp"
#include "equivalence/proof/citation.hpp"
#include "equivalence/proof/sentences.hpp"
#include "equivalence/proof/universe.hpp"
#include "logic/restriction.hpp"

namespace smcirc {

namespace {

/// Alog's set atom is ¬¬C ∧ ∀x (¬¬condition → condition), read under SM.
Formula with_alog_sets(Formula f) {
  rewrite(f, [](Formula& g) {
    if (!g.is_set_atom()) return;
    Formulas parts{double_negation(g)};
    for (const Formula& set : g.parts)
      for (const Formula& member : set.parts)
        parts.push_back(forall(member.variables, implication(double_negation(member.body()), member.body())));
    g = conjunction(std::move(parts));
  });
  return f;
}

/// Each rule whose body is true there holds classically at u.
Formula flp_reduct(const Formula& f, const Predicates& intensional) {
  const auto classically_at_u = [&](Formula g) {
    rewrite(g, [&](Formula& part) {
      if (part.is(Connective::Atom) && intensional.contains(part.predicate())) part = at_u(std::move(part));
    });
    return g;
  };
  if (f.is(Connective::Not)) return truth(true);
  if (f.is(Connective::Implies))
    return implication(conjunction(f.antecedent(), classically_at_u(f.antecedent())),
                       flp_reduct(f.consequent(), intensional));
  if (!f.is(Connective::Forall) && !f.is(Connective::And)) return classically_at_u(f);
  Formula reduct = f;
  for (Formula& part : reduct.parts) part = flp_reduct(part, intensional);
  return reduct;
}

class TwoWorldProof {
 public:
  TwoWorldProof(const StrongPair& pair, Proof& proof, Run& run) : pair_(pair), proof_(proof) {
    for (std::size_t side = 0; side < 2; ++side)
      for (const Statement& statement : pair.statements.at(side)) {
        run.poll();
        Formula sentence = sentence_of_statement(statement.formula);
        if (pair.semantics == Semantics::Alog) sentence = with_alog_sets(std::move(sentence));
        const std::string& key = *keys_.at(side).insert(canonical(sentence).text).first;
        sides_.at(side).push_back({std::move(sentence), &key, statement.where});
      }
    if (pair.costs_differ) costs_differ_ = sentence_of_statement(pair.costs_differ->formula);
  }

  void state() {
    const Premises* const axioms = proof_.keep(about_worlds_and_universe());
    const std::array<const Premises*, 2> premises{premises_of(0), premises_of(1)};
    for (std::size_t side = 0; side < 2; ++side) add_goals(1 - side, {axioms, premises.at(side)});
    if (!pair_.costs_differ) return;
    if (!is_encodable(costs_differ_)) proof_.obstruct("the costs have no first-order form");
    add({"costs",
         "each model costs the same on both sides",
         {axioms, premises[0]},
         negation(costs_differ_),
         {}});
  }

 private:
  struct Stated {
    Formula sentence;
    const std::string* key;
    Location where;
  };

  void add(Goal goal) { proof_.add({{{"", {std::move(goal)}}}, {}}); }

  [[nodiscard]] bool is_shared(const Stated& stated) const {
    return keys_[0].contains(*stated.key) && keys_[1].contains(*stated.key);
  }

  [[nodiscard]] Formula in_both_worlds(const Formula& f) const {
    return conjunction(f, pair_.semantics == Semantics::Flp ? flp_reduct(f, pair_.intensional)
                                                            : starred(f, pair_.intensional));
  }

  /// Where the sides compute, the universe has all integers.
  Premises about_worlds_and_universe() {
    Premises axioms;
    const auto assume = [&](Formula sentence) { axioms.push_back({proof_.keep(std::move(sentence))}); };
    for (const Predicate& predicate : pair_.intensional) assume(u_within(predicate));
    Formulas all{costs_differ_};
    for (const auto& side : sides_)
      for (const Stated& stated : side) all.push_back(stated.sentence);
    const Formula whole = compound(Connective::And, all);
    Predicates used = predicates_of(whole);
    if (used.erase(universe_predicate()) == 0) return axioms;
    const bool calculates = any_subformula(whole, [](const Formula& f) {
      return std::ranges::any_of(f.terms, [](const Term& t) { return computes(t) && !is_ground(t); });
    });

    if (needs_only_the_universe(all)) {
      assume(universe_is_all());
    } else if (calculates) {
      assume(universe_has_all_integers());
    } else {
      proof_.distrust_countermodels();
      for (const Statements& side : pair_.statements)
        for (Formula& axiom : members_of_universe(side, builds_no_terms(all) ? used : Predicates()))
          assume(std::move(axiom));
    }
    return axioms;
  }

  /// One without a first-order form is left out, which only makes the goals harder to prove.
  const Premises* premises_of(std::size_t side) {
    Premises premises;
    for (const Stated& stated : sides_.at(side)) {
      if (is_encodable(stated.sentence))
        premises.push_back({proof_.keep(in_both_worlds(stated.sentence)), !is_shared(stated)});
      else
        proof_.distrust_countermodels();
    }
    return proof_.keep(std::move(premises));
  }

  void add_goals(std::size_t side, const std::vector<const Premises*>& premises) {
    std::vector<Goal> goals;
    const std::string direction = side == 1 ? "forward" : "backward";
    for (const Stated& stated : sides_.at(side)) {
      if (is_shared(stated)) continue;
      if (!is_encodable(stated.sentence))
        return proof_.obstruct(citation(stated.where) + " has no first-order form");
      goals.push_back({fmt::format("{}-{}", direction, goals.size() + 1),
                       fmt::format("the {} side entails {}", side_word(1 - side), citation(stated.where)),
                       premises,
                       in_both_worlds(stated.sentence),
                       {}});
    }
    constexpr std::size_t most_questions = 20;  // Each takes a process, and has all the premises.
    if (goals.size() > most_questions) {
      Formulas all;
      for (Goal& goal : goals) all.push_back(std::move(goal.conclusion));
      goals = {{direction,
                fmt::format("the {} side entails the {}", side_word(1 - side), side_word(side)),
                premises,
                conjunction(std::move(all)),
                {}}};
    }
    for (Goal& goal : goals) add(std::move(goal));
  }

  const StrongPair& pair_;
  Proof& proof_;
  std::array<std::set<std::string>, 2> keys_;
  std::array<std::vector<Stated>, 2> sides_;
  Formula costs_differ_ = truth(false);
};

}  // namespace

std::unique_ptr<Proof> proof_in_here_and_there(const StrongPair& pair, Run& run) {
  auto proof = std::make_unique<Proof>();
  TwoWorldProof(pair, *proof, run).state();
  return proof;
}

}  // namespace smcirc
