#include "language/logic/print.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "language/logic/rule.hpp"
#include "language/logic/second_order.hpp"
#include "language/logic/text.hpp"

namespace smcirc {
namespace {

std::string operand_text(const Term& term) {
  const bool simple = (term.kind != Term::Kind::Operation || term.op == Operator::Absolute) &&
                      term.kind != Term::Kind::Interval && !(term.is_integer() && term.symbol.number() < 0);
  return simple ? to_string(term) : "(" + to_string(term) + ")";
}

std::string operation_text(const Term& term) {
  const std::string sign = to_string(term.op);
  if (term.op == Operator::Absolute) return "|" + operand_text(term.arguments[0]) + "|";
  if (term.arguments.size() == 1) return sign + operand_text(term.arguments[0]);
  return operand_text(term.arguments[0]) + sign + operand_text(term.arguments[1]);
}

/// Outside an argument list, `&`, `?`, `~` and a leading `-` would be connectives.
std::string outer_term_text(const Term& term) {
  const bool bitwise =
      term.kind == Term::Kind::Operation &&
      (term.op == Operator::BitAnd || term.op == Operator::BitOr || term.op == Operator::Complement);
  const std::string text = to_string(term);
  return bitwise || (text.starts_with('-') && !term.is_integer()) ? "(" + text + ")" : text;
}

std::string names_text(const std::vector<Name>& names) {
  return joined(names, ",", [](Name name) { return name.text(); });
}

std::string function_text(Aggregation function, Notation notation) {
  if (notation == Notation::Alog && function == Aggregation::Count) return "card";
  const bool bare = is_partial(function) || (notation == Notation::Alog && function == Aggregation::Sum);
  return (bare ? "" : "#") + to_string(function);
}

/// In a set, anything but a literal is written as a formula in brackets.
std::string member_condition_text(const Formula& condition) {
  return joined(conjuncts(condition), ", ", [](const Formula* item) {
    const bool projects = item->is(Connective::Not) && has_rule_syntax(implication(*item, truth(false))) &&
                          !has_set_atom(*item);
    return is_literal(*item) || projects ? item_text(*item) : "(" + to_string(*item) + ")";
  });
}

std::string set_text(const Formula& set, bool as_name) {
  return "{" +
         joined(set.parts, "; ",
                [&](const Formula& member) {
                  const std::string tuple = joined(member.terms, ",");
                  // A set name binds only the variables that it lists.
                  std::vector<Name> unlisted;
                  for (const Name variable : as_name ? member.variables : std::vector<Name>())
                    if (std::ranges::count(member.terms, Term::variable(variable)) == 0)
                      unlisted.push_back(variable);
                  const std::string condition = member_condition_text(
                      unlisted.empty() ? member.body() : exists(unlisted, member.body()));
                  if (condition.empty()) return tuple + (as_name || tuple.empty() ? " : #true" : "");
                  return tuple + (tuple.empty() ? ": " : " : ") + condition;
                }) +
         "}";
}

std::string aggregate_text(const Formula& f) {
  if (is_parity(f.function()))
    return function_text(f.function(), f.notation) + "{" +
           joined(f.set().parts, "; ",
                  [](const Formula& member) {
                    const std::vector<const Formula*> literals = conjuncts(member.body());
                    return item_text(*literals[0]) + (literals.size() > 1 ? " : " : "") +
                           joined(std::span(literals).subspan(1), ", ",
                                  [](const Formula* g) { return item_text(*g); });
                  }) +
           "}";
  const std::string set = set_text(f.set(), f.notation != Notation::Clingo);
  const std::vector<Formula::Bound> bounds = f.bounds();
  if (f.notation == Notation::Raspl) {
    const auto& [relation, bound] = bounds.front();
    Term least =
        relation == Relation::GreaterEqual ? bound : Term::binary(Operator::Add, bound, Term::integer(1));
    fold(least);
    return outer_term_text(least) + " " + set;
  }
  std::string text = function_text(f.function(), f.notation) + set;
  if (bounds.size() == 2)
    text = fmt::format("{} {} {}", outer_term_text(bounds.front().term),
                       to_string(converse(bounds.front().relation)), text);
  if (!bounds.empty())
    text += fmt::format(" {} {}", to_string(bounds.back().relation), outer_term_text(bounds.back().term));
  return text;
}

std::string set_relation_text(const Formula& f, Name introduced, bool introduced_on_left) {
  const char* sign = "=";
  if (f.relation() != Relation::Equal) sign = f.relation() == Relation::Less ? "subset" : "subseteq";
  const auto side = [&](bool left) {
    return !introduced.empty() && left == introduced_on_left ? introduced.text()
                                                             : set_text(left ? f.left() : f.right(), true);
  };
  return fmt::format("{} {} {}", side(true), sign, side(false));
}

std::string nested_text(const Formula& f) {
  const bool binary =
      f.is(Connective::And) || f.is(Connective::Or) || f.is(Connective::Implies) || f.is(Connective::Iff);
  return binary || f.is_set_atom() ? "(" + to_string(f) + ")" : to_string(f);
}

std::string binder_text(const Formula& f) {
  if (!is_operator(f.binder())) {
    const std::string predicates = joined(f.bindings(), ", ", [](const Formula& one) {
      const std::vector<Name> sorts = sorts_of_range(one.range());
      return sorts.empty() ? to_string(predicate_of_binding(one))
                           : one.name.text() + "(" + names_text(sorts) + ")";
    });
    return fmt::format("{}[{}]:{}", f.binder() == Binder::All ? '!' : '?', predicates,
                       nested_text(f.matrix()));
  }
  if (f.bindings().empty()) return nested_text(f.matrix());
  const Block lists = lists_of(f);
  return fmt::format(
      "#{}[{}; {}{}]", to_string(lists.semantics), to_string(f.matrix()),
      joined(lists.priorities, " > ", [](const Predicates& level) { return joined(level, ", "); }),
      lists.varied.empty() ? "" : "; " + joined(lists.varied, ", "));
}

/// In a rule, a variable that stands only in conditions is local.
bool shows_its_globals(const RuleView& rule, Names globals, const Formula& f) {
  for (const Formula* outer = &f; outer->is(Connective::Forall); outer = &outer->body())
    globals.insert(outer->variables.begin(), outer->variables.end());
  for (const auto* items : {&rule.head, &rule.body})
    for (const Formula* item : *items) {
      const Formula& core = without_negations(*item);
      if (as_body_conditional(core) || as_head_conditional(core)) continue;
      Names shown;
      if (core.is(Connective::Aggregate) && core.notation == Notation::Clingo) {
        for (const Term& bound : core.terms) collect_variables(bound, shown);
      } else {
        shown = free_variables(core);
      }
      for (const Name variable : shown) globals.erase(variable);
    }
  return globals.empty() && !(f.is(Connective::Forall) &&
                              any_subformula(f.body(), [](const Formula& g) { return g.is_scope(); }));
}

std::string side_text(const Formula& f) {
  return f.is(Connective::Implies) || f.is(Connective::Iff) ? nested_text(f) : to_string(f);
}

}  // namespace

std::string to_string(const Term& term) {
  switch (term.kind) {
    case Term::Kind::Value: return to_string(term.symbol);
    case Term::Kind::Variable: return term.name.text();
    case Term::Kind::Operation: return operation_text(term);
    case Term::Kind::Interval:
      return operand_text(term.arguments[0]) + ".." + operand_text(term.arguments[1]);

    case Term::Kind::Function: break;
  }
  return term.name.text() + "(" + joined(term.arguments, ",") +
         (term.name.empty() && term.arguments.size() == 1 ? ",)" : ")");
}

std::string to_string(Operator op) {
  switch (op) {
    case Operator::Negate:
    case Operator::Subtract: return "-";
    case Operator::Complement: return "~";
    case Operator::Absolute: return "|";
    case Operator::Add: return "+";
    case Operator::Multiply: return "*";
    case Operator::Divide: return "/";
    case Operator::Modulo: return "\\";
    case Operator::Power: return "**";
    case Operator::BitAnd: return "&";
    case Operator::BitOr: return "?";
    case Operator::BitXor: break;
  }
  return "^";
}

std::string to_string(Relation relation) {
  switch (relation) {
    case Relation::Equal: return "=";
    case Relation::NotEqual: return "!=";
    case Relation::Less: return "<";
    case Relation::LessEqual: return "<=";
    case Relation::Greater: return ">";
    case Relation::GreaterEqual: break;
  }
  return ">=";
}

std::string to_string(Aggregation function) {
  switch (function) {
    case Aggregation::Count: return "count";
    case Aggregation::Sum: return "sum";
    case Aggregation::SumPlus: return "sum+";
    case Aggregation::Min:
    case Aggregation::PartialMin: return "min";
    case Aggregation::Max:
    case Aggregation::PartialMax: return "max";
    case Aggregation::Odd: return "odd";
    case Aggregation::Even: break;
  }
  return "even";
}

std::string to_string(const Formula& f) {
  switch (f.kind) {
    case Connective::True: return "true";
    case Connective::False: return "false";
    case Connective::Atom: {
      std::string text = item_text(f);
      if (f.name.is_negative()) text[0] = '~';
      return text == "true" || text == "false" ? text + "()" : text;
    }
    case Connective::Not:
      return "not " + (f.operand().is(Connective::Comparison) ? "(" + to_string(f.operand()) + ")"
                                                              : nested_text(f.operand()));
    case Connective::And: return joined(f.parts, " & ", nested_text);
    case Connective::Or: return joined(f.parts, " | ", nested_text);
    case Connective::Implies: return side_text(f.antecedent()) + " -> " + side_text(f.consequent());
    case Connective::Iff: return side_text(f.left()) + " <-> " + side_text(f.right());
    case Connective::Forall:
    case Connective::Exists:
      return fmt::format("{}[{}]:{}", f.is(Connective::Forall) ? '!' : '?', names_text(f.variables),
                         nested_text(f.body()));
    case Connective::Comparison:
    case Connective::Choice:
    case Connective::Aggregate:
    case Connective::AggregatePair:
    case Connective::SetRelation:
    case Connective::SetIntroduction:
    case Connective::Set:
    case Connective::Element:
    case Connective::Binding: break;
    case Connective::SecondOrder: return binder_text(as_written(f));
  }
  return item_text(f);
}

std::string item_text(const Formula& f) {
  switch (f.kind) {
    case Connective::True: return "#true";
    case Connective::False: return "#false";
    case Connective::Atom:
      if (f.name.is_graph())
        return to_string(Term::function(f.name.function_of_graph(), {f.terms.begin(), f.terms.end() - 1})) +
               " = " + outer_term_text(f.terms.back());
      return f.name.text() + (f.terms.empty() ? "" : "(" + joined(f.terms, ",") + ")");
    case Connective::Comparison:
      return fmt::format("{} {} {}", outer_term_text(f.left_term()), to_string(f.relation()),
                         outer_term_text(f.right_term()));
    case Connective::Not:
      if (f.operand().is(Connective::Forall) ||
          (f.operand().is(Connective::Not) && f.operand().operand().is(Connective::Not)))
        return "not (" + to_string(f.operand()) + ")";
      return "not " + item_text(f.operand());
    case Connective::Choice: return "{" + item_text(f.operand()) + "}";
    case Connective::Aggregate: return aggregate_text(f);
    case Connective::AggregatePair:
      return fmt::format("{}{} {} {}{}", function_text(f.left_function(), Notation::Alog),
                         set_text(f.left(), true), to_string(f.relation()),
                         function_text(f.right_function(), Notation::Alog), set_text(f.right(), true));
    case Connective::SetRelation: return set_relation_text(f, {}, false);
    case Connective::SetIntroduction: {
      const Formula& relation = f.operand();
      return set_relation_text(relation, f.name, relation.left() == extension_of(introduced_predicate(f)));
    }
    case Connective::And:
    case Connective::Or:
    case Connective::Implies:
    case Connective::Iff:
    case Connective::Forall:
    case Connective::Exists:
    case Connective::Set:
    case Connective::Element:
    case Connective::SecondOrder:
    case Connective::Binding: break;
  }
  std::optional<ConditionalView> conditional = as_body_conditional(f);
  if (!conditional) conditional = as_head_conditional(f);
  if (conditional) {
    const std::string condition = condition_text(conditional->condition);
    return item_text(*conditional->literal) + " : " + (condition.empty() ? "#true" : condition);
  }
  const bool projects = f.is(Connective::Exists) && f.body().is(Connective::Atom) &&
                        std::ranges::all_of(f.variables, [](Name v) { return v.text().starts_with("_Any"); });
  if (!projects) return "(" + to_string(f) + ")";
  Substitution anonymous;
  for (const Name variable : f.variables) anonymous[variable] = Term::variable(Name("_"));
  return item_text(substitute(f.body(), anonymous));
}

std::string condition_text(const Formula& condition) {
  std::string text;
  const Formula* previous = nullptr;
  for (const Formula* item : conjuncts(condition)) {
    if (previous != nullptr)
      text += previous->is(Connective::Forall) ? "; " : ", ";  // A comma would continue its condition.
    text += item_text(*item);
    previous = item;
  }
  return text;
}

// Where `true` or `false` is also an atom, a lone head such as `a | false.` would mean that atom.
std::string sentence_text(const Formula& f) {
  const bool could_be_head =
      std::ranges::all_of(f.is(Connective::Or) ? std::span(f.parts) : std::span(&f, 1), is_literal);
  const bool has_constant =
      any_subformula(f, [](const Formula& g) { return g.is(Connective::True) || g.is(Connective::False); });
  return could_be_head && has_constant ? "(" + to_string(f) + ")." : to_string(f) + ".";
}

std::string statement_text(const Formula& f) {
  const RuleView rule = as_rule(f);
  const Names free = free_variables(f);
  const bool captures = any_subformula(f, [&](const Formula& g) {
    const Formulas& scopes =
        g.is(Connective::Aggregate) && g.notation == Notation::Clingo ? g.set().parts : g.parts;
    return !g.is(Connective::Set) && std::ranges::any_of(scopes, [&](const Formula& scope) {
      return std::ranges::any_of(scope.variables, [&](Name v) { return free.contains(v); });
    });
  });
  if (captures) {
    Formula renamed = f;
    rename_apart(renamed);
    return statement_text(renamed);
  }
  if (!has_rule_syntax(f) || !shows_its_globals(rule, free, f)) {
    if (!has_set_atom(f)) return sentence_text(f);
    return (free.empty() ? "(" + to_string(f) + ")" : to_string(universal_closure(f))) +
           ".";  // Never read as a head.
  }
  // Without `:-`, a `-` could be read as `not`, and `true` as the constant.
  const bool plain =
      !any_subformula(f, [](const Formula& g) { return g.is_scope() || g.is(Connective::Choice); });
  const bool ambiguous = any_subformula(f, [](const Formula& g) {
    return g.name.is_negative() || g.name.text() == "true" || g.name.text() == "false";
  });
  return rule.body.empty() && plain && ambiguous ? sentence_text(f) : rule_text(f);
}

std::string rule_text(const Formula& f) {
  const RuleView rule = as_rule(f);
  std::string text = joined(rule.head, " ; ", [](const Formula* item) { return item_text(*item); });
  if (rule.body.empty()) return (rule.head.empty() ? "#false" : text) + ".";
  const Formula* body = &f;
  while (body->is(Connective::Forall)) body = &body->body();
  return text + (rule.head.empty() ? ":- " : " :- ") + condition_text(body->antecedent()) + ".";
}

}  // namespace smcirc
