#include "language/transform/theory_text.hpp"

#include <algorithm>
#include <cctype>

#include "language/logic/print.hpp"
#include "language/logic/text.hpp"

namespace smcirc {
namespace {

std::string directive(const std::string& word, const Predicates& predicates) {
  return predicates.empty() ? "" : word + " " + joined(predicates, ", ") + ".\n";
}

std::string body_text(const Formula& condition) {
  return conjuncts(condition).empty() ? "#true" : condition_text(condition);
}

/// Without those that reading the text generates again.
std::string statements_text(const Statements& statements, bool as_formulas, LineFor line_for) {
  std::string text;
  for (const Statement& statement : statements)
    if (!statement.generated || statement.where.file != nullptr || statement.formula.is(Connective::False))
      text += line_for(statement.formula, as_formulas) + "\n";
  return text;
}

std::string sorts_text(Name name, std::vector<Name> sorts) {
  const auto applied = [&](Name to) {
    return to.text() +
           (sorts.empty() ? "" : "(" + joined(sorts, ",", [](Name sort) { return sort.text(); }) + ")");
  };
  if (!name.is_graph()) return "#predicate " + applied(name) + ".\n";
  const Name values = sorts.back();
  sorts.pop_back();
  return "#function " + applied(name.function_of_graph()) + ": " + values.text() + ".\n";
}

/// A range other than sorts or a ground atom becomes a closed predicate of its own.
std::string ranges_text(const Theory& theory, FreshPredicates& fresh) {
  std::string text;
  for (const auto& [predicate, ranges] : theory.ranges) {
    if (const std::optional<std::vector<Name>> sorts = sorts_of(predicate, ranges)) {
      text += sorts_text(predicate.name, *sorts);
      continue;
    }
    for (const Range& range : ranges) {
      Terms arguments = range.pattern.terms;
      if (!free_variables(range.pattern).empty()) {
        const Name helper = fresh.next("range");
        arguments = as_terms(numbered_variables("_R" + helper.text() + "_", predicate.arity));
        text += statement_text(provided(range.condition, atom(helper, range.pattern.terms))) + "\n#domain " +
                to_string(atom(helper, arguments)) + ".\n";
      }
      text += "#extensional " + to_string(atom(predicate.name, arguments)) + ".\n";
    }
  }
  return text;
}

std::string block_text(const Block& block, bool as_formulas, LineFor line_for) {
  if (block.semantics == Semantics::Classical)
    return statements_text(block.statements, as_formulas, line_for);
  std::vector<Predicates> levels = block.priorities;
  std::erase_if(levels, [](const Predicates& level) { return level.empty(); });
  return "#begin " + to_string(block.semantics) + "(" +
         joined(levels, " > ", [](const Predicates& level) { return joined(level, ", "); }) +
         (block.varied.empty() || levels.empty() ? "" : "; " + joined(block.varied, ", ")) + ").\n" +
         statements_text(block.statements, as_formulas, line_for) + "#end.\n";
}

Name plain_name(Name name) {
  std::string text = name.text();
  if (name.is_internal())
    return Name((std::islower(static_cast<unsigned char>(text[1])) != 0 ? "sort_" : "table_") +
                text.substr(1));
  if (text.starts_with('_')) return Name("name" + text);
  if (!text.empty()) text[0] = static_cast<char>(std::tolower(static_cast<unsigned char>(text[0])));
  return Name(text == "not" ? "not'" : text);
}

Symbol plain_symbol(Symbol symbol) {
  if (symbol.is_integer()) return symbol;
  Symbols arguments;
  for (const Symbol argument : symbol.arguments()) arguments.push_back(plain_symbol(argument));
  return Symbol::function(plain_name(symbol.name()), arguments);
}

void use_plain_names(Term& term) {
  if (term.is_value()) term.symbol = plain_symbol(term.symbol);
  if (term.kind == Term::Kind::Function) term.name = plain_name(term.name);
  for (Term& argument : term.arguments) use_plain_names(argument);
}

}  // namespace

void freeze_display(Theory& theory) {
  Predicates shown = signature(theory);
  std::erase_if(shown, [&](const Predicate& predicate) { return !theory.display.shows(predicate); });
  theory.display = {false, std::move(shown), {}, std::move(theory.display.terms)};
}

void use_plain_names(Theory& theory) {
  if (!theory.ranges_are_guarded) return;
  freeze_display(theory);
  rename_predicates(theory, [](const Predicate& predicate) { return plain_name(predicate.name); });
  for_each_formula(theory, [](Formula& whole) {
    rewrite(whole, [](Formula& f) {
      for (Term& term : f.terms) use_plain_names(term);
    });
  });
}

std::string outputs_text(const Theory& theory, bool always_show) {
  std::string text;
  for (const Output& cost : theory.costs)
    text += ":~ " + body_text(cost.condition) + ". [" + to_string(cost.tuple[0]) + "@" +
            joined(std::span(cost.tuple).subspan(1), ",") + "]\n";
  if (always_show || !theory.display.all || !theory.display.hidden.empty()) {
    std::string shown;
    for (const Predicate& predicate : signature(theory))
      if (theory.display.shows(predicate)) shown += "#show " + to_string(predicate) + ".\n";
    text += shown.empty() ? "#show.\n" : shown;
  }
  for (const Output& shown : theory.display.terms)
    text += "#show " + to_string(shown.tuple[0]) + " : " + body_text(shown.condition) + ".\n";
  for (const Output& projected : theory.projected)
    text += "#project " + to_string(projected.tuple[0]) + " : " + body_text(projected.condition) + ".\n";
  return text;
}

std::string theory_text(const Theory& theory, bool as_formulas) {
  return theory_text(theory, as_formulas, [](const Formula& f, bool as_formula) {
    return as_formula ? sentence_text(f) : statement_text(f);
  });
}

std::string theory_text(const Theory& theory, bool as_formulas, LineFor line_for) {
  const Predicates known = signature(theory);
  FreshPredicates fresh(known);
  const bool sorts_only = std::ranges::all_of(
      theory.ranges, [](const auto& entry) { return sorts_of(entry.first, entry.second).has_value(); });
  const Block& first = theory.blocks[0];
  const bool blockless = theory.blocks.size() == 1 && first.priorities.size() <= 1 && first.varied.empty() &&
                         (sorts_only || first.semantics == Semantics::Classical);
  Predicates used = theory.closed;
  for_each_statement(theory,
                     [&](const Statement& statement) { collect_predicates(statement.formula, used); });
  Predicates extensional;
  Predicates unused;
  const Predicates minimized = minimized_predicates(theory);
  for (const Predicate& predicate : known) {
    if (predicate.name.is_graph()) continue;
    if (blockless && first.semantics != Semantics::Classical && !minimized.contains(predicate))
      extensional.insert(predicate);
    else if (!used.contains(predicate) && !theory.ranges.contains(predicate))
      unused.insert(predicate);
  }
  std::string text =
      blockless && first.semantics != Semantics::Sm ? "#semantics " + to_string(first.semantics) + ".\n" : "";
  if (!theory.universe.empty()) text += "#universe " + joined(theory.universe, ", ") + ".\n";
  text += directive("#closed", theory.closed) + directive("#extensional", extensional) +
          directive("#defined", unused);
  text += ranges_text(theory, fresh) + statements_text(theory.definitions, false, line_for);
  for (const Block& block : theory.blocks)
    text += blockless ? statements_text(block.statements, as_formulas, line_for)
                      : block_text(block, as_formulas, line_for);
  if (!blockless && std::ranges::all_of(theory.blocks, [](const Block& block) {
        return block.semantics == Semantics::Classical;
      }))
    text += "#begin classical.\n#end.\n";
  return text + outputs_text(theory, !sorts_only);
}

}  // namespace smcirc
