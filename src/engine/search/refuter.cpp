#include "engine/search/refuter.hpp"

#include "engine/ground/print.hpp"
#include "language/logic/text.hpp"

namespace smcirc {
namespace {

class PlainRefuter final : public Refuter {
 public:
  PlainRefuter(Candidates& candidates, Minimality condition)
      : candidates_(candidates),
        condition_(std::move(condition)),
        checker_(candidates.theory.graph, smaller_model(candidates.theory.graph, condition_),
                 candidates.context) {}

  bool refute(Valuation& candidate) override {
    if (!checker_.find(candidate)) return false;
    const Change change = checker_.change(candidate, condition_.minimized.size());
    candidates_.refine(
        change, external_support(candidates_.theory.graph, condition_, change, all_rules(*condition_.rules)));
    return true;
  }

 private:
  Candidates& candidates_;
  Minimality condition_;
  Checker checker_;
};

class SupportRefuter final : public Refuter {
 public:
  SupportRefuter(Candidates& candidates, Support support)
      : candidates_(candidates), support_(std::move(support)) {}

  bool refute(Valuation& candidate) override {
    Graph& graph = candidates_.theory.graph;
    if (!candidate.holds(support_.set_atom)) return false;
    if (!checker_) checker_.emplace(graph, support_.counterexample(graph), candidates_.context);
    if (!checker_->find(candidate)) return false;
    // The instance in which V takes the atoms that it took here, and of the others only those in W.
    candidates_.refine(
        !support_.fails_at(graph, [&](std::size_t i, Ref a, Ref w) { return checker_->value(i) ? a : w; }));
    return true;
  }

 private:
  Candidates& candidates_;
  Support support_;
  std::optional<Checker> checker_;
};

}  // namespace

void Candidates::refine(const Change& change, Ref support) const {
  ++context.effort.refinements;
  if (trace) {
    const auto name = [&](AtomId atom) { return theory.name_of(atom); };
    std::string changes = "  counterexample: drop " + joined(change.removed, " ", name);
    for (const auto& [atom, value] : change.assigned)
      changes += ", make " + name(atom) + (value ? " true" : " false");
    trace(changes);
    trace("  refinement: " + joined(change.removed, " | ", name) + " -> " + classical_text(theory, support));
  }
  Refs needy;
  for (const AtomId atom : change.removed) needy.push_back(Ref::of_atom(atom));
  if (std::ranges::any_of(needy, [&](Ref atom) { return encoder.is_forced(atom); })) {
    encoder.require(support);
  } else {
    if (needy.size() > 1) encoder.implying(support);
    for (const Ref atom : needy) encoder.require_any(std::array{!atom, support});
  }
  // A candidate with the supports that refinements keep asking for is the likeliest to survive the next
  // check.
  if (context.plain || !theory.graph.is(support, Graph::Kind::Or)) return;
  for (const Ref part : theory.graph.node(support).parts) solver.probes().favour(encoder.implying(part));
}

void Candidates::refine(Ref formula) const {
  ++context.effort.refinements;
  if (trace) trace("  refinement: " + classical_text(theory, formula));
  encoder.require(formula);
}

std::unique_ptr<Refuter> plain_refuter(Candidates& candidates, Minimality condition) {
  return std::make_unique<PlainRefuter>(candidates, std::move(condition));
}

std::unique_ptr<Refuter> support_refuter(Candidates& candidates, Support support) {
  return std::make_unique<SupportRefuter>(candidates, std::move(support));
}

}  // namespace smcirc
