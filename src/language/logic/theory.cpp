#include "language/logic/theory.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace smcirc {
namespace {

class WrittenTerms {
 public:
  void add(const Term& term) {
    if (term.is_value()) {
      if (seen_.insert(term.symbol).second) terms.push_back(term);
    } else if (term.kind == Term::Kind::Interval) {
      if (term.arguments[0].is_integer() && term.arguments[1].is_integer()) terms.push_back(term);
    } else if (term.kind == Term::Kind::Function) {
      for (const Term& argument : term.arguments) add(argument);
    }
  }

  void add(const Formula& f) {
    if (f.is(Connective::Atom) || f.is(Connective::Comparison))
      for (const Term& term : f.terms) add(term);
    for (const Formula& part : f.parts) add(part);
  }

  Terms terms;

 private:
  std::unordered_set<Symbol> seen_;
};

}  // namespace

const std::vector<Semantics>& all_semantics() {
  static const std::vector<Semantics> all{Semantics::Sm,   Semantics::Circ,     Semantics::Classical,
                                          Semantics::Flp,  Semantics::Syrjanen, Semantics::Alog,
                                          Semantics::Slog, Semantics::Sci};
  return all;
}

std::string to_string(Semantics semantics) {
  switch (semantics) {
    case Semantics::Sm: return "sm";
    case Semantics::Circ: return "circ";
    case Semantics::Classical: return "classical";
    case Semantics::Flp: return "flp";
    case Semantics::Syrjanen: return "syrjanen";
    case Semantics::Alog: return "alog";
    case Semantics::Slog: return "slog";
    case Semantics::Sci: break;
  }
  return "sci";
}

std::optional<Semantics> semantics_named(std::string_view name) {
  for (const Semantics semantics : all_semantics())
    if (to_string(semantics) == name) return semantics;
  return std::nullopt;
}

Predicates Block::intensional() const {
  Predicates all;
  for (const Predicates& level : priorities) all.insert(level.begin(), level.end());
  return all;
}

bool needs_rule(const Predicate& predicate, const Theory& theory) {
  return std::ranges::any_of(theory.blocks, [&](const Block& block) {
    return block.semantics != Semantics::Circ && !block.priorities.empty() &&
           block.priorities[0].contains(predicate);
  });
}

bool may_act(const Output& external, const Theory& theory) {
  return external.tuple[1] != Term::function(Name("false"), {}) ||
         !needs_rule(as_atom(external.tuple[0]).value_or(Formula()).predicate(), theory);
}

void for_each_statement(const Theory& theory, FunctionRef<void(const Statement&)> visitor) {
  for (const Statement& statement : theory.definitions) visitor(statement);
  for (const Block& block : theory.blocks)
    for (const Statement& statement : block.statements) visitor(statement);
}

void for_each_statement(Theory& theory, FunctionRef<void(Statement&)> visitor) {
  for (Statement& statement : theory.definitions) visitor(statement);
  for (Block& block : theory.blocks)
    for (Statement& statement : block.statements) visitor(statement);
}

Predicates signature(const Theory& theory) {
  Predicates all = theory.declared;
  all.insert(theory.closed.begin(), theory.closed.end());
  for (const auto& [predicate, ranges] : theory.ranges) all.insert(predicate);
  for_each_statement(theory, [&](const Statement& statement) { collect_predicates(statement.formula, all); });
  if (theory.goal) collect_predicates(theory.goal->formula, all);
  return all;
}

Terms written_terms(const Theory& theory) {
  WrittenTerms written;
  for (const Term& term : theory.universe) written.add(term);
  for_each_statement(theory, [&](const Statement& statement) {
    if (!statement.observes) written.add(statement.formula);
  });
  for (const Output& cost : theory.costs) written.add(cost.condition);
  if (theory.goal) written.add(theory.goal->formula);
  return std::move(written.terms);
}

std::set<Symbol> written_universe(const Theory& theory, std::size_t most) {
  std::set<Symbol> universe;
  for (const Term& term : written_terms(theory)) {
    if (term.is_value()) {
      collect_subterms(term.symbol, universe);
      continue;
    }
    const std::int64_t low = term.arguments[0].symbol.number();
    const std::int64_t high = term.arguments[1].symbol.number();
    if (low > high) continue;
    const std::uint64_t width = static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low);
    if (width >= most || universe.size() > most)
      fail_limit({},
                 "the universe has too many terms, with " + std::to_string(low) + ".." + std::to_string(high),
                 most, "--max-ground-size");
    for (std::uint64_t i = 0; i <= width; ++i)
      universe.insert(Symbol::integer(low + static_cast<std::int64_t>(i)));
  }
  return universe;
}

void for_each_formula(Theory& theory, FunctionRef<void(Formula&)> visitor) {
  for_each_statement(theory, [&](Statement& statement) { visitor(statement.formula); });
  for (auto& [predicate, ranges] : theory.ranges)
    for (Range& range : ranges) {
      visitor(range.pattern);
      visitor(range.condition);
    }
  for (auto* outputs :
       {&theory.costs, &theory.display.terms, &theory.externals, &theory.projected, &theory.heuristics})
    for (Output& output : *outputs) visitor(output.condition);
  if (theory.goal) visitor(theory.goal->formula);
}

void rename_predicates(Theory& theory, FunctionRef<Name(const Predicate&)> new_name) {
  for_each_formula(theory, [&](Formula& whole) {
    rewrite(whole, [&](Formula& f) {
      if (f.is(Connective::Atom) && !f.name.is_bound()) f.name = new_name(f.predicate());
      if (f.is(Connective::SetIntroduction)) f.name = new_name(introduced_predicate(f));
    });
  });
  const auto rename_all = [&](Predicates& predicates) {
    for (const Predicate& predicate : std::exchange(predicates, {}))
      predicates.insert({new_name(predicate), predicate.arity});
  };
  for (Predicates* predicates :
       {&theory.closed, &theory.declared, &theory.extensional, &theory.display.shown, &theory.display.hidden})
    rename_all(*predicates);
  for (Block& block : theory.blocks) {
    std::ranges::for_each(block.priorities, rename_all);
    rename_all(block.varied);
  }
  for (auto& [predicate, ranges] : std::exchange(theory.ranges, {}))
    theory.ranges[{new_name(predicate), predicate.arity}] = std::move(ranges);
}

Predicates nameable_predicates(const Theory& theory) {
  Predicates all = signature(theory);
  if (theory.incremental)
    all.insert(theory.incremental->predicates.begin(), theory.incremental->predicates.end());
  return all;
}

const Block* block_of(const Predicate& predicate, const Theory& theory) {
  for (const Block& block : theory.blocks)
    if (block.intensional().contains(predicate)) return &block;
  return nullptr;
}

bool declares_terms(const Theory& theory) {
  for (const auto& [predicate, ranges] : theory.ranges)
    for (const Range& range : ranges)
      if (!std::ranges::all_of(range.pattern.terms, &Term::is_variable)) return true;
  return false;
}

Formula closed_element(const Terms& tuple, const Formula& condition) {
  Formula member = element({}, tuple, condition);
  const Names variables = free_variables(member);
  member.variables = {variables.begin(), variables.end()};
  return member;
}

void pin_signature(Theory& theory) {
  theory.declared = signature(theory);
  theory.universe = written_terms(theory);
}

Statements all_statements(const Theory& theory) {
  Statements all;
  for_each_statement(theory, [&](const Statement& statement) { all.push_back(statement); });
  return all;
}

Predicates minimized_predicates(const Theory& theory) {
  Predicates all = theory.closed;
  for (const Block& block : theory.blocks) all.merge(block.intensional());
  return all;
}

Theory theory_of(Statements statements, Semantics semantics) {
  Theory theory;
  theory.blocks.push_back({semantics, {}, {}, std::move(statements), {}});
  if (semantics != Semantics::Classical) theory.blocks[0].priorities = {signature(theory)};
  return theory;
}

std::optional<std::vector<Name>> sorts_of(const Predicate& predicate, const std::vector<Range>& ranges) {
  if (ranges.size() != 1 || ranges[0].pattern != general_atom(predicate) || predicate.arity == 0)
    return std::nullopt;
  std::vector<Name> sorts;
  for (const Formula* condition : conjuncts(ranges[0].condition)) {
    if (sorts.size() == predicate.arity ||
        *condition != atom(condition->name, {ranges[0].pattern.terms[sorts.size()]}))
      return std::nullopt;
    sorts.push_back(condition->name);
  }
  return sorts.size() == predicate.arity ? std::optional(sorts) : std::nullopt;
}

Statement range_constraint(const Predicate& predicate, const std::vector<Range>& ranges) {
  const Formula any = atom(predicate.name, as_terms(numbered_variables("_A", predicate.arity)));
  Formulas outside{any};
  for (const Range& range : ranges) {
    const Names variables = free_variables(implication(range.condition, range.pattern));
    outside.push_back(
        negation(exists({variables.begin(), variables.end()},
                        conjunction(tuples_equal(any.terms, range.pattern.terms), range.condition))));
  }
  return {implication(conjunction(std::move(outside)), truth(false)), ranges[0].where, true};
}

Statements consistency_constraints(const Predicates& signature) {
  Statements constraints;
  for (const Predicate& negative : signature) {
    if (!negative.name.is_negative()) continue;
    const Predicate positive{negative.name.complement(), negative.arity};
    if (!signature.contains(positive)) continue;
    Formula both = conjunction(general_atom(positive), general_atom(negative));
    constraints.push_back({implication(std::move(both), truth(false)), {}, true});
  }
  return constraints;
}

void add_consistency(Theory& theory) {
  for (Statement& constraint : consistency_constraints(signature(theory))) {
    constraint.stage = theory.last_stage;
    const auto is_same = [&](const Statement& other) {
      return other.generated && other.formula == constraint.formula;
    };
    for (Block& block : theory.blocks) {
      const bool can_change =
          &block == theory.blocks.data() || mentions(constraint.formula, block.varied) ||
          (block.priorities.size() > 1 && mentions(constraint.formula, block.intensional()));
      if (can_change && std::ranges::none_of(block.statements, is_same))
        block.statements.push_back(constraint);
    }
  }
}

}  // namespace smcirc
