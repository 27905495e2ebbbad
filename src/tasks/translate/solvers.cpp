// QDIMACS and SMT-LIB.
#include <fmt/format.h>

#include <algorithm>

#include "engine/ground/ground.hpp"
#include "engine/search/encoder.hpp"
#include "engine/semantics/prenex.hpp"
#include "engine/semantics/quantified.hpp"
#include "engine/semantics/second_order.hpp"
#include "language/logic/escape.hpp"
#include "language/logic/text.hpp"
#include "tasks/translate/export.hpp"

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

/// The blocks alternate, from an existential one. An empty one joins its neighbours.
std::string prefix_of(const std::vector<std::string>& blocks) {
  std::string text = "e";
  for (std::size_t level = 0, last = 0; level < blocks.size(); ++level) {
    if (blocks[level].empty()) continue;
    if (std::exchange(last, level) % 2 != level % 2) text += level % 2 == 0 ? " 0\ne" : " 0\na";
    text += blocks[level];
  }
  return text + " 0\n";
}

const char* operator_of(Graph::Kind kind) {
  switch (kind) {
    case Graph::Kind::And: return "and";
    case Graph::Kind::Or: return "or";
    case Graph::Kind::Implies: return "=>";
    case Graph::Kind::Xor: return "xor";
    case Graph::Kind::Step: return "ite";
    case Graph::Kind::False:
    case Graph::Kind::SetAtom:
    case Graph::Kind::Application:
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

  [[nodiscard]] std::string variables(const Atoms& atoms) const {
    return joined(atoms, " ", [&](AtomId atom) { return "(" + atom_name(atom) + " Bool)"; });
  }

  /// A function for each abstraction that has been applied, after those that it applies itself.
  std::string functions(Graph& graph) {
    std::string text;
    for (const std::uint32_t number : std::exchange(applied, {})) {
      if (!defined_.insert(number).second) continue;
      const Abstraction& own = graph.abstraction(number);
      std::string body =
          formula(is_operator(own.binder) ? definition_of_operator(graph, number) : own.matrix);
      if (!own.bound.empty()) body = fmt::format(" (exists ({}){})", variables(own.bound), body);
      text += functions(graph);
      text += fmt::format("(define-fun f{} ({}) Bool{})\n", number, variables(own.parameters), body);
    }
    return text;
  }

  std::set<AtomId> inner;           ///< Of the last formula: its atoms that are not the theory's.
  std::set<std::uint32_t> applied;  ///< The abstractions of all formulas since this was last emptied.

 private:
  [[nodiscard]] std::string term(Ref f) const {
    if (f.is_constant()) return f.is_true() ? "true" : "false";
    const std::string name = f.on_atom() ? atom_name(f.index()) : fmt::format("n{}", f.index());
    return f.flipped() ? "(not " + name + ")" : name;
  }

  [[nodiscard]] std::string definition(const Graph::Node& node) const {
    if (node.kind == Graph::Kind::SetAtom) return term(node.parts[0]);
    std::string text;
    if (node.kind == Graph::Kind::Application) {
      for (const Ref part : node.parts) text += " " + term(part);
      return text.empty() ? fmt::format("f{}", node.detail) : fmt::format("(f{}{})", node.detail, text);
    }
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
    if (node.kind == Graph::Kind::Application) applied.insert(node.detail);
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
  std::set<std::uint32_t> defined_;
};

}  // namespace

std::string qdimacs_text(const Theory& theory, Run& run) {
  GroundTheory made = plainly_grounded(theory, run);
  const QuantifiedForm form = quantified_form(made.graph, conjunction_of(made.graph, made.blocks), run);
  DimacsClauses clauses;
  Encoder encoder(made.graph, clauses, run);
  std::string comments =
      "c Written by smcirc. 'c atom N TEXT' names variable N.\n" + facts_comment(made, "c");
  PrenexWriter prenex(made.graph, run);
  prenex.levels = {form.outer, {}};
  for (AtomId atom = 0; atom < form.is_inner.size(); ++atom)
    if (form.is_inner[atom]) prenex.levels[1].push_back(atom);
  Refs outermost;
  Refs others;
  for (const Ref f : form.classical) {
    const Ref matrix = prenex.matrix_of(f, 0);
    (matrix == f ? outermost : others).push_back(matrix);
  }
  for (const Ref f : form.smaller) others.push_back(prenex.matrix_of(!f, 1));

  // The definitions that a first-order part of F needs go outermost, and all others innermost.
  std::vector<std::string> blocks(prenex.levels.size() | 1U);
  blocks[0] = " 1";
  for (std::size_t level = 0; level < prenex.levels.size(); ++level)
    for (const AtomId atom : prenex.levels[level]) {
      const SatVariable number = encoder.implying(Ref::of_atom(atom)).variable() + 1;
      blocks[level] += fmt::format(" {}", number);
      if (atom < made.atoms.size())
        comments += fmt::format("c atom {} {}\n", number, on_single_line(made.name_of(atom)));
    }
  const auto require = [&](const Refs& formulas, std::string& block) {
    const SatVariable first = clauses.variables;
    for (const Ref f : formulas) encoder.require(f);
    for (SatVariable variable = first; variable < clauses.variables; ++variable)
      block += fmt::format(" {}", variable + 1);
  };
  require(outermost, blocks.front());
  require(others, blocks.back());
  return comments + fmt::format("p cnf {} {}\n", clauses.variables, clauses.clauses) + prefix_of(blocks) +
         clauses.text;
}

std::string smtlib_text(const Theory& theory, Run& run) {
  GroundTheory made = plainly_grounded(theory, run);
  QuantifiedForm form = quantified_form(made.graph, conjunction_of(made.graph, made.blocks), run);
  SmtWriter writer(made);
  std::string text = "; Written by smcirc. The constant |[p(a)]| is the atom p(a).\n" +
                     facts_comment(made, ";") + "(set-logic LIA)\n";
  for (const AtomId atom : form.outer) text += "(declare-const " + writer.atom_name(atom) + " Bool)\n";
  std::string assertions = "(assert" + writer.formula(made.graph.all_of(form.classical)) + ")\n";
  for (const Ref smaller : form.smaller) {
    const std::string body = writer.formula(!smaller);
    std::erase_if(writer.inner, [&](AtomId atom) { return !form.is_inner[atom]; });
    const std::string variables = writer.variables({writer.inner.begin(), writer.inner.end()});
    assertions += variables.empty() ? "(assert" + body + ")\n"
                                    : fmt::format("(assert (forall ({}){}))\n", variables, body);
  }
  return text + writer.functions(made.graph) + assertions + "(check-sat)\n";
}

}  // namespace smcirc
