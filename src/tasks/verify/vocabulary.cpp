#include "tasks/verify/vocabulary.hpp"

#include <algorithm>

#include "engine/ground/ground.hpp"
#include "engine/search/search.hpp"
#include "language/logic/rule.hpp"
#include "language/transform/transformations.hpp"
#include "reference/definitions.hpp"
#include "reference/propositions.hpp"
#include "tasks/input/load.hpp"

namespace smcirc {
namespace {

constexpr std::size_t most_models = 200'000;

Theory with_new_constant(Theory theory, Run& run) {
  const std::set<Symbol> known = written_universe(theory, run.limits().ground_size);
  Symbol constant = Symbol::constant(Name("new"));
  for (int i = 2; known.contains(constant); ++i) constant = Symbol::constant(Name("new" + std::to_string(i)));
  theory.universe.push_back(Term::value(constant));
  return theory;
}

/// Keeps the statements of the form ¬G, or the others.
Theory part_of(Theory theory, bool constraints) {
  for (Block& block : theory.blocks)
    for (const Statement& statement : std::exchange(block.statements, {}))
      for (Formula& piece : split_conjunctions(statement.formula)) {
        const RuleView rule = as_rule(piece);
        const bool negative = rule.head.empty() || (rule.body.empty() && rule.head.size() == 1 &&
                                                    rule.head[0]->is(Connective::Not));
        if (negative == constraints)
          block.statements.push_back({std::move(piece), statement.where, statement.generated});
      }
  return theory;
}

void add_model(ModelSet& models, Symbols atoms) {
  std::ranges::sort(atoms);
  models.insert(std::move(atoms));
  if (models.size() > most_models)
    throw LimitError({error_at({}, "a side of the claim has too many models to compare")});
}

ModelSet models_by_search(const Theory& theory, const Predicates& signature, Run& run) {
  GroundOptions options;
  options.shortcuts = false;  // One of them is that a canonical circumscription is SM.
  GroundTheory made = ground(theory, options, run);
  Effort effort;
  Search search(made, made.blocks, {run, effort});
  std::vector<std::pair<Symbol, Ref>> atoms;
  Refs conditions;
  for (const auto& [predicate, table] : made.tables)
    for (Table::Row row = 0; signature.contains(predicate) && row < table.size(); ++row)
      conditions.push_back(
          atoms.emplace_back(Symbol::function(predicate.name, table.row(row)), table.value(row)).second);
  search.distinguish_by(std::move(conditions));
  ModelSet models;
  for (; search.find(); search.exclude_model()) {
    Symbols model;
    for (const auto& [atom, condition] : atoms)
      if (search.model().holds(condition)) model.push_back(atom);
    add_model(models, std::move(model));
  }
  return models;
}

ModelSet models_by_definition(const Theory& theory, const std::string& name, const Predicates& signature,
                              Run& run) {
  reference::Reference engine(theory, run, name == "ht");
  const auto visible = [&](const reference::Interpretation& model) {
    Symbols atoms = engine.atoms_of(model);
    std::erase_if(atoms, [&](Symbol atom) {
      return !signature.contains({atom.name(), atom.arguments().size()});
    });
    return atoms;
  };
  ModelSet models;
  if (name == "ht") {
    const Name mark = FreshPredicates(signature).next("here");  // So no two pairs are written alike.
    reference::for_each_ht_model(
        engine, run, [&](const reference::Interpretation& here, const reference::Interpretation& there) {
          Symbols pair = visible(there);
          for (const Symbol atom : visible(here)) pair.push_back(Symbol::function(mark, {&atom, 1}));
          add_model(models, std::move(pair));
        });
    return models;
  }
  const auto keep = [&](const reference::Interpretation& model) {
    if (name != "old-slog" || reference::is_slog_answer_set(engine.instance().blocks[0], model, run))
      add_model(models, visible(model));
    return true;
  };
  name == "old-slog" ? engine.for_each_candidate(keep) : engine.for_each_model(keep);
  return models;
}

}  // namespace

const std::map<std::string, Translation>& claim_translations() {
  static const std::map<std::string, Translation> all{
      {"fol", [](Theory t, Run&) { return fol_theory(std::move(t), false); }},
      {"modified-fol", [](Theory t, Run&) { return fol_theory(std::move(t), true); }},
      {"prenex", [](Theory t, Run& run) { return prenex_theory(std::move(t), run); }},
      {"quantifier-free", [](Theory t, Run& run) { return without_quantifiers(std::move(t), run); }},
      {"dlv-safe", [](Theory t, Run&) { return dlv_safe_theory(std::move(t)); }},
      {"dlv", [](Theory t, Run&) { return dlv_theory(std::move(t)); }},
      {"to-sci", [](Theory t, Run&) { return sci_theory(std::move(t)); }},
      {"with-choices", [](Theory t, Run&) { return with_choice_formulas(std::move(t)); }},
      {"with-new-constant", with_new_constant},
      {"completion", [](Theory t, Run&) { return completion_of(std::move(t)); }},
      {"shift", [](Theory t, Run& run) { return shifted_theory(std::move(t), run); }},
      {"constraints", [](Theory t, Run&) { return part_of(std::move(t), true); }},
      {"without-constraints", [](Theory t, Run&) { return part_of(std::move(t), false); }}};
  return all;
}

const std::vector<std::string>& claim_semantics() {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> all{"models", "old-slog", "ht"};
    for (const Semantics semantics : all_semantics()) all.push_back(to_string(semantics));
    return all;
  }();
  return names;
}

Theory under_semantics(Theory theory, const std::string& name, const std::optional<Lists>& lists) {
  if (name != "models") {
    // Priorities and varied predicates are written as one block around the whole theory.
    if (theory.blocks.size() == 2 && theory.blocks[0].statements.empty())
      theory.blocks.erase(theory.blocks.begin());
    if (theory.blocks.size() > 1) fail(theory.blocks[1].where, name + " needs a theory without blocks");
    Block& block = theory.blocks[0];
    const Semantics semantics =
        semantics_named(name).value_or(name == "ht" ? Semantics::Sm : Semantics::Slog);
    if (block.semantics == Semantics::Classical) {
      block.priorities = {signature(theory)};
      // Data, functions and what is declared extensional are never intensional.
      std::erase_if(block.priorities[0], [&](const Predicate& p) {
        return theory.closed.contains(p) || p.name.is_graph() || theory.extensional.contains(p);
      });
    }
    if (lists) {
      block.priorities = lists->priorities;
      block.varied = lists->varied;
      const auto is_closed = [&](const Predicate& p) { return theory.closed.contains(p); };
      for (Predicates& level : block.priorities) std::erase_if(level, is_closed);
      std::erase_if(block.varied, is_closed);
    }
    if (semantics != Semantics::Circ)
      block = {semantics, {block.intensional()}, {}, std::move(block.statements), block.where};
    if (semantics == Semantics::Classical) block.priorities.clear();
    block.semantics = semantics;
    for (const Statement& statement : block.statements)
      if (name == "old-slog" && any_subformula(statement.formula, [](const Formula& f) {
            return f.is(Connective::Or) || f.is(Connective::Choice) || f.is(Connective::SetIntroduction);
          }))
        fail(statement.where, "Slog has no disjunction, choice or set introduction");
  }
  check_semantics(theory);
  return theory;
}

ModelSet models_of(const Theory& theory, const std::string& name, const Predicates& signature,
                   bool may_use_engine, Run& run) {
  const bool has_own_engine =
      name != "ht" && name != "old-slog" && std::ranges::none_of(theory.blocks, [](const Block& block) {
        return block.semantics == Semantics::Syrjanen || block.semantics == Semantics::Sci;
      });
  if (!may_use_engine || !has_own_engine) return models_by_definition(theory, name, signature, run);
  try {
    constexpr std::size_t small_instance = 200'000;
    constexpr std::size_t few_atoms = 16;
    Run limited = run.with_ground_size(small_instance);
    if (reference::instantiate(theory, false, limited).base.size() <= few_atoms)
      return models_by_definition(theory, name, signature, run);
  } catch (const LimitError&) {
    return models_by_search(theory, signature, run);
  }
  return models_by_search(theory, signature, run);
}

}  // namespace smcirc
