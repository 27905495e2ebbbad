#include "translate/second_order.hpp"

#include <fmt/core.h>

#include "logic/print.hpp"
#include "logic/representation.hpp"
#include "logic/text.hpp"
#include "output/escape.hpp"
#include "translate/transformations.hpp"

namespace smcirc {
namespace {

/// A predicate variable is its predicate's name after `$u` or `$v`.
Formula with_variables(Formula f, const Predicates& predicates, const std::string& letter) {
  rewrite(f, [&](Formula& g) {
    if (g.is(Connective::Atom) && predicates.contains(g.predicate()))
      g.name = Name("$" + letter + g.name.text());
  });
  return f;
}

/// F*(u), clause by clause. `¬F` is `F → ⊥`, and a set atom is starred as Ferraris does it.
Formula starred(const Formula& f, const Predicates& p) {
  if (f.is(Connective::Atom)) return with_variables(f, p, "u");
  Formula result = f;
  for (Formula& part : result.parts) part = starred(part, p);
  const bool twice = f.is(Connective::Implies) || f.is(Connective::Not) || f.is_set_atom();
  return twice ? compound(Connective::And, std::move(result), f) : result;
}

/// Without choices, introductions and `<->`, and without the set atoms that first-order logic can express.
Formula spelled_out_sentence(const Statement& statement, Semantics semantics, const Run& run) {
  check_expansion(statement, run);
  Formula f = semantics == Semantics::Syrjanen ? with_conditions_doubly_negated(statement.formula)
                                               : statement.formula;
  if (std::optional<Formula> plain = fol_representation(f)) f = std::move(*plain);
  rewrite(f, [](Formula& g) {
    if (g.is(Connective::SetIntroduction))
      g = conjunction(double_negation(g.operand()),
                      universal_closure(choice(general_atom(introduced_predicate(g)))));
  });
  rewrite(f, [](Formula& g) {
    if (g.is(Connective::Choice)) g = disjunction({g.operand(), negation(g.operand())});
  });
  return universal_closure(
      semantics == Semantics::Circ || semantics == Semantics::Classical ? f : without_equivalences(f));
}

class Typesetter {
 public:
  Typesetter(bool latex, const Run& run) : latex_(latex), run_(run) {}

  void add_block(const Block& block, const std::string& name) {
    Formulas sentences;
    for (const Statement& statement : block.statements)
      sentences.push_back(spelled_out_sentence(statement, block.semantics, run_));
    if (block.semantics == Semantics::Classical) {
      if (!sentences.empty()) define(name, sentences);
      return;
    }
    const bool circ = block.semantics == Semantics::Circ;
    const std::string title =
        sign("", "\\mathrm{") + (circ ? "CIRC" : "SM") + sign("", "}") + "[" + name + "; " +
        joined(block.priorities, " > ", [&](const Predicates& level) { return list(level, "", ", "); }) +
        (block.varied.empty() ? "" : "; " + list(block.varied, "", ", ")) + "]";
    std::vector<std::string> conjuncts{name};
    std::vector<std::pair<std::string, Formulas>> parts{{name, sentences}};
    for (std::size_t level = 0; level < block.priorities.size(); ++level) {
      const Predicates& p = block.priorities[level];
      Predicates z = block.varied;
      for (const Predicates& lower : std::span(block.priorities).subspan(level + 1))
        z.insert(lower.begin(), lower.end());
      const std::string variables = list(p, "$u", ", ") + (z.empty() ? "" : ", " + list(z, "$v", ", "));
      const std::string less = "(" + list(p, "$u", ", ") + ") < (" + list(p, "", ", ") + ")";
      const std::string inner = name + (circ ? "" : sign("*", "^*")) + "(" + variables + ")";
      conjuncts.push_back(sign("¬∃", "\\neg\\exists ") + variables + sign(" (", "\\,(") + less +
                          sign(" ∧ ", " \\land ") + inner + ")");
      parts.emplace_back(less, smaller(p));
      Formulas& at_u = parts.emplace_back(inner, Formulas()).second;
      for (const Formula& f : sentences)
        at_u.push_back(circ ? with_variables(with_variables(f, p, "u"), z, "v") : starred(f, p));
    }
    define_lines(title, conjuncts);
    for (const auto& [label, formulas] : parts) define(label, formulas);
  }

  [[nodiscard]] std::string document() const {
    if (!latex_) return text_.substr(text_.empty() ? 0 : 1);
    return "\\documentclass{article}\n\\usepackage[T1]{fontenc}\n\\usepackage{amsmath}\n\\begin{document}\n" +
           text_ + "\n\\end{document}\n";
  }

 private:
  [[nodiscard]] std::string sign(const char* unicode, const char* latex) const {
    return latex_ ? latex : unicode;
  }

  [[nodiscard]] std::string word(const std::string& text) const {
    return latex_ ? "\\textit{" + latex_escaped(text) + "}" : on_single_line(text);
  }

  [[nodiscard]] std::string predicate(Name name) const {
    const std::string& text = name.text();
    if (!name.is_internal())
      return name.is_negative() ? sign("~", "{\\sim}") + word(text.substr(1)) : word(text);
    return text.substr(1, 1) + sign("_", "_{") + predicate(Name(text.substr(2))) + sign("", "}");
  }

  [[nodiscard]] std::string list(const Predicates& predicates, const std::string& prefix,
                                 const char* separator) const {
    return joined(predicates, separator,
                  [&](const Predicate& p) { return predicate(Name(prefix + p.name.text())); });
  }

  [[nodiscard]] std::string terms(const Terms& all) const {
    return joined(all, ",", [&](const Term& term) {
      return term.is_integer() ? to_string(term) : word(to_string(term));
    });
  }

  [[nodiscard]] std::string relation(Relation r) const {
    if (r == Relation::NotEqual) return sign(" ≠ ", " \\neq ");
    if (r == Relation::LessEqual || r == Relation::GreaterEqual)
      return r == Relation::LessEqual ? sign(" ≤ ", " \\leq ") : sign(" ≥ ", " \\geq ");
    return " " + to_string(r) + " ";
  }

  [[nodiscard]] std::string applied(Aggregation function, const Formula& set) const {
    return word(to_string(function)) + formula(set);
  }

  [[nodiscard]] std::string aggregate(const Formula& f) const {
    const std::vector<Formula::Bound> bounds = f.bounds();
    return (bounds.size() == 2 ? terms({bounds.front().term}) + relation(converse(bounds.front().relation))
                               : "") +
           applied(f.function(), f.set()) +
           (bounds.empty() ? "" : relation(bounds.back().relation) + terms({bounds.back().term}));
  }

  [[nodiscard]] std::string nested(const Formula& f) const {
    if (f.is_scope() && f.variables.empty()) return nested(f.body());
    const bool tight =
        f.parts.empty() ? !f.is(Connective::Comparison) : f.is(Connective::Not) || f.is_scope();
    return tight ? formula(f) : "(" + formula(f) + ")";
  }

  [[nodiscard]] std::string formula(const Formula& f) const {
    const auto between = [&](const std::string& connective) {
      return joined(f.parts, connective, [&](const Formula& part) { return nested(part); });
    };
    switch (f.kind) {
      case Connective::True: return sign("⊤", "\\top");
      case Connective::False: return sign("⊥", "\\bot");
      case Connective::Atom: return predicate(f.name) + (f.terms.empty() ? "" : "(" + terms(f.terms) + ")");
      case Connective::Comparison:
        return terms({f.left_term()}) + relation(f.relation()) + terms({f.right_term()});
      case Connective::Not: return sign("¬", "\\neg ") + nested(f.operand());
      case Connective::And: return between(sign(" ∧ ", " \\land "));
      case Connective::Or: return between(sign(" ∨ ", " \\lor "));
      case Connective::Implies: return between(sign(" → ", " \\rightarrow "));
      case Connective::Iff: return between(sign(" ↔ ", " \\leftrightarrow "));
      case Connective::Set:
        return sign("{", "\\{") + joined(f.parts, "; ", [&](const Formula& part) { return formula(part); }) +
               sign("}", "\\}");
      case Connective::Element: return terms(f.terms) + " : " + formula(f.body());
      case Connective::AggregatePair:
        return applied(f.left_function(), f.left()) + relation(f.relation()) +
               applied(f.right_function(), f.right());
      case Connective::SetRelation: {
        const std::string within =
            f.relation() == Relation::Less ? sign(" ⊂ ", " \\subset ") : sign(" ⊆ ", " \\subseteq ");
        return formula(f.left()) + (f.relation() == Relation::Equal ? " = " : within) + formula(f.right());
      }
      case Connective::Aggregate: return aggregate(f);
      case Connective::Forall:
      case Connective::Exists:
      case Connective::Choice:
      case Connective::SetIntroduction: break;
    }
    if (f.variables.empty()) return formula(f.body());
    return (f.is(Connective::Forall) ? sign("∀", "\\forall ") : sign("∃", "\\exists ")) +
           terms(as_terms(f.variables)) + sign(" ", "\\,") + nested(f.body());
  }

  /// u < p is u ≤ p and not u = p.
  static Formulas smaller(const Predicates& p) {
    Formulas parts;
    Formulas equal;
    for (const Predicate& one : p) {
      const Formula own = general_atom(one);
      parts.push_back(universal_closure(implication(with_variables(own, p, "u"), own)));
      equal.push_back(universal_closure(equivalence(with_variables(own, p, "u"), own)));
    }
    parts.push_back(negation(conjunction(std::move(equal))));
    return parts;
  }

  void define(const std::string& label, const Formulas& conjuncts) {
    std::vector<std::string> lines;
    for (const Formula& f : conjuncts) lines.push_back(conjuncts.size() == 1 ? formula(f) : nested(f));
    define_lines(label, lines.empty() ? std::vector{formula(truth(true))} : lines);
  }

  void define_lines(const std::string& label, const std::vector<std::string>& lines) {
    if (latex_)
      text_ += fmt::format("\n\\noindent ${}$ is\n\\begin{{align*}}\n  & {}\n\\end{{align*}}\n", label,
                           joined(lines, " \\\\\n  {}\\land{} & "));
    else
      text_ += fmt::format("\n{} is\n    {}\n", label, joined(lines, "\n  ∧ "));
  }

  bool latex_;
  const Run& run_;
  std::string text_;
};

}  // namespace

std::string second_order_text(const Theory& theory, bool latex, const Run& run) {
  Typesetter typesetter(latex, run);
  if (!theory.closed.empty())
    typesetter.add_block({Semantics::Sm, {theory.closed}, {}, theory.definitions, {}}, "D");
  for (std::size_t i = 0; i < theory.blocks.size(); ++i) {
    const Block& block = theory.blocks[i];
    if (block.semantics == Semantics::Flp || block.semantics == Semantics::Alog ||
        block.semantics == Semantics::Slog)
      fail(block.where,
           "the papers define " + to_string(block.semantics) +
               " by a reduct and not by a sentence; --to smtlib gives its ground second-order form");
    typesetter.add_block(
        block, theory.blocks.size() == 1 ? "F" : fmt::format(fmt::runtime(latex ? "F_{{{}}}" : "F{}"), i));
  }
  return typesetter.document();
}

}  // namespace smcirc
