#include "explain/story.hpp"

#include <algorithm>

#include "logic/print.hpp"

namespace smcirc {

namespace {

/// A story should fit a screen or two. What is left out can be asked for in turn.
constexpr std::size_t deepest = 8;
constexpr std::size_t longest_story = 60;
constexpr std::size_t instances_per_statement = 3;

}  // namespace

std::optional<Symbol> ground_atom_of(const Formula& f) {
  if (!f.is(Connective::Atom) || !std::ranges::all_of(f.terms, &Term::is_value)) return std::nullopt;
  return as_term(f).symbol;
}

void Storyteller::say(std::size_t depth, std::string text, CitedStatement source) {
  story_.push_back({depth, std::move(text), std::move(source)});
}

void Storyteller::tell(Symbol atom, bool unwanted, std::size_t depth) {
  if (told_.contains({atom, true}) || told_.contains({atom, unwanted})) return;
  if (depth > 0 && (depth > deepest || story_.size() > longest_story)) {
    if (!std::exchange(is_cut_, true))
      say(depth, "(The story stops short here and below. --why goes on from an atom such as " +
                     to_string(atom) + ".)");
    return;
  }
  told_.emplace(atom, unwanted);
  tell_anew(atom, unwanted, depth);
}

std::vector<RuleInstance> Storyteller::instances_for(Symbol atom) {
  std::vector<RuleInstance> all =
      instances_.concluding(atom.name(), {atom.arguments().begin(), atom.arguments().end()});
  std::map<const Statement*, std::size_t> positions;
  for (const RuleInstance& instance : all) positions.emplace(instance.statement, positions.size());
  std::ranges::stable_sort(all, {}, [&](const RuleInstance& instance) {
    return std::pair(positions.at(instance.statement), SIZE_MAX - instance.satisfied);
  });
  return all;
}

void Storyteller::tell_literal(const Formula& literal, bool unwanted, std::size_t depth) {
  const std::optional<Symbol> atom = ground_atom_of(without_negations(literal));
  if (atom && !subject_.theory.closed.contains({atom->name(), atom->arguments().size()}))
    tell(*atom, unwanted, depth);
}

void Storyteller::tell_conditions(const RuleInstance& instance, std::size_t depth) {
  for (const Formula& condition : instance.body) tell_literal(condition, false, depth);
}

std::string Storyteller::obstacle_of(const RuleInstance& instance) {
  if (!instance.head.is(Connective::Atom)) return "this model satisfies the statement without it";
  if (!instance.blocked) {
    for (const Formula& other : instance.other_heads)
      if (const std::optional<Symbol> atom = ground_atom_of(other); atom && holds(*atom))
        return to_string(*atom) + " is true, which is enough for the statement";
    if (!instance.chooses && instance.other_heads.empty())
      return "it would follow, but it lies outside its sorts or breaks another statement";
    return "the statement leaves a choice, and this model does not take it";
  }
  const Formula& condition = instance.body[*instance.blocked];
  const Formula& core = without_negations(condition);
  if (const std::optional<Symbol> atom = ground_atom_of(core))
    return to_string(*atom) + (holds(*atom) ? " is true" : " is false");
  if (!free_variables(condition).empty()) return "nothing satisfies " + to_string(condition);
  const bool equates_names =
      condition.is_equation() &&
      std::ranges::all_of(condition.terms, [](const Term& t) { return t.is_value() && !t.is_integer(); });
  return to_string(condition) + " is false" +
         (equates_names ? ", as distinct names are distinct things" : "");
}

void Storyteller::tell_obstacle(const RuleInstance& instance, std::size_t depth) {
  if (instance.blocked) tell_literal(instance.body[*instance.blocked], true, depth);
}

void Storyteller::tell_failures(const std::vector<RuleInstance>& instances, std::size_t depth) {
  for (auto first = instances.begin(); first != instances.end();) {
    const auto last = std::find_if(first, instances.end(), [&](const RuleInstance& other) {
      return other.statement != first->statement;
    });
    const auto count = static_cast<std::size_t>(last - first);
    for (const RuleInstance& instance : std::span(first, std::min(count, instances_per_statement))) {
      say(depth, (instance.blocked ? "Blocked: " : "Not concluded: ") + obstacle_of(instance) + ".",
          instance.head.is(Connective::Atom) ? instance.cited()
                                             : CitedStatement{place_of(instance.statement->where)});
      tell_obstacle(instance, depth + 1);
    }
    if (count > instances_per_statement)
      say(depth,
          "So are " + std::to_string(count - instances_per_statement) + " more instances of that statement.");
    first = last;
  }
}

void Storyteller::tell_anew(Symbol atom, bool /*unwanted*/, std::size_t depth) {
  const Predicate predicate{atom.name(), atom.arguments().size()};
  const std::vector<RuleInstance> instances = instances_for(atom);
  const std::string name = to_string(atom);
  if (holds(atom)) {
    const auto fired = std::ranges::find_if(
        instances, [](const RuleInstance& one) { return one.head.is(Connective::Atom) && !one.blocked; });
    // Its conditions are not followed up: they might lead round a loop, which is no derivation.
    if (fired != instances.end()) say(depth, name + " is true.", fired->cited());
    return;
  }
  const auto owner = std::ranges::find_if(
      subject_.theory.blocks, [&](const Block& block) { return block.intensional().contains(predicate); });
  const bool is_free = owner == subject_.theory.blocks.end() && !subject_.theory.closed.contains(predicate);
  std::string text = name + (instances.empty() ? " is false: no rule has it in its head."
                                               : " is false: no rule derives it.");
  if (is_free)
    text = name + " is false here. It needs no derivation, and no statement concludes it.";
  else if (owner != subject_.theory.blocks.end() && owner->semantics == Semantics::Circ)
    text = name + " is false: it is minimized" + level_note(subject_.theory, predicate) +
           ", and no statement needs it.";
  say(depth, std::move(text));
  tell_failures(instances, depth + 1);
}

}  // namespace smcirc
