// The steps, none of which changes the outputs that a side has for an input:
// - Closed predicates, sorts and extensional predicates become rules, constraints and choices.
// - An input that some rule defines, or that is compared, gets the rule `p :- given p` on both sides.
// - The right side's private predicates are renamed apart from the left's, and then the matched ones after
// their partners.
// - A disjunction with a private predicate is shifted, if it has no head cycle.
// - A determined private predicate on a positive cycle of shared ones is unfolded.
#include "equivalence/proof/comparands.hpp"

#include <algorithm>

#include "equivalence/costs.hpp"
#include "equivalence/proof/citation.hpp"
#include "equivalence/proof/private_predicates.hpp"
#include "equivalence/proof/sentences.hpp"
#include "equivalence/proof/universe.hpp"
#include "logic/dependencies.hpp"
#include "logic/restriction.hpp"
#include "logic/second_order.hpp"
#include "logic/text.hpp"

namespace smcirc {

namespace {

class Preparation {
 public:
  Preparation(const EquivalenceQuestion& question, Comparands& made, Run& run)
      : question_(question), interface_(question.interface), made_(made), run_(run) {}

  void prepare() {
    made_.specifications = question_.specifications;
    made_.outline = question_.outline;
    for (const Placeholder& placeholder : question_.guide.placeholders)
      if (placeholder.sort != Placeholder::Sort::Integer) made_.general_placeholders.insert(placeholder.name);
    made_.programs.fill(Program(made_.general_placeholders));
    for (std::size_t side = 0; side < 2; ++side)
      if (!made_.specifications.at(side)) read_program(side);
    connect_inputs();
    name_privates_apart();
    for (std::size_t side = 0; side < 2; ++side) made_.programs.at(side).shift(made_.own.at(side));
    match_privates();
    for (std::size_t side = 0; side < 2; ++side) settle_own_predicates(side);
    if (const std::optional<Statement> differ = costs_differ(costs_[0], costs_[1]))
      made_.costs_differ = sentence_of_statement(differ->formula);
    if (made_.costs_differ && !is_encodable(*made_.costs_differ))
      throw FailedCondition("the costs have no first-order form");
    add_assumptions();
  }

 private:
  Theory with_placeholders(std::size_t side) {
    const Sides& sides = question_.sides;
    if (question_.guide.placeholders.empty()) return sides.theories.at(side);
    ReadOptions options;
    options.also_declared = sides.predicates;
    options.placeholders = question_.guide.placeholder_names();
    try {
      Run quiet = run_.quiet();
      return sides.load(side, sides.inputs.at(side), options, quiet);
    } catch (const InputError& error) {
      throw FailedCondition("a placeholder stands where its value must be known: " +
                            error.diagnostics()[0].message);
    }
  }

  void read_program(std::size_t side) {
    const Theory theory = with_data_opened(with_placeholders(side));
    const Semantics semantics = theory.blocks[0].semantics;
    if (semantics != Semantics::Sm && semantics != Semantics::Sci && semantics != Semantics::Classical)
      throw FailedCondition("completion is for sm, and the " + std::string(side_word(side)) +
                            " side is under " + to_string(semantics));
    // A block of closed predicates is stratified and only tested by the rest, so the two split.
    if (std::any_of(theory.blocks.begin() + 1, theory.blocks.end(), [](const Block& block) {
          return block.where.file != nullptr || block.semantics != Semantics::Sm;
        }))
      throw FailedCondition("the " + std::string(side_word(side)) + " side has blocks");
    Statements statements = all_statements(theory);
    const Predicates intensional = minimized_predicates(theory);
    for (const Predicate& predicate : signature(theory))
      if (!intensional.contains(predicate)) {
        statements.push_back({choice(general_atom(predicate)), {}, true});
        has_extensional_ = true;
      }
    for (const Statement& statement : statements) made_.programs.at(side).add(statement, run_);
    written_.insert(written_.end(), statements.begin(), statements.end());
    costs_.at(side) = theory.costs;
    made_.files.insert(made_.files.end(), theory.files.begin(), theory.files.end());
  }

  static void rename_in_entries(std::vector<AnnotatedFormula>& entries,
                                const std::map<Predicate, Name>& names) {
    for (AnnotatedFormula& entry : entries) rename_in(entry.formula, names);
  }

  void rename_side(std::size_t side, const std::map<Predicate, Name>& names) {
    made_.programs.at(side).rename(names);
    for (Output& cost : costs_.at(side)) rename_in(cost.condition, names);
    if (std::optional<Specification>& specification = made_.specifications.at(side))
      for (auto* entries : {&specification->definitions, &specification->assumptions, &specification->specs})
        rename_in_entries(*entries, names);
  }

  void connect_inputs() {
    made_.shared = interface_.compared;
    for (const Predicate& input : interface_.inputs) {
      const bool is_defined = std::ranges::any_of(made_.programs, [&](const Program& program) {
        return std::ranges::any_of(program.rules(),
                                   [&](const ProofRule& rule) { return rule.heads.contains(input); });
      });
      if (!is_defined)
        made_.shared.erase(input);
      else
        given_[input] = Name("$given " + input.name.text());
      made_.inputs.insert({is_defined ? given_[input] : input.name, input.arity});
    }
    for (std::size_t side = 0; side < 2; ++side) {
      if (made_.specifications.at(side))
        rename_side(side, given_);
      else
        for (const auto& [input, name] : given_)
          made_.programs.at(side).add(
              {implication(general_atom({name, input.arity}), general_atom(input)), {}, true}, run_);
    }
  }

  void name_privates_apart() {
    Predicates used = made_.outline.defined;
    for (std::size_t side = 0; side < 2; ++side) {
      Predicates& own = made_.own.at(side);
      for (const Predicate& predicate : made_.programs.at(side).predicates()) own.insert(predicate);
      for (const Output& cost : costs_.at(side)) collect_predicates(cost.condition, own);
      if (const std::optional<Specification>& specification = made_.specifications.at(side))
        own = specification->defined;
      std::erase_if(own,
                    [&](const Predicate& p) { return made_.inputs.contains(p) || made_.shared.contains(p); });
      for (const Predicates* some : {&own, &made_.inputs, &made_.shared})
        used.insert(some->begin(), some->end());
    }
    std::map<Predicate, Name> names;
    for (Predicate predicate : std::exchange(made_.own[1], {})) {
      const Predicate written = predicate;
      if (made_.own[0].contains(predicate))
        while (!used.insert(predicate).second) predicate.name = Name(predicate.name.text() + "_p");
      names[written] = predicate.name;
      written_names_[predicate] = written;
      made_.own[1].insert(predicate);
    }
    rename_side(1, names);
    for (std::size_t side = 0; side < 2; ++side)
      if (made_.specifications.at(side)) made_.own.at(side).clear();
  }

  void match_privates() {
    const std::map<Predicate, Name> partners = matching(made_.programs, made_.own, run_);
    rename_side(1, partners);
    rename_in_entries(made_.outline.definitions, partners);
    for (Lemma& lemma : made_.outline.lemmas) {
      rename_in(lemma.entry.formula, partners);
      if (lemma.induction) rename_in(lemma.induction->property, partners);
    }
    for (const auto& [right, name] : partners) {
      const Predicate left{name, right.arity};
      made_.own[0].erase(left);
      made_.own[1].erase(right);
      made_.shared.insert(left);
      const Predicate& written = written_names_.at(right);
      if (!left.name.is_internal())
        made_.matches.push_back(to_string(left) + (written == left ? "" : " with " + to_string(written)));
    }
  }

  void settle_own_predicates(std::size_t side) {
    Program& program = made_.programs.at(side);
    const Predicates& own = made_.own.at(side);
    const auto refuse = [&](const Predicate& predicate, const std::string& why) {
      throw FailedCondition("the " + std::string(side_word(side)) + " side's private " +
                            to_string(side == 1 ? written_names_.at(predicate) : predicate) + " " + why +
                            ", and has no counterpart");
    };
    Predicates recursive;
    for (const Component& component : program.components(own, true)) {
      if (const std::optional<std::string> why = why_not_determined(program, component))
        refuse(*component.predicates.begin(), *why);
      if (component.is_recursive) recursive.insert(component.predicates.begin(), component.predicates.end());
    }
    Predicates all = made_.shared;
    all.insert(own.begin(), own.end());
    for (const Component& component : program.components(all, false)) {
      if (std::ranges::includes(own, component.predicates)) continue;
      for (const Predicate& predicate : component.predicates) {
        if (recursive.contains(predicate)) refuse(predicate, "is recursive together with other predicates");
        if (own.contains(predicate)) program.unfold(predicate);
      }
    }
  }

  void add_assumptions() {
    Program assumed(made_.general_placeholders);  // For its checks.
    for (Statement assumption : interface_.assumptions) {
      written_.push_back(assumption);
      rename_in(assumption.formula, given_);
      assumed.add(assumption, run_);
    }
    for (const ProofRule& rule : assumed.rules()) made_.assumptions.push_back(rule.sentence);
    for (const Placeholder& placeholder : question_.guide.placeholders)
      if (placeholder.sort == Placeholder::Sort::Symbol)
        made_.assumptions.push_back(negation(is_integer(placeholder_term(placeholder.name))));
    Formulas all = made_.assumptions;
    for (const Program& program : made_.programs)
      for (const ProofRule& rule : program.rules()) all.push_back(rule.sentence);
    if (made_.costs_differ) all.push_back(*made_.costs_differ);
    // Such an atom can be true of built terms outside the universe, which a choice over the universe would
    // miss.
    if (has_extensional_ && !builds_no_terms(all))
      throw FailedCondition("the sides have extensional predicates and build terms");
    if (std::ranges::none_of(all, [](const Formula& f) { return mentions(f, {universe_predicate()}); }))
      return;
    if (question_.needs_all_integers) made_.assumptions.push_back(universe_has_all_integers());
    const bool speaks_of_all_terms = made_.specifications[0] || made_.specifications[1] || made_.outline.file;
    if (needs_only_the_universe(all) && !speaks_of_all_terms)
      made_.assumptions.push_back(universe_is_all());
    else
      std::ranges::move(members_of_universe(written_, made_.inputs), std::back_inserter(made_.assumptions));
  }

  const EquivalenceQuestion& question_;
  const Interface& interface_;
  Comparands& made_;
  Run& run_;
  std::array<std::vector<Output>, 2> costs_;
  std::map<Predicate, Name> given_;
  std::map<Predicate, Predicate> written_names_;  // Of the right side's private predicates.
  Statements written_;
  bool has_extensional_ = false;
};

}  // namespace

Comparands::Comparands(const EquivalenceQuestion& question, Run& run) {
  Preparation(question, *this, run).prepare();
}

}  // namespace smcirc
