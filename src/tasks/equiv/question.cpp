#include "tasks/equiv/question.hpp"

#include <algorithm>

#include "language/logic/restriction.hpp"
#include "tasks/equiv/guessing.hpp"

namespace smcirc {

namespace {

Predicates public_predicates(const Guide& guide) {
  Predicates all = guide.inputs;
  all.insert(guide.outputs.begin(), guide.outputs.end());
  return all;
}

void refuse_what_a_context_changes(const Sides& sides, EquivalenceMode mode) {
  for (const Theory& side : sides.alone) {
    for (const Output& external : side.externals)
      if (may_act(external, side))
        fail(external.where, spelled("whether an atom stays external depends on the context; write a fact or "
                                     "a choice rule, or try "
                                     "--mode ordinary"));
    for (const auto& [predicate, ranges] : side.ranges)
      if (predicate.name.is_graph() && mode != EquivalenceMode::External)
        fail(ranges[0].where,
             spelled("a #function is compared only with --mode ordinary and --mode external"));
    for (const Statement& statement : all_statements(side))
      if (mode != EquivalenceMode::External && mentions(statement.formula, side.auxiliary) &&
          (statement.where.file == nullptr || !statement.where.file->bundled))
        fail(statement.where, spelled("#edge is compared only with --mode ordinary and --mode external"));
  }
}

const Source* specification_in(const Input& side) {
  const auto found = std::ranges::find_if(side.sources, is_specification);
  return found == side.sources.end() ? nullptr : &*found;
}

Guide checked_guide(const Input& left, const Input& right, const EquivalenceOptions& options, Run& run) {
  const bool is_external = options.mode == EquivalenceMode::External;
  if (options.guide && !is_external) fail({}, "only external equivalence takes a user guide");
  if (options.direction != Direction::Universal && !is_external)
    fail({}, spelled("--direction is for --mode external"));
  if (options.outline && options.mode == EquivalenceMode::Strong)
    fail({}, spelled("a proof outline is not for --mode strong"));
  if (options.proof_only && options.fresh)
    fail({}, spelled("--fresh asks for a search, and --proof-only for none"));
  for (const Input* side : {&left, &right}) {
    const Source* const source = specification_in(*side);
    if (source != nullptr && !options.guide)
      fail({}, source->name + spelled(" is a specification, which needs --mode external and a --guide"));
    if (source != nullptr && side->sources.size() > 1)
      fail({}, source->name + " is a specification, and takes no instance; put the facts into an assumption");
  }
  return options.guide ? read_guide(*options.guide, left.encoding, run) : Guide();
}

Input as_program(Input side) {
  if (const Source* const source = specification_in(side)) side.sources = {{source->name, ""}};
  return side;
}

/// As in anthem, `p_p` is the right side's p where both sides have a private one.
Predicates known_to_outline(const EquivalenceQuestion& question) {
  std::array<Predicates, 2> of_side;
  for (std::size_t i = 0; i < 2; ++i) {
    const std::optional<Specification>& specification = question.specifications.at(i);
    of_side.at(i) = specification ? specification->defined : signature(question.sides.alone.at(i));
  }
  Predicates known = public_predicates(question.guide);
  for (const Predicate& predicate : of_side[1])
    if (of_side[0].contains(predicate) && !known.contains(predicate))
      known.insert({Name(predicate.name.text() + "_p"), predicate.arity});
  for (const Predicates& some : of_side) known.insert(some.begin(), some.end());
  // Also those of costs and shown terms. A definition of one would say what the input is.
  known.insert(question.sides.predicates.begin(), question.sides.predicates.end());
  return known;
}

/// Each specification has its own helpers, and both sets of definitions are assumed together.
void name_helpers_apart(const Specification& left, Specification& right, const Guide& guide) {
  Predicates used = public_predicates(guide);
  used.insert(left.defined.begin(), left.defined.end());
  used.insert(right.defined.begin(), right.defined.end());
  std::map<Predicate, Name> names;
  for (const Predicate& written : std::exchange(right.defined, {})) {
    const Predicate helper = left.defined.contains(written) ? primed(written, used) : written;
    names[written] = helper.name;
    right.defined.insert(helper);
  }
  right.rename(names);
}

/// An output that names a `#function` is its values.
void add_functions(Predicates& outputs, const Sides& sides) {
  for (const Predicate& output : std::exchange(outputs, {})) {
    const Predicate graph{output.name.graph(), output.arity + 1};
    const auto has_predicate = [&](const Theory& side) { return signature(side).contains(output); };
    if (sides.predicates.contains(graph)) outputs.insert(graph);
    if (!sides.predicates.contains(graph) || std::ranges::any_of(sides.alone, has_predicate))
      outputs.insert(output);
  }
}

bool has_unsafe_arithmetic(const Sides& sides) {
  bool arithmetic = false;
  std::vector<Name> unsafe;
  for (const Theory& side : sides.theories)
    for_each_statement(side, [&](const Statement& statement) {
      with_explicit_ranges(statement.formula, &unsafe);
      arithmetic = arithmetic || any_subformula(statement.formula, [](const Formula& f) {
                     return std::ranges::any_of(
                         f.terms, [](const Term& term) { return computes(term) && !is_ground(term); });
                   });
    });
  return arithmetic && !unsafe.empty();
}

Names unset_numbers_in(const EquivalenceQuestion& question, Run& run) {
  Names unset;
  for (const Theory& side : question.sides.alone)
    unset.merge(names_as_numbers(side, question.interface.inputs, run).certain);
  for (const Placeholder& placeholder : question.guide.placeholders) unset.erase(placeholder.name);
  for (const Name name : unset)
    run.warn("assumed", {},
             name.text() + spelled(" is used as a number, but is read as a name; --const gives it a value, "
                                   "and a guide can make it "
                                   "a placeholder"));
  return unset;
}

Predicates completed_inputs(const EquivalenceQuestion& question) {
  Predicates assumed;
  for (const Statement& assumption : question.guide.assumptions)
    collect_predicates(assumption.formula, assumed);
  Predicates completed = question.instance.defined_in(question.sides.theories[0]);
  std::erase_if(completed, [&](const Predicate& predicate) { return !assumed.contains(predicate); });
  return completed;
}

}  // namespace

EquivalenceQuestion::EquivalenceQuestion(const Input& left, const Input& right,
                                         const EquivalenceOptions& options, Run& run, const Conditions& asked)
    : conditions(asked),
      is_bounded(options.fresh.has_value()),
      mode(options.mode),
      direction(options.direction),
      guide(checked_guide(left, right, options, run)),
      sides({as_program(left), as_program(right)}, public_predicates(guide), run),
      instance(sides) {
  interface.is_specification = {specification_in(left) != nullptr, specification_in(right) != nullptr};
  if (mode == EquivalenceMode::External && !options.guide) guide = assume_guide(sides, run);
  guide.settle(sides.constants(interface.is_specification), instance.constants, run);
  Predicates specified;
  for (std::size_t i = 0; i < 2; ++i) {
    const Source* const source = specification_in(i == 0 ? left : right);
    if (source == nullptr) continue;
    if (!sides.theories.at(1 - i).costs.empty())
      fail(sides.theories.at(1 - i).costs[0].where, "a specification does not say what models cost");
    specifications.at(i) = read_specification(*source, guide, left.encoding, run);
  }
  if (auto& [first, second] = specifications; first && second) name_helpers_apart(*first, *second, guide);
  if (options.guide && !has_specification()) add_functions(guide.outputs, sides);
  if (options.outline)
    outline = read_outline(*options.outline, guide, known_to_outline(*this), left.encoding, run);
  if (has_specification())
    for (const Statement& statement : other_statements()) collect_predicates(statement.formula, specified);
  warn_of_slips(sides, mode, guide, specified, run);
  if (mode != EquivalenceMode::Ordinary) refuse_what_a_context_changes(sides, mode);

  interface.assumptions = guide.assumptions;
  interface.inputs = mode == EquivalenceMode::External || mode == EquivalenceMode::Ordinary
                         ? guide.inputs
                         : sides.predicates;
  interface.compared = mode == EquivalenceMode::External ? guide.outputs : sides.predicates;
  if (mode == EquivalenceMode::Ordinary && sides.shown) interface.compared = *sides.shown;
  unset_numbers = unset_numbers_in(*this, run);
  interface.completed = completed_inputs(*this);
  interface.compared.insert(interface.completed.begin(), interface.completed.end());
  if (is_strong())
    pair.emplace(sides);
  else if (guide.placeholders.empty() && !has_specification())
    pair = sufficient_pair(sides, conditions);
  needs_all_integers = has_specification() && has_unsafe_arithmetic(sides);
  shares_universe =
      !has_specification() && guide.file && !guide.placeholders.empty() && has_unsafe_arithmetic(sides);
}

Statements EquivalenceQuestion::other_statements() const {
  Statements all = guide.assumptions;
  for (const std::optional<Specification>& specification : specifications)
    if (specification)
      for (const auto* entries :
           {&specification->definitions, &specification->assumptions, &specification->specs})
        for (const AnnotatedFormula& entry : *entries) all.push_back({entry.formula, entry.where});
  return all;
}

}  // namespace smcirc
