// QDIMACS and SMT-LIB.
#include <fmt/core.h>

#include <algorithm>

#include "export/export.hpp"
#include "ground/ground.hpp"
#include "logic/text.hpp"
#include "output/escape.hpp"
#include "search/encoder.hpp"
#include "semantics/quantified.hpp"

namespace smcirc {
namespace {

GroundTheory plainly_grounded(const Theory& theory, Run& run) {
  if (!theory.costs.empty())
    run.warn("ignored", theory.costs[0].where, "this form has all models, whatever they cost");
  GroundOptions options;
  options.shortcuts = false;
  return ground(theory, options, run);
}

/// The atoms that grounding found true in every model.
std::string facts_comment(const GroundTheory& ground, const std::string& mark) {
  std::string text;
  for (const auto& [predicate, table] : ground.tables)
    for (Table::Row row = 0; !predicate.name.is_internal() && row < table.size(); ++row)
      if (table.truth(row) == Truth::True)
        text += mark + " fact " + on_single_line(to_string(predicate.name, table.row(row))) + "\n";
  return text;
}

/// Variable n is written n+1, and the first is true.
class DimacsClauses final : public ClauseSink {
 public:
  SatVariable new_variable() override { return variables++; }
  [[nodiscard]] bool is_forced(Literal literal) const override { return literal == Literal::constant(true); }

  void add(std::span<const Literal> clause) override {
    std::set<Literal> distinct(clause.begin(), clause.end());
    if (std::ranges::adjacent_find(distinct, {}, &Literal::variable) != distinct.end()) return;
    if (distinct.empty()) distinct.insert(Literal::constant(false));
    for (const Literal literal : distinct)
      text += fmt::format("{}{} ", literal.positive() ? "" : "-", literal.variable() + 1);
    text += "0\n";
    ++clauses;
  }

  std::string text = "1 0\n";
  std::size_t clauses = 1;
  SatVariable variables = 1;
};

const char* operator_of(Graph::Kind kind) {
  switch (kind) {
    case Graph::Kind::And: return "and";
    case Graph::Kind::Or: return "or";
    case Graph::Kind::Implies: return "=>";
    case Graph::Kind::Xor: return "xor";
    case Graph::Kind::Step: return "ite";
    case Graph::Kind::False:
    case Graph::Kind::SetAtom:
    case Graph::Kind::AtLeast: break;
  }
  throw std::logic_error("this node is no plain operator");
}

/// Shared nodes are bound by `let`, one for each height, so the text is linear and shallow.
class SmtWriter {
 public:
  explicit SmtWriter(const GroundTheory& ground) : ground_(ground) {}

  [[nodiscard]] std::string atom_name(AtomId atom) const {
    return atom < ground_.atoms.size() ? smtlib_symbol("[" + ground_.name_of(atom) + "]")
                                       : fmt::format("u{}", atom);
  }

  std::string formula(Ref f) {
    heights_.clear();
    levels_.clear();
    inner.clear();
    height(f);
    std::string text;
    for (const std::string& level : levels_) text += "\n  (let (" + level + ")";
    return text + " " + term(f) + std::string(levels_.size(), ')');
  }

  std::set<AtomId> inner;  ///< Of the last formula: its atoms that are not the theory's.

 private:
  [[nodiscard]] std::string term(Ref f) const {
    if (f.is_constant()) return f.is_true() ? "true" : "false";
    const std::string name = f.on_atom() ? atom_name(f.index()) : fmt::format("n{}", f.index());
    return f.flipped() ? "(not " + name + ")" : name;
  }

  [[nodiscard]] std::string definition(const Graph::Node& node) const {
    if (node.kind == Graph::Kind::SetAtom) return term(node.parts[0]);
    std::string text;
    if (node.kind == Graph::Kind::AtLeast) {
      const Graph::Threshold threshold = ground_.graph.threshold(node);
      for (std::size_t i = 0; i < node.parts.size(); ++i)
        text += fmt::format(" (ite {} {} 0)", term(node.parts[i]), threshold.weight(i));
      return fmt::format("(>= (+{}) {})", text, threshold.bound);
    }

    for (const Ref part : node.parts) text += " " + term(part);
    return fmt::format("({}{})", operator_of(node.kind), text);
  }

  std::size_t height(Ref f) {
    if (f.on_atom() && f.index() >= ground_.atoms.size()) inner.insert(f.index());
    if (f.on_atom() || f.is_constant()) return 0;
    if (const auto known = heights_.find(f.core()); known != heights_.end()) return known->second;
    const Graph::Node node = ground_.graph.node(f);
    std::size_t below = 0;
    for (const Ref part : node.parts) below = std::max(below, height(part));
    if (levels_.size() == below) levels_.emplace_back();
    levels_[below] += fmt::format("{}({} {})", levels_[below].empty() ? "" : "\n        ", term(f.core()),
                                  definition(node));
    return heights_[f.core()] = below + 1;
  }

  const GroundTheory& ground_;
  std::unordered_map<Ref, std::size_t> heights_;
  std::vector<std::string> levels_;
};

}  // namespace

std::string qdimacs_text(const Theory& theory, Run& run) {
  GroundTheory made = plainly_grounded(theory, run);
  const QuantifiedForm form = quantified_form(made.graph, conjunction_of(made.graph, made.blocks), run);
  DimacsClauses clauses;
  Encoder encoder(made.graph, clauses, run);
  std::string comments =
      "c Written by smcirc. 'c atom N TEXT' names variable N.\n" + facts_comment(made, "c");
  std::string outer = " 1";
  std::string universal;
  for (AtomId atom = 0; atom < form.is_inner.size(); ++atom) {
    const SatVariable number = encoder.implying(Ref::of_atom(atom)).variable() + 1;
    (form.is_inner[atom] ? universal : outer) += fmt::format(" {}", number);
    if (atom < made.atoms.size())
      comments += fmt::format("c atom {} {}\n", number, on_single_line(made.name_of(atom)));
  }
  // The definitions that F needs go outside the universal block, and those that speak of u inside it.
  for (const Ref f : form.classical) encoder.require(f);
  for (SatVariable variable = static_cast<SatVariable>(form.is_inner.size()) + 1;
       variable < clauses.variables; ++variable)
    outer += fmt::format(" {}", variable + 1);
  const SatVariable first_defined = clauses.variables;
  for (const Ref f : form.smaller) encoder.require(!f);
  std::string innermost;
  for (SatVariable variable = first_defined; variable < clauses.variables; ++variable)
    innermost += fmt::format(" {}", variable + 1);
  const std::string prefix = universal.empty() ? "e" + outer + innermost + " 0\n"
                                               : "e" + outer + " 0\na" + universal + " 0\n" +
                                                     (innermost.empty() ? "" : "e" + innermost + " 0\n");
  return comments + fmt::format("p cnf {} {}\n", clauses.variables, clauses.clauses) + prefix + clauses.text;
}

std::string smtlib_text(const Theory& theory, Run& run) {
  GroundTheory made = plainly_grounded(theory, run);
  QuantifiedForm form = quantified_form(made.graph, conjunction_of(made.graph, made.blocks), run);
  SmtWriter writer(made);
  std::string text = "; Written by smcirc. The constant |[p(a)]| is the atom p(a).\n" +
                     facts_comment(made, ";") + "(set-logic LIA)\n";
  for (AtomId atom = 0; atom < form.is_inner.size(); ++atom)
    if (!form.is_inner[atom]) text += "(declare-const " + writer.atom_name(atom) + " Bool)\n";
  text += "(assert" + writer.formula(made.graph.all_of(form.classical)) + ")\n";
  for (const Ref smaller : form.smaller) {
    const std::string body = writer.formula(!smaller);
    std::erase_if(writer.inner, [&](AtomId atom) { return !form.is_inner[atom]; });
    const std::string variables =
        joined(writer.inner, " ", [&](AtomId atom) { return "(" + writer.atom_name(atom) + " Bool)"; });
    text += variables.empty() ? "(assert" + body + ")\n"
                              : fmt::format("(assert (forall ({}){}))\n", variables, body);
  }
  return text + "(check-sat)\n";
}

}  // namespace smcirc
