#include "tasks/equiv/counterexample/models.hpp"

#include <algorithm>

#include "engine/ground/atom_collector.hpp"
#include "engine/ground/ground.hpp"
#include "engine/ground/print.hpp"
#include "engine/search/listing.hpp"
#include "engine/semantics/quantified.hpp"
#include "language/logic/restriction.hpp"
#include "tasks/equiv/costs.hpp"

namespace smcirc {
namespace {

constexpr std::size_t input_part = 2;

/// The sides and the input each get predicates of their own, so that they can be grounded as one theory.
Predicate marked(const Predicate& predicate, std::size_t part) {
  return {Name("$" + std::to_string(part) + predicate.name.text()), predicate.arity};
}

/// Returns its costs.
std::vector<Output> add_side(Theory& both, Theory side, std::size_t part, const Interface& interface) {
  if (!interface.inputs.empty()) side = with_data_opened(std::move(side));
  side.display = {};
  both.universe.insert(both.universe.end(), side.universe.begin(), side.universe.end());
  rename_predicates(side, [&](const Predicate& predicate) { return marked(predicate, part).name; });
  for (const Predicate& input : interface.inputs) {
    const Statement bridge{(interface.is_specification.at(part) ? equivalence : implication)(
                               general_atom(marked(input, input_part)), general_atom(marked(input, part))),
                           {},
                           true};
    const auto owner = std::ranges::find_if(
        side.blocks, [&](const Block& block) { return block.intensional().contains(marked(input, part)); });
    // Facts in a file of their own stand outside all blocks, unless they are data.
    const bool is_data = owner != side.blocks.end() && owner != side.blocks.begin() &&
                         owner->where.file == nullptr && owner->semantics == Semantics::Sm;
    (is_data ? *owner : side.blocks[0]).statements.push_back(bridge);
  }
  std::ranges::move(side.blocks, std::back_inserter(both.blocks));
  std::ranges::move(side.definitions, std::back_inserter(both.definitions));
  both.closed.merge(side.closed);
  both.declared.merge(side.declared);
  both.ranges.merge(side.ranges);
  return std::move(side.costs);
}

class OneWay {
 public:
  /// Looks for a model of the side `own`, with its assumptions, that `other` does not have.
  OneWay(GroundTheory& ground, std::vector<GroundBlock> own, std::span<const GroundBlock> other,
         std::size_t own_part, const Interface& interface, const SearchContext& context)
      : ground_(ground),
        graph_(ground.graph),
        own_(std::move(own)),
        other_(conjunction_of(graph_, other)),
        own_part_(own_part),
        interface_(interface),
        context_(context),
        form_(quantified_form(graph_, other_, context.run)),
        is_private_(form_.is_inner.size()) {
    link();
  }

  std::optional<Witness> find_witness() {
    own_.push_back(private_definitions());
    outer_.emplace(ground_, own_, context_);
    for (const auto& [theirs, ours] : links_) outer_->require(!graph_.exclusive_or(theirs, ours));
    outer_->require(no_model_of_other([](AtomId atom) { return Ref::of_atom(atom); }));
    if (!find({})) return std::nullopt;
    Valuation smallest =
        fewest_true(*outer_, graph_, inputs_, [&](const Refs& assumptions) { return find(assumptions); });
    Witness witness;
    witness.only_in = own_part_;
    witness.compared = interface_.compared;
    for (const Predicate& predicate : interface_.inputs)
      for_each_row(predicate, input_part, [&](std::span<const Symbol> arguments, Ref value) {
        if (smallest.holds(value)) witness.statements.push_back(formula_of(predicate.name, arguments));
      });
    for (const Predicate& predicate : interface_.compared)
      for_each_row(predicate, own_part_, [&](std::span<const Symbol> arguments, Ref value) {
        if (smallest.holds(value)) witness.model.insert(Symbol::function(predicate.name, arguments));
      });
    return witness;
  }

 private:
  void for_each_row(const Predicate& predicate, std::size_t part,
                    FunctionRef<void(std::span<const Symbol>, Ref)> visit) const {
    const auto table = ground_.tables.find(marked(predicate, part));
    for (Table::Row row = 0; table != ground_.tables.end() && row < table->second.size(); ++row)
      visit(table->second.row(row), table->second.value(row));
  }

  /// Ties the other side's undecided atoms to ours. Where grounding has decided one, ours must just fit.
  void link() {
    const std::size_t other_part = 1 - own_part_;
    const std::string mark = marked({}, other_part).name.text();
    for (AtomId atom = 0; atom < ground_.atoms.size(); ++atom)
      is_private_[atom] = ground_.atoms[atom].table->predicate.name.text().starts_with(mark);
    for (const GroundBlock* block : other_.blocks)  // The supports of Slog+ are private too.
      for (std::uint32_t r = 0; r < block->rules.size(); ++r)
        for (const Ref part : block->rules[r].body)
          if (part.on_atom() && part.index() >= ground_.atoms.size()) is_private_[part.index()] = true;
    Refs fits;
    for (const Predicate& predicate : interface_.compared) {
      for_each_row(predicate, other_part, [&](std::span<const Symbol> arguments, Ref theirs) {
        const Ref ours = ground_.value_of(marked(predicate, own_part_).name, arguments);
        if (theirs.is_true()) fits.push_back(ours);
        if (theirs.is_constant()) return;
        links_.emplace_back(theirs, ours);
        is_private_[theirs.index()] = false;
      });
      for_each_row(predicate, own_part_, [&](std::span<const Symbol> arguments, Ref ours) {
        if (ground_.value_of(marked(predicate, other_part).name, arguments).is_false()) fits.push_back(!ours);
      });
    }
    fits_ = graph_.all_of(fits);
    for (const Predicate& predicate : interface_.inputs)
      for_each_row(predicate, input_part, [&](auto, Ref value) { inputs_.push_back(value); });
  }

  /// The other side's rules for private atoms, without those on a cycle through negation. They have a stable
  /// model whatever the other atoms are, and where that model is the only one, the first refinement is exact.
  GroundBlock private_definitions() {
    GroundBlock made{Semantics::Sm, {}, {{}}, {}};
    for (AtomId atom = 0; atom < ground_.atoms.size(); ++atom)
      if (is_private_[atom]) made.priorities[0].push_back(atom);
    std::vector<GroundRule> rules;
    std::vector<Edge> edges;
    std::vector<std::vector<Edge>>
        delicate;  // By rule: its edges that are not through a plain positive atom.
    AtomCollector collector(graph_);
    for (const GroundBlock* block : other_.blocks)
      for (std::uint32_t r = 0; block->semantics == Semantics::Sm && r < block->rules.size(); ++r) {
        const GroundRule rule = block->rules[r];
        if (rule.head.size() != 1 || !rule.head[0].is_atom() || !is_private_[rule.head[0].index()]) continue;
        rules.push_back(rule);
        delicate.emplace_back();
        for (const Ref part : rule.body) {
          collector.restart();
          collector.collect(part, true, [&](AtomId atom) {
            if (!is_private_[atom] || part == !!rule.head[0]) return;
            edges.emplace_back(rule.head[0].index(), atom);
            if (!part.is_atom()) delicate.back().push_back(edges.back());
          });
        }
      }
    const Components components(is_private_.size(), edges);
    for (std::size_t r = 0; r < rules.size(); ++r)
      if (std::ranges::none_of(delicate[r], [&](const Edge& edge) {
            return components.of[edge.first] == components.of[edge.second];
          }))
        made.rules.add(rules[r].body, rules[r].head, rules[r].source);
    return made;
  }

  /// That the compared atoms, with these values of the private ones, are no model of the other side.
  Ref no_model_of_other(FunctionRef<Ref(AtomId)> private_value) {
    std::unordered_map<AtomId, Ref> copies;
    World instance(graph_, Semantics::Circ, [&](AtomId atom) {
      if (!form_.is_inner[atom]) return is_private_[atom] ? private_value(atom) : Ref::of_atom(atom);
      if (!copies.contains(atom)) copies[atom] = graph_.new_atom();
      return copies[atom];
    });
    Refs reasons{!fits_};
    if (ground_.goal) reasons.push_back(instance.classical(*ground_.goal));  // The costs differ.
    for (const Ref f : form_.classical) reasons.push_back(!instance.classical(f));
    for (const Ref f : form_.smaller) reasons.push_back(instance.classical(f));
    return graph_.any_of(reasons);
  }

  bool find(const Refs& assumptions) {
    const bool has_private = std::find(is_private_.begin(), is_private_.end(), true) != is_private_.end();
    while (outer_->find(assumptions)) {
      Valuation& candidate = outer_->model();
      if (!has_private || !candidate.holds(fits_)) return true;
      if (!inner_) inner_.emplace(ground_, other_, context_);
      Refs same;
      for (const auto& [theirs, ours] : links_) same.push_back(candidate.holds(ours) ? theirs : !theirs);
      for (const Ref input : inputs_) same.push_back(candidate.holds(input) ? input : !input);
      if (ground_.goal) {
        same.push_back(!*ground_.goal);
        for (const AtomId atom : AtomCollector(graph_).atoms_of(*ground_.goal))
          if (!is_private_[atom])
            same.push_back(candidate.atom(atom) ? Ref::of_atom(atom) : !Ref::of_atom(atom));
      }
      if (!inner_->find(same)) return true;
      outer_->require(
          no_model_of_other([&](AtomId atom) { return Ref::constant(inner_->model().atom(atom)); }));
    }
    return false;
  }

  GroundTheory& ground_;
  Graph& graph_;
  std::vector<GroundBlock> own_;
  Conjunction other_;
  std::size_t own_part_;
  const Interface& interface_;
  SearchContext context_;
  QuantifiedForm form_;
  std::vector<bool> is_private_;
  std::vector<std::pair<Ref, Ref>> links_;
  Ref fits_;
  Refs inputs_;
  std::optional<Search> outer_;
  std::optional<Search> inner_;
};

}  // namespace

BoundedAnswer compare_models(const Sides& sides, const Interface& interface, const std::set<Symbol>& universe,
                             const BoundedOptions& bounded, Run& run, std::optional<std::size_t> only_of) {
  Theory both;
  for (std::size_t part = 0; part < 2; ++part) {  // The assumptions, for a model of that side.
    Theory assuming = theory_of(interface.assumptions, Semantics::Classical);
    rename_predicates(assuming, [&](const Predicate& predicate) {
      return marked(predicate, interface.completed.contains(predicate) ? part : input_part).name;
    });
    both.blocks.push_back(std::move(assuming.blocks[0]));
  }
  both.universe = as_terms(universe);
  const Predicates assumed = signature(theory_of(interface.assumptions, Semantics::Classical));
  for (auto& [predicate, ranges] :
       bounded.candidates ? ranges_of(*bounded.candidates, interface.inputs) : written_ranges(sides)) {
    const Predicate input = marked(predicate, input_part);
    if (!interface.inputs.contains(predicate) || (assumed.contains(predicate) && !bounded.candidates))
      continue;
    for (Range& range : ranges) range.pattern.name = input.name;
    both.ranges[input] = std::move(ranges);
  }
  std::array<std::size_t, 3> starts{2, 0, 0};
  std::array<std::vector<Output>, 2> costs;
  for (std::size_t part = 0; part < 2; ++part) {
    costs.at(part) = add_side(both, sides.theories.at(part), part, interface);
    starts.at(part + 1) = both.blocks.size();
  }
  both.goal = costs_differ(costs[0], costs[1]);
  GroundOptions options;
  options.shortcuts = false;
  options.arithmetic = bounded.arithmetic;
  GroundTheory made = ground(both, options, run);
  const auto blocks_of = [&](std::size_t part) {
    return std::span(made.blocks).subspan(starts.at(part), starts.at(part + 1) - starts.at(part));
  };
  Effort effort;
  BoundedAnswer answer{std::nullopt, made.tables.contains(universe_predicate()), false};
  for (std::size_t part = 0; part < 2; ++part) {
    if (only_of.value_or(part) != part) continue;
    std::vector<GroundBlock> own{made.blocks[part]};
    own.insert(own.end(), blocks_of(part).begin(), blocks_of(part).end());
    if (!interface.assumptions.empty())
      answer.has_input =
          Search(made, std::span(own).first(interface.completed.empty() ? 1 : own.size()), {run, effort})
              .find();
    std::optional<Witness> witness = OneWay(made, std::move(own), blocks_of(1 - part), part, interface,
                                            {run, effort, false, bounded.threads})
                                         .find_witness();
    if (!witness) continue;
    witness->universe = universe;
    witness->meets_guarded_assumptions =
        bounded.arithmetic == Arithmetic::Checked || !computes_or_compares(interface.assumptions);
    answer.both_directions_fail = answer.witness.has_value();
    if (!answer.witness || witness->statements.size() < answer.witness->statements.size())
      answer.witness = std::move(witness);
  }
  return answer;
}

}  // namespace smcirc
