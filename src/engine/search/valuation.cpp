#include "engine/search/valuation.hpp"

#include "engine/search/quantifiers.hpp"

namespace smcirc {

bool Valuation::node_holds(Ref f) {
  if (f.is_constant()) return false;
  if (std::exchange(stale_, false)) ++round_;
  if (nodes_.size() <= f.index()) nodes_.resize(graph_->node_count());
  if (nodes_[f.index()] / 2 == round_) return nodes_[f.index()] % 2 != 0;
  const Graph::Node node = graph_->node(f);
  bool value = false;
  switch (node.kind) {
    case Graph::Kind::Or: value = any_holds(node.parts); break;
    case Graph::Kind::Implies: value = !holds(node.parts[0]) || holds(node.parts[1]); break;
    case Graph::Kind::Xor: value = holds(node.parts[0]) != holds(node.parts[1]); break;
    case Graph::Kind::Step: value = holds(node.parts[holds(node.parts[0]) ? 1 : 2]); break;
    case Graph::Kind::AtLeast: {
      const Graph::Threshold threshold = graph_->threshold(node);
      std::int64_t sum = 0;
      for (std::size_t i = 0; i < node.parts.size(); ++i)
        sum += holds(node.parts[i]) ? threshold.weight(i) : 0;
      value = sum >= threshold.bound;
      break;
    }
    case Graph::Kind::Application: {
      std::vector<bool> arguments;
      for (const Ref part : node.parts) arguments.push_back(holds(part));
      value = quantifiers_->witness(node.detail, arguments).has_value();
      break;
    }
    case Graph::Kind::False:
    case Graph::Kind::And:
    case Graph::Kind::SetAtom: value = all_hold(node.parts);
  }
  nodes_[f.index()] = 2 * round_ + (value ? 1 : 0);
  return value;
}

}  // namespace smcirc
