// What F2LP does, with its two gaps closed: a statement that fails the condition of Proposition 1 is expanded
// over the universe instead, and a variable that the rewriting leaves unsafe gets a guard.
#include <algorithm>

#include "engine/ground/derivations.hpp"
#include "engine/ground/ground.hpp"
#include "engine/ground/print.hpp"
#include "language/analyze/classes.hpp"
#include "language/logic/dependencies.hpp"
#include "language/logic/escape.hpp"
#include "language/logic/normal_form.hpp"
#include "language/logic/print.hpp"
#include "language/logic/representation.hpp"
#include "language/logic/restriction.hpp"
#include "language/logic/rule.hpp"
#include "language/transform/elimination.hpp"
#include "language/transform/theory_text.hpp"
#include "language/transform/transformations.hpp"
#include "tasks/translate/clingo.hpp"
#include "tasks/translate/export.hpp"

namespace smcirc {
namespace {

constexpr std::size_t most_rules = 2000;

/// Strictly positive atoms that the block does not derive become tests.
void test_foreign_heads(Formula& f, const Predicates& own) {
  if (f.is(Connective::Not) || f.is(Connective::Comparison) || f.is(Connective::True) ||
      f.is(Connective::False))
    return;
  const Predicates heads = head_predicates(f);
  if (std::ranges::includes(own, heads)) return;
  if (f.is(Connective::Iff)) f = without_equivalences(std::move(f));
  const bool opaque = f.is(Connective::Atom) || f.is(Connective::Choice) || f.is(Connective::SetIntroduction);
  if (opaque)
    f = double_negation(f.is(Connective::SetIntroduction) ? Formula(f.operand()) : std::move(f));
  else
    for (Formula& part : f.conclusions()) test_foreign_heads(part, own);
}

void check_block(const Block& block, const Predicates& claimed) {
  const Predicates own = block.intensional();
  if (block.semantics == Semantics::Circ) {
    if (block.priorities.size() > 1 || !block.varied.empty())
      fail(
          block.where,
          spelled(
              "a circumscription with priorities or varied predicates is no answer set program; --to qdimacs "
              "and --to smtlib can express it"));
    if (const Verdict verdict = why_not_canonical(block.statements, own))
      fail(verdict->where, "only a canonical circumscription is an answer set program, and " +
                               verdict->reason + spelled("; --to qdimacs and --to smtlib can express any"));
  }
  if (block.semantics == Semantics::Flp || block.semantics == Semantics::Alog ||
      block.semantics == Semantics::Slog)
    fail(block.where, "clingo computes sm, and not " + to_string(block.semantics) +
                          spelled("; --to qdimacs and --to smtlib can express it"));
  if (std::ranges::any_of(own, [&](const Predicate& p) { return claimed.contains(p); }))
    fail(block.where, "two blocks minimize one predicate, so they are no single program");
}

/// A choice for each atom that needs no rule and has a built term. `with_choice_formulas` has those over the
/// universe.
Statements choices_of_built_atoms(const Theory& theory, Run& run) {
  Predicates open = signature(theory);
  const Predicates minimized = minimized_predicates(theory);
  std::erase_if(open, [&](const Predicate& p) {
    return p.arity == 0 || minimized.contains(p) || theory.ranges.contains(p);
  });
  const auto may_build = [](const Formula& f) {
    return !all_variables(f).empty() && (has_compound_terms(f) || any_subformula(f, [](const Formula& g) {
                                           return g.compares_by_order();
                                         }));
  };
  bool builds = declares_terms(theory) || std::ranges::any_of(theory.costs, may_build, &Output::condition);
  for_each_statement(theory,
                     [&](const Statement& statement) { builds = builds || may_build(statement.formula); });
  if (open.empty() || !builds) return {};
  GroundOptions options;
  options.shortcuts = false;
  const GroundTheory made = ground(theory, options, run);
  const Table& universe = made.tables.at(universe_predicate());
  Statements choices;
  for (const Predicate& predicate : open) {
    const Table& table = made.tables.at(predicate);
    for (Table::Row row = 0; row < table.size(); ++row)
      if (std::ranges::any_of(table.row(row), [&](Symbol term) {
            return universe.find({&term, 1}) == Table::no_row;
          }))
        choices.push_back({choice(formula_of(predicate.name, table.row(row))), {}, false, 0, true});
  }
  return choices;
}

/// By the splitting theorem, blocks that no positive cycle connects are one SM.
Theory as_one_program(Theory theory, Run& run) {
  Statements built = choices_of_built_atoms(theory, run);
  Predicates claimed;
  std::map<Predicate, const Block*> owners;
  for (Block& block : theory.blocks) {
    check_block(block, claimed);
    const Predicates own = block.intensional();
    claimed.insert(own.begin(), own.end());
    for (const Predicate& predicate : own) owners[predicate] = &block;
    for (Statement& statement : block.statements) {
      if (block.semantics == Semantics::Syrjanen)
        statement.formula = with_conditions_doubly_negated(std::move(statement.formula));
      test_foreign_heads(statement.formula, own);
    }
  }
  if (const std::optional<Dependency> edge = cycle_between_blocks(all_statements(theory), owners))
    fail(edge->where, to_string(edge->head) + " and " + to_string(edge->body) +
                          " depend on each other across blocks, so the blocks are no single program");
  theory = with_choice_formulas(std::move(theory));
  std::ranges::move(built, std::back_inserter(theory.blocks[0].statements));
  for (const auto& [predicate, ranges] : theory.ranges)
    if (claimed.contains(predicate) && !theory.ranges_are_guarded)
      theory.blocks[0].statements.push_back(range_constraint(predicate, ranges));
  return theory;
}

void rename_universe(Formula& f, Name name) {
  rewrite(f, [&](Formula& g) {
    if (g.is(Connective::Atom) && g.predicate() == universe_predicate()) g.name = name;
  });
}

bool builds(const Formula& f) {
  return any_subformula(f, [](const Formula& g) {
    return std::ranges::any_of(g.terms, [&](const Term& term) {
      return !term.arguments.empty() || (g.is(Connective::Aggregate) && term.is_variable());
    });
  });
}

/// A variable of the rule that clingo finds unsafe, if any. It looks neither into heads nor into aggregates.
std::optional<Name> unsafe_for_clingo(const Formula& rule) {
  Names bound;
  for (std::size_t before = SIZE_MAX; rule.is(Connective::Implies) && before != bound.size();) {
    before = bound.size();
    for (const Formula* part : conjuncts(rule.antecedent()))
      if (part->parts.empty() ||
          (part->is(Connective::Aggregate) && std::ranges::includes(bound, free_variables(part->set()))))
        add_restricted(*part, bound);
  }
  for (const Name variable : free_variables(rule))
    if (!bound.contains(variable)) return variable;
  return std::nullopt;
}

class ClingoWriter {
 public:
  ClingoWriter(const Theory& theory, Run& run)
      : theory_(as_one_program(theory, run)),
        run_(run),
        known_(signature(theory_)),
        fresh_(known_),
        universe_(fresh_.next("universe")),
        term_(fresh_.next("term")) {
    theory_.universe = written_terms(theory);
  }

  std::string write() {
    for (const Statement& definition : theory_.definitions) add_statement(definition, true);
    for (const Statement& statement : theory_.blocks[0].statements) add_statement(statement, false);
    Theory outputs = theory_;
    for (auto* all : {&outputs.costs, &outputs.display.terms})
      for (Output& output : *all) {
        const std::optional<Formula> rule =
            with_clingo_sets(ranged(implication(output.condition, atom({}, output.tuple))));
        if (!rule || !has_rule_syntax(*rule)) fail(output.where, "clingo has no form for this condition");
        output.condition = guarded(*rule).antecedent();
      }
    const std::string ending = outputs_text(outputs, true);
    return text_ + domains() + ending;
  }

 private:
  const GroundTheory& grounded() {
    GroundOptions options;
    options.shortcuts = false;
    options.keep_facts = true;
    if (!ground_) ground_ = ground(theory_, options, run_);
    return *ground_;
  }

  /// With the variables that were unsafe as written ranging over the universe.
  Formula ranged(const Formula& f) {
    Formula result = std::move(with_explicit_ranges(f).body());
    rename_universe(result, universe_);
    return result;
  }

  /// With the variables that only clingo finds unsafe ranging over all terms that can occur.
  Formula guarded(const Formula& rule) {
    Formula result = std::move(with_explicit_ranges(rule).body());
    rename_universe(result, term_);
    while (const std::optional<Name> variable = unsafe_for_clingo(result)) {
      const Formula guard = atom(term_, {Term::variable(*variable)});
      if (result.is(Connective::Implies))
        result.antecedent() = conjunction(std::move(result.antecedent()), guard);
      else
        result = implication(guard, std::move(result));
    }
    rewrite(result, [&](Formula& g) {
      if (!g.is(Connective::Element)) return;
      Names bound = free_variables(g);
      add_restricted(g.body(), bound);
      for (const Name variable : g.variables)
        if (!bound.contains(variable)) restrict_scope(g, atom(term_, {Term::variable(variable)}));
    });
    collect_predicates(result, used_);
    return result;
  }

  void add_rules(const Formulas& rules) {
    for (const Formula& rule : rules) text_ += rule_text(guarded(rule)) + "\n";
  }

  std::optional<Formulas> rewritten(const Statement& statement, std::string& obstacle) {
    obstacle = "clingo has no such set atom";
    std::optional<Formula> f = with_clingo_sets(ranged(statement.formula));
    if (!f) return std::nullopt;
    Formulas pieces = split_conjunctions(*f);
    if (pieces.size() > 1)  // A term without a value drops them all.
      pieces = split_conjunctions(with_single_values(universal_closure(*f)).body());
    if (std::ranges::all_of(pieces, [](const Formula& piece) {
          return has_rule_syntax(piece) && !piece.is(Connective::Forall);
        }))
      return pieces;
    obstacle = "its rules would be too many, or have a set atom in the head";
    if (expanded_size(*f) > most_rules) return std::nullopt;
    if (const Verdict verdict =
            why_not_eliminable({{*f, statement.where}}, theory_.blocks[0].priorities[0])) {
      obstacle = "the condition for quantifier elimination fails: " + verdict->reason;
      return std::nullopt;
    }
    if (builds(*f)) f = std::move(normal_form(*f).body());
    rename_universe(*f, term_);
    Predicates added;
    Formulas rules;
    for (const Formula& part : eliminate_quantifiers(*f, true, fresh_, added)) {
      const std::optional<Formulas> some = rules_for(part, most_rules);
      if (!some) return std::nullopt;
      rules.insert(rules.end(), some->begin(), some->end());
    }
    return rules;
  }

  void add_statement(const Statement& statement, bool is_definition) {
    run_.poll();
    builds_terms_ = builds_terms_ || builds(statement.formula);
    std::string obstacle;
    if (const std::optional<Formulas> rules = rewritten(statement, obstacle)) return add_rules(*rules);
    text_ += "% " + on_single_line(to_string(place_of(statement.where))) +
             " is expanded over the finite universe, because " + obstacle + ".\n";
    run_.warn("expanded", statement.where,
              "this statement is expanded over the finite universe, because " + obstacle, Severity::Note);
    if (is_definition) {
      for (const Predicate& predicate : head_predicates(statement.formula))
        add_facts(grounded().tables.at(predicate));
      return;
    }
    const GroundRules& rules = grounded().blocks[0].rules;
    for (std::uint32_t r = 0; r < rules.size(); ++r)
      if (rules[r].source == &statement) add_ground_rule(formula_of(grounded(), rules[r]), statement.where);
  }

  void add_facts(const Table& table) {
    for (Table::Row row = 0; row < table.size(); ++row)
      text_ += to_string(table.predicate.name, table.row(row)) + ".\n";
  }

  /// A new atom for each compound part, equivalent to it, keeps the number of rules linear.
  void add_ground_rule(const Formula& rule, const Location& where) {
    run_.poll();
    const auto write = [&](const Formula& f) {
      const std::optional<Formulas> rules = rules_for(without_equivalences(f), SIZE_MAX);
      if (!rules)
        fail(where, "a set atom of this statement would stand in a head, where clingo reads it as a choice");
      add_rules(*rules);
    };
    const auto label = [&](const auto& self, Formula& f) -> void {
      if (f.parts.empty() || f.is_set_atom() || f.is(Connective::Choice)) return;
      if (f.is(Connective::Not) && !without_negations(f).is(Connective::Atom) && has_set_atom(f)) return;
      for (Formula& part : f.parts) self(self, part);
      if (f.is(Connective::Not) || has_set_atom(f)) return;
      const Formula name = atom(fresh_.next("aux"), {});
      write(equivalence(name, std::exchange(f, name)));
    };
    std::optional<Formula> f = with_clingo_sets(rule);
    if (!f) fail(where, "clingo has no form for a comparison of min or max with another aggregate");
    for (Formula& side : f->is(Connective::Implies) ? std::span(f->parts) : std::span(&*f, 1)) {
      const bool junction =
          side.is(f->is(Connective::Implies) && &side == &f->antecedent() ? Connective::And : Connective::Or);
      for (Formula& part : junction ? std::span(side.parts) : std::span(&side, 1)) label(label, part);
    }
    write(*f);
  }

  std::string domains() {
    std::string text;
    const auto add_arguments = [&](Name domain, const Predicates& predicates) {
      for (const Predicate& predicate : predicates) {
        const Formula any = general_atom(predicate);
        for (const Term& argument : any.terms)
          text += rule_text(implication(any, atom(domain, {argument}))) + "\n";
      }
    };
    const bool has_terms = used_.contains({term_, 1});
    if (!has_terms && !used_.contains({universe_, 1})) return text;
    for (const Symbol term : written_universe(theory_, run_.limits().ground_size))
      text += to_string(universe_, {&term, 1}) + ".\n";
    add_arguments(universe_, theory_.closed);
    if (!has_terms) return text;
    add_arguments(term_, builds_terms_ ? Predicates{{universe_, 1}} : with_universe(known_));
    if (!builds_terms_) return text;
    std::set<Symbol> terms;
    for (const auto& [predicate, table] : grounded().tables)
      for (Table::Row row = 0; row < table.size(); ++row)
        for (const Symbol argument : table.row(row)) collect_subterms(argument, terms);
    for (const Symbol term : terms) text += to_string(term_, {&term, 1}) + ".\n";
    return text;
  }

  [[nodiscard]] Predicates with_universe(Predicates predicates) const {
    predicates.insert({universe_, 1});
    return predicates;
  }

  Theory theory_;
  Run& run_;
  Predicates known_;
  FreshPredicates fresh_;
  Name universe_;
  Name term_;
  std::optional<GroundTheory> ground_;
  Predicates used_;
  bool builds_terms_ = false;
  std::string text_;
};

}  // namespace

std::string clingo_text(const Theory& theory, Run& run) {
  check_integers(theory, run);
  return ClingoWriter(theory, run).write();
}

}  // namespace smcirc
