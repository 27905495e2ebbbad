// Negations go inward, so that every application has one sign, and the whole is monotone in it. Then its
// quantifier can move to the front, behind those of its arguments. Occurrences with one sign at one level
// share their atoms, which is sound for the same reason.
#include "engine/semantics/prenex.hpp"

#include <algorithm>

#include "engine/semantics/second_order.hpp"

namespace smcirc {

bool PrenexWriter::is_first_order(Ref f) {
  if (f.on_atom() || f.is_constant()) return true;
  if (const auto known = first_order_.find(f.core()); known != first_order_.end()) return known->second;
  const Graph::Node node = graph_.node(f);
  return first_order_[f.core()] =
             node.kind != Graph::Kind::Application &&
             std::ranges::all_of(node.parts, [&](Ref part) { return is_first_order(part); });
}

Ref PrenexWriter::matrix_of(Ref f, std::size_t level) {
  if (graph_.abstraction_count() == 0 || is_first_order(f)) return f;
  run_.poll();
  if (graph_.size() > run_.limits().ground_size)
    fail_limit({}, "the prenex form is too large", run_.limits().ground_size, "--max-ground-size");
  if (f.negations() == 2) f = f.core();
  if (const auto known = known_.find({f, level}); known != known_.end()) return known->second;
  return known_[{f, level}] = rewritten(f, level);
}

Ref PrenexWriter::rewritten(Ref f, std::size_t level) {
  const Graph::Node node = graph_.node(f);
  const auto signed_like_f = [&](Ref g) { return f.flipped() ? !g : g; };
  Refs parts(node.parts.begin(), node.parts.end());
  // Each part as it must be read for the sign of the whole.
  const auto rewrite_parts = [&] {
    for (Ref& part : parts) part = signed_like_f(matrix_of(signed_like_f(part), level));
    return std::span(parts);
  };
  switch (node.kind) {
    case Graph::Kind::And: return signed_like_f(graph_.all_of(rewrite_parts()));
    case Graph::Kind::Implies: parts[0] = !parts[0]; [[fallthrough]];
    case Graph::Kind::False:
    case Graph::Kind::SetAtom:
    case Graph::Kind::Or: return signed_like_f(graph_.any_of(rewrite_parts()));
    case Graph::Kind::AtLeast: {
      const Graph::Threshold threshold = graph_.threshold(node);
      return signed_like_f(graph_.at_least(rewrite_parts(), threshold.weights, threshold.bound));
    }
    case Graph::Kind::Xor:
      return matrix_of(
          signed_like_f(graph_.either(graph_.both(parts[0], !parts[1]), graph_.both(!parts[0], parts[1]))),
          level);
    case Graph::Kind::Step:
      return matrix_of(signed_like_f(graph_.either(graph_.both(parts[0], parts[1]), parts[2])), level);
    case Graph::Kind::Application: break;
  }
  if (is_operator(graph_.abstraction(node.detail).binder)) {
    const Ref definition = definition_of_operator(graph_, node.detail);
    return matrix_of(signed_like_f(substituted(graph_, definition, arguments_of(graph_, node))), level);
  }
  if ((level % 2 == 1) != f.flipped()) ++level;
  if (levels.size() <= level) levels.resize(level + 1);
  return matrix_of(signed_like_f(opened(graph_, node, &levels[level])), level);
}

}  // namespace smcirc
