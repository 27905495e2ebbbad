#include "language/transform/second_order.hpp"

#include <fmt/format.h>

#include "language/logic/escape.hpp"
#include "language/logic/print.hpp"
#include "language/logic/second_order.hpp"
#include "language/logic/text.hpp"
#include "language/transform/sentences.hpp"

namespace smcirc {
namespace {

class Typesetter {
 public:
  Typesetter(bool latex, const Run& run) : latex_(latex), run_(run) {}

  void add_block(const Block& block, const std::string& name) {
    const BlockSentence written = sentence_of(
        block,
        [](char letter, const Predicate& p) {
          return Name(std::string{'$', letter} + p.name.text());
        },
        run_);
    const Formulas& sentences = written.sentences;
    if (block.semantics == Semantics::Classical) {
      if (!sentences.empty()) define(name, sentences);
      return;
    }
    const bool circ = block.semantics == Semantics::Circ;
    const std::string title = operator_text(block, name);
    std::vector<std::string> conjuncts{name};
    std::vector<std::pair<std::string, Formulas>> parts{{name, sentences}};
    for (const NoSmaller& level : written.levels) {
      const auto names = [&](const std::map<Predicate, Name>& copies, bool originals) {
        return joined(copies, ", ", [&](const auto& entry) {
          return predicate(originals ? entry.first.name : entry.second);
        });
      };
      const std::string variables =
          names(level.u, false) + (level.v.empty() ? "" : ", " + names(level.v, false));
      const std::string less = "(" + names(level.u, false) + ") < (" + names(level.u, true) + ")";
      const std::string inner = name + (circ ? "" : sign("*", "^*")) + "(" + variables + ")";
      conjuncts.push_back(sign("¬∃", "\\neg\\exists ") + variables + sign(" (", "\\,(") + less +
                          sign(" ∧ ", " \\land ") + inner + ")");
      parts.emplace_back(less, level.less);
      parts.emplace_back(inner, level.at_u);
    }
    define_lines(title, conjuncts);
    for (const auto& [label, formulas] : parts) define(label, formulas);
  }

  [[nodiscard]] std::string text(bool as_document) const {
    if (!as_document) return text_.substr(text_.empty() ? 0 : 1);
    return "\\documentclass{article}\n\\usepackage{amsmath}\n\\begin{document}\n" + text_ +
           "\n\\end{document}\n";
  }

 private:
  [[nodiscard]] std::string sign(const char* unicode, const char* latex) const {
    return latex_ ? latex : unicode;
  }

  /// In LaTeX a line can break after a comma or a bracket in it, and every few letters.
  [[nodiscard]] std::string word(const std::string& text) const {
    if (!latex_) return on_single_line(text);
    constexpr std::size_t longest_piece = 24;
    std::vector<std::string> pieces(1);
    std::size_t length = 0;
    for (const char c : text) {
      const auto byte = static_cast<unsigned char>(c);
      if ((byte & 0xC0U) != 0x80U && length >= longest_piece) {
        pieces.emplace_back();
        length = 0;
      }
      pieces.back() += c;
      length += c == ',' || c == '(' ? longest_piece : (byte < 0x80 ? 1 : 4);
    }
    return joined(pieces, "\\penalty1000",
                  [](const std::string& piece) { return "\\textit{" + latex_escaped(piece) + "}"; });
  }

  [[nodiscard]] std::string predicate(Name name) const {
    if (name.is_graph()) return predicate(name.function_of_graph());
    const std::string& text = name.text();
    if (!name.is_internal())
      return name.is_negative() ? sign("~", "{\\sim}") + word(text.substr(1)) : word(text);
    return text.substr(1, 1) + sign("_", "_{") + predicate(Name(text.substr(2))) + sign("", "}");
  }

  [[nodiscard]] std::string operator_text(const Block& lists, const std::string& of) const {
    const auto list = [&](const Predicates& all) {
      return joined(all, ", ", [&](const Predicate& p) { return predicate(p.name); });
    };
    return sign("", "\\mathrm{") + (lists.semantics == Semantics::Circ ? "CIRC" : "SM") + sign("", "}") +
           "[" + of + "; " + joined(lists.priorities, " > ", list) +
           (lists.varied.empty() ? "" : "; " + list(lists.varied)) + "]";
  }

  [[nodiscard]] std::string binder(const Formula& f) const {
    if (is_operator(f.binder())) return operator_text(lists_of(f), formula(f.matrix()));
    const std::string predicates = joined(f.bindings(), ", ", [&](const Formula& one) {
      const std::vector<Name> sorts = sorts_of_range(one.range());
      return predicate(one.name) + (sorts.empty() ? ""
                                                  : sign(" ⊆ ", " \\subseteq ") +
                                                        joined(sorts, sign(" × ", " \\times "),
                                                               [&](Name sort) { return predicate(sort); }));
    });
    return (f.binder() == Binder::All ? sign("∀", "\\forall ") : sign("∃", "\\exists ")) + predicates +
           sign(" ", "\\,") + nested(f.matrix());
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
    const bool tight = f.parts.empty()
                           ? !f.is(Connective::Comparison) && !f.name.is_graph()
                           : f.is(Connective::Not) || f.is_scope() || f.is(Connective::SecondOrder);
    return tight ? formula(f) : "(" + formula(f) + ")";
  }

  [[nodiscard]] std::string formula(const Formula& f) const {
    const auto between = [&](const std::string& connective) {
      return joined(f.parts, connective, [&](const Formula& part) { return nested(part); });
    };
    switch (f.kind) {
      case Connective::True: return sign("⊤", "\\top");
      case Connective::False: return sign("⊥", "\\bot");
      case Connective::Atom: {
        const Terms arguments(f.terms.begin(), f.terms.end() - (f.name.is_graph() ? 1 : 0));
        return predicate(f.name) + (arguments.empty() ? "" : "(" + terms(arguments) + ")") +
               (f.name.is_graph() ? " = " + terms({f.terms.back()}) : "");
      }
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
      case Connective::SecondOrder: return binder(as_written(f));
      case Connective::Binding:
      case Connective::Forall:
      case Connective::Exists:
      case Connective::Choice:
      case Connective::SetIntroduction: break;
    }
    if (f.variables.empty()) return formula(f.body());
    return (f.is(Connective::Forall) ? sign("∀", "\\forall ") : sign("∃", "\\exists ")) +
           terms(as_terms(f.variables)) + sign(" ", "\\,") + nested(f.body());
  }

  void define(const std::string& label, const Formulas& conjuncts) {
    std::vector<std::string> lines;
    for (const Formula& f : conjuncts) lines.push_back(conjuncts.size() == 1 ? formula(f) : nested(f));
    define_lines(label, lines.empty() ? std::vector{formula(truth(true))} : lines);
  }

  /// A paragraph for each conjunct. TeX breaks such a formula after a connective, and here, less readily,
  /// after a comma.
  static std::string latex_definition(const std::string& label, const std::vector<std::string>& lines) {
    const auto breakable = [](const std::string& formula) {
      std::string text;
      int depth = 0;
      for (std::size_t i = 0; i < formula.size(); ++i) {
        const bool is_escaped = i > 0 && formula[i - 1] == '\\';
        depth += is_escaped ? 0 : static_cast<int>(formula[i] == '{') - static_cast<int>(formula[i] == '}');
        text += formula[i];
        if (depth == 0 && (formula[i] == ',' || formula[i] == ';')) text += "\\penalty1000 ";
      }
      return text;
    };
    std::string text = "\n\\begin{flushleft}\n$" + breakable(label) + "$ is\\par\\nopagebreak\n";
    for (const std::string& line : lines)
      text += fmt::format("\\hangindent=4em\\makebox[2em][r]{{{}~}}${}$\\par\n",
                          &line == lines.data() ? "" : "$\\land$", breakable(line));
    return text + "\\end{flushleft}\n";
  }

  void define_lines(const std::string& label, const std::vector<std::string>& lines) {
    if (latex_)
      text_ += latex_definition(label, lines);
    else
      text_ += fmt::format("\n{} is\n    {}\n", label, joined(lines, "\n  ∧ "));
  }

  bool latex_;
  const Run& run_;
  std::string text_;
};

}  // namespace

std::string second_order_text(const Theory& theory, Typesetting form, const Run& run) {
  const bool latex = form != Typesetting::Unicode;
  Typesetter typesetter(latex, run);
  if (!theory.closed.empty())
    typesetter.add_block({Semantics::Sm, {theory.closed}, {}, theory.definitions, {}}, "D");
  for (std::size_t i = 0; i < theory.blocks.size(); ++i) {
    const Block& block = theory.blocks[i];

    typesetter.add_block(
        block, theory.blocks.size() == 1 ? "F" : fmt::format(fmt::runtime(latex ? "F_{{{}}}" : "F{}"), i));
  }
  return typesetter.text(form == Typesetting::LatexDocument);
}

}  // namespace smcirc
