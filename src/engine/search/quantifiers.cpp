// Why this is sound. Every instance follows from the formula that its literal stands for, so no model is
// lost. A model of the clauses is accepted only when each denial that is true in it has no witness. The
// arguments of a denial are read from their literals, which are right by induction on the depth of
// quantifiers.
//
// It ends, because each round adds an instance that the model of the clauses, with its inner denials put
// right, violates, and an abstraction has finitely many.
#include "engine/search/quantifiers.hpp"

#include <algorithm>

#include "engine/semantics/second_order.hpp"

namespace smcirc {

/// The solver for one abstraction, whatever it is applied to.
struct Quantifiers::Level {
  Level(Graph& graph, std::uint32_t abstraction, const SearchContext& context)
      : solver(context), encoder(graph, solver, context.run, true) {
    const Abstraction& own = graph.abstraction(abstraction);
    encoder.eliminates_quantifiers = !context.plain;
    for (const AtomId atom : own.bound) bound.push_back(encoder.implying(Ref::of_atom(atom)));
    for (const AtomId atom : own.parameters) parameters.push_back(encoder.implying(Ref::of_atom(atom)));
    encoder.require(is_operator(own.binder) ? definition_of_operator(graph, abstraction) : own.matrix);
  }

  Solver solver;
  Encoder encoder;
  Literals parameters;
  Literals bound;
  std::map<std::vector<bool>, std::optional<std::vector<bool>>> answers;
};

Quantifiers::Quantifiers(Graph& graph, const SearchContext& context) : graph_(graph), context_(context) {}
Quantifiers::~Quantifiers() = default;

std::optional<std::vector<bool>> Quantifiers::witness(std::uint32_t abstraction,
                                                      const std::vector<bool>& arguments) {
  std::unique_ptr<Level>& level = levels_[abstraction];
  if (!level) level = std::make_unique<Level>(graph_, abstraction, context_);
  if (const auto known = level->answers.find(arguments); known != level->answers.end()) return known->second;
  Literals assumptions;
  for (std::size_t i = 0; i < arguments.size(); ++i)
    assumptions.push_back(arguments[i] ? level->parameters[i] : !level->parameters[i]);
  std::optional<std::vector<bool>> found;
  if (solve(level->solver, level->encoder, assumptions)) {
    found.emplace();
    for (const Literal literal : level->bound) found->push_back(level->solver.value(literal));
  }
  constexpr std::size_t most_remembered = 4096;  // Bounds the memory only.
  if (level->answers.size() == most_remembered) level->answers.clear();
  return level->answers[arguments] = std::move(found);
}

/// G at the witness. Where that agrees with its likenesses, also G with those in place of the values: for SM
/// and CIRC this is u := p \ Y, which excludes every candidate that has the same unfounded set Y.
Refs Quantifiers::instances(const Graph::Node& application, const std::vector<bool>& arguments,
                            const std::vector<bool>& witness) {
  const Abstraction& own = graph_.abstraction(application.detail);
  AtomValues values = arguments_of(graph_, application);
  for (std::size_t i = 0; i < own.bound.size(); ++i) values[own.bound[i]] = Ref::constant(witness[i]);
  Refs made{substituted(graph_, own.matrix, values)};
  if (context_.plain || own.likenesses.empty()) return made;
  for (const auto& [atom, like] : own.likenesses) {
    const auto i = static_cast<std::size_t>(std::ranges::lower_bound(own.parameters, like.index()) -
                                            own.parameters.begin());
    if (values[atom].is_true() == (arguments[i] != like.flipped()))
      values[atom] = like.flipped() ? !application.parts[i] : application.parts[i];
  }
  made.push_back(substituted(graph_, own.matrix, values));
  return made;
}

bool Quantifiers::solve(Solver& solver, Encoder& encoder, std::span<const Literal> assumptions) {
  while (solver.solve(assumptions)) {
    std::vector<std::pair<Literal, Ref>> refinements;
    for (const Encoder::Denial& denial : encoder.denials()) {
      if (!solver.value(denial.literal)) continue;
      std::vector<bool> arguments;
      for (const Literal literal : denial.arguments) arguments.push_back(solver.value(literal));
      const Graph::Node node = graph_.node(denial.application);
      if (const std::optional<std::vector<bool>> found = witness(node.detail, arguments))
        for (const Ref instance : instances(node, arguments, *found))
          refinements.emplace_back(denial.literal, !instance);
    }
    if (refinements.empty()) return true;
    context_.effort.refinements += refinements.size();
    for (const auto& [denial, instance] : refinements) encoder.add_instance(denial, instance);
  }
  return false;
}

}  // namespace smcirc
