#include <algorithm>

#include "engine/ground/prepared.hpp"
#include "language/logic/rule.hpp"

namespace smcirc {
namespace {

/// ∀variables (body → p(arguments))
struct Clause {
  std::vector<Name> variables;
  Formulas body;
  Terms arguments;
};

std::optional<Clause> as_clause(const Formula& f, const Predicate& predicate) {
  if (f.is(Connective::Atom))
    return f.predicate() == predicate ? std::optional(Clause{{}, {}, f.terms}) : std::nullopt;
  if (!f.is(Connective::Forall) && !f.is(Connective::Implies)) return std::nullopt;
  std::optional<Clause> clause = as_clause(f.is(Connective::Forall) ? f.body() : f.consequent(), predicate);
  if (!clause) return clause;
  clause->variables.insert(clause->variables.end(), f.variables.begin(), f.variables.end());
  if (f.is(Connective::Implies)) clause->body.push_back(f.antecedent());
  return clause;
}

/// The clauses of the predicate, if the block says nothing else about it and their bodies are fixed in it.
std::optional<std::vector<Clause>> definition_of(const Predicate& predicate, const PreparedBlock& block) {
  constexpr std::size_t most_clauses =
      200;  // Each use tries them all, so a long list is better kept as a table.
  std::vector<Clause> clauses;
  for (const Statement* fact : block.facts)
    if (fact->formula.predicate() == predicate) clauses.push_back({{}, {}, fact->formula.terms});
  for (const PreparedStatement& statement : block.statements) {
    if (!mentions(statement.formula, {predicate})) continue;
    for (const Formula& piece : split_conjunctions(statement.formula)) {
      if (!mentions(piece, {predicate})) continue;
      std::optional<Clause> clause = as_clause(piece, predicate);
      if (!clause || mentions(conjunction(clause->body), block.intensional) || has_set_atom(piece))
        return std::nullopt;
      clauses.push_back(std::move(*clause));
    }
  }
  return clauses.size() <= most_clauses ? std::optional(std::move(clauses)) : std::nullopt;
}

/// Where another block would see the atom as fixed, it must see the definition as fixed too.
bool stays_fixed(const Predicate& predicate, const std::vector<Clause>& clauses, const PreparedBlock& other) {
  if (other.intensional.contains(predicate) || other.varied.contains(predicate)) return false;
  if (std::ranges::any_of(other.facts,
                          [&](const Statement* fact) { return fact->formula.predicate() == predicate; }))
    return false;
  if (other.semantics == Semantics::Classical) return true;
  if (std::ranges::none_of(other.statements,
                           [&](const PreparedStatement& s) { return mentions(s.formula, {predicate}); }))
    return true;
  return (other.semantics == Semantics::Sm || other.semantics == Semantics::Circ) &&
         std::ranges::none_of(clauses, [&](const Clause& clause) {
           const Formula body = conjunction(clause.body);
           return mentions(body, other.intensional) || mentions(body, other.varied);
         });
}

bool is_false(const Formula& f) { return f.is(Connective::False); }

void replace_atoms(Formula& statement, const Predicate& predicate, const std::vector<Clause>& clauses) {
  if (!mentions(statement, {predicate})) return;
  FreshVariables fresh(statement);
  rewrite(statement, [&](Formula& f) {
    if (f.is(Connective::Atom) && f.predicate() == predicate) {
      Formulas cases;
      for (const Clause& clause : clauses) {
        Formula renamed = exists(clause.variables, compound(Connective::And, atom({}, clause.arguments),
                                                            conjunction(clause.body)));
        rename_bound(renamed, fresh);
        Formulas& sides = renamed.body().parts;
        cases.push_back(exists(renamed.variables,
                               conjunction(tuples_equal(f.terms, sides[0].terms), std::move(sides[1]))));
      }
      f = disjunction(std::move(cases));
    } else if (f.is(Connective::Or)) {
      f = disjunction(std::move(f.parts));
    } else if ((f.is(Connective::And) || f.is(Connective::Exists)) &&
               std::ranges::any_of(f.parts, is_false)) {
      f = truth(false);
    }
  });
}

void remove_definition(const Predicate& predicate, PreparedBlock& block) {
  std::erase_if(block.facts, [&](const Statement* fact) { return fact->formula.predicate() == predicate; });
  for (PreparedStatement& statement : std::exchange(block.statements, {})) {
    if (!mentions(statement.formula, {predicate})) {
      block.statements.push_back(std::move(statement));
      continue;
    }
    for (Formula& piece : split_conjunctions(statement.formula))
      if (!mentions(piece, {predicate})) block.statements.push_back({std::move(piece), statement.source});
  }
}

bool is_introduced(const Predicate& predicate, const Prepared& prepared) {
  return std::ranges::any_of(prepared.blocks, [&](const PreparedBlock& block) {
    return std::ranges::any_of(block.statements, [&](const PreparedStatement& statement) {
      return any_subformula(statement.formula, [&](const Formula& f) {
        return f.is(Connective::SetIntroduction) && f.name == predicate.name;
      });
    });
  });
}

}  // namespace

void inline_definitions(Prepared& prepared, const Theory& theory, const Predicates& kept) {
  for (PreparedBlock& block : prepared.blocks) {
    if (block.semantics != Semantics::Sm) continue;
    for (const Predicate& predicate : block.intensional) {
      if (theory.display.shows(predicate) || kept.contains(predicate) ||
          (theory.ranges.contains(predicate) && !theory.ranges_are_guarded))
        continue;
      const std::optional<std::vector<Clause>> clauses = definition_of(predicate, block);
      if (!clauses || is_introduced(predicate, prepared) ||
          !std::ranges::all_of(prepared.blocks, [&](const PreparedBlock& other) {
            return &other == &block || stays_fixed(predicate, *clauses, other);
          }))
        continue;
      remove_definition(predicate, block);
      for (PreparedBlock& other : prepared.blocks)
        for (PreparedStatement& statement : other.statements)
          replace_atoms(statement.formula, predicate, *clauses);
      for (auto& [output, member] : prepared.outputs) replace_atoms(member, predicate, *clauses);
      if (prepared.goal) replace_atoms(*prepared.goal, predicate, *clauses);
      prepared.inlined.insert(predicate);
    }
  }
}

}  // namespace smcirc
