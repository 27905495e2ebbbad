#include "tasks/explain/subject.hpp"

#include "engine/ground/ground.hpp"
#include "engine/ground/print.hpp"

namespace smcirc {

Subject::Subject(const Theory& of, const Symbols& mentioned, Run& run) : theory(of), context{run, effort} {
  GroundOptions options;
  for (const Symbol atom : mentioned) {
    options.also_possible.push_back(formula_of(atom.name(), atom.arguments()));
    options.kept.insert(options.also_possible.back().predicate());
  }
  try {
    constexpr std::size_t affordable = 5'000'000;
    Run limited = run.with_ground_size(affordable);
    GroundOptions literal = options;
    literal.shortcuts = false;
    literal.keep_facts = true;
    ground = smcirc::ground(theory, literal, limited);
  } catch (const LimitError&) {
    ground = smcirc::ground(theory, options, run);
    caveat =
        "The theory is large, so its facts and hidden definitions were evaluated first and are not listed.";
  }
}

std::vector<std::string> Subject::shown_atoms(Valuation& model) {
  return Shown(ground, theory.display).texts([&](Ref f) { return model.holds(f); });
}

std::vector<std::string> Subject::names_of(const Atoms& atoms) const {
  std::set<Symbol> symbols;
  for (const AtomId atom : atoms) symbols.insert(symbol_of(atom));
  return texts_of(symbols);
}

Symbol Subject::symbol_of(AtomId atom) const {
  return Symbol::function(ground.atoms[atom].table->predicate.name,
                          ground.atoms[atom].table->row(ground.atoms[atom].row));
}

std::string level_note(const Theory& theory, const Predicate& predicate) {
  for (const Block& block : theory.blocks)
    for (std::size_t level = 0; block.priorities.size() > 1 && level < block.priorities.size(); ++level)
      if (block.priorities[level].contains(predicate))
        return " (priority level " + std::to_string(level + 1) + ")";
  return {};
}

}  // namespace smcirc
