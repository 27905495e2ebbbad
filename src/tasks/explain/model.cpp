#include <algorithm>

#include "engine/search/listing.hpp"
#include "tasks/explain/clash.hpp"
#include "tasks/explain/subject.hpp"

namespace smcirc {
namespace {

class ModelCheck {
 public:
  ModelCheck(Subject& subject, const Symbols& atoms)
      : subject_(subject), ground_(subject.ground), listed_(atoms.begin(), atoms.end()) {
    Predicates given;
    for (const Symbol atom : atoms) given.insert({atom.name(), atom.arguments().size()});
    for (const auto& [predicate, table] : ground_.tables) {
      if (subject.theory.closed.contains(predicate) || predicate.name.is_internal()) continue;
      const bool is_given = given.contains(predicate) || subject.theory.display.shows(predicate);
      for (Table::Row row = 0; row < table.size(); ++row) {
        const Ref value = table.value(row);
        if (is_given)
          values_.push_back(listed_.contains(Symbol::function(predicate.name, table.row(row))) ? value
                                                                                               : !value);
        else
          hidden_.push_back(value);
      }
    }
  }

  Explanation run(std::optional<Valuation>& model) {
    for (const Symbol atom : listed_)
      if (ground_.value_of(atom.name(), atom.arguments()).is_false()) return impossible(atom);
    if (Search search(ground_, ground_.blocks, subject_.context); search.find(values_)) {
      model = search.model();
      return {ExplainStatus::IsModel,
              hidden_.empty() ? "This is a model."
                              : "With suitable atoms of the hidden predicates, this is a model.",
              {},
              subject_.shown_atoms(*model)};
    }
    const Conjunction conjunction = conjunction_of(ground_.graph, ground_.blocks);
    Search classical(ground_, Conjunction{{}, conjunction.supports, {}}, subject_.context);
    for (const Ref value : values_) classical.require(value);
    for (const GroundBlock* block : conjunction.blocks)
      for (std::uint32_t r = 0; r < block->rules.size(); ++r)
        classical.require(as_formula(ground_.graph, block->rules[r]));
    if (!classical.find()) return violation();
    Valuation candidate = fewest_true(classical, ground_.graph, hidden_,
                                      [&](const Refs& assumptions) { return classical.find(assumptions); });
    for (const GroundBlock* block : conjunction.blocks)
      for (const Minimality& condition : minimality_of(*block))
        if (std::optional<Explanation> found = smaller(condition, candidate)) return *found;
    throw std::logic_error("a candidate is rejected, and yet no block has a smaller model");
  }

 private:
  [[nodiscard]] Explanation impossible(Symbol atom) const {
    const Predicate predicate{atom.name(), atom.arguments().size()};
    std::string reason = "lies outside the universe or the sorts of " + to_string(predicate);
    if (subject_.theory.closed.contains(predicate)) reason = "is closed, and its rules do not derive it";
    return {ExplainStatus::ViolatesStatement, "This is no model: " + to_string(atom) + " " + reason + "."};
  }

  Explanation violation() {
    Explanation result{ExplainStatus::ViolatesStatement, "This is not even a classical model. It violates:"};
    if (!hidden_.empty()) {
      result.summary =
          "This is not even a classical model. Whatever the hidden atoms are, it violates one of:";
      result.statements =
          classical_clash(ground_, values_, subject_.context).value_or(std::vector<CitedStatement>());
    }
    Valuation given(ground_.graph, std::make_shared<Quantifiers>(ground_.graph, subject_.context));
    for (const Ref value : values_)
      if (value.is_atom()) given.set(value.index(), true);
    // Read as an interpretation of its own, the list has its hidden atoms false.
    constexpr std::size_t most_shown = 10;
    for (const GroundBlock& block : ground_.blocks)
      for (std::uint32_t r = 0; r < block.rules.size(); ++r) {
        if (given.satisfies(block.rules[r])) continue;
        const Place place = place_of(block.rules[r].source->where);
        const auto known = std::ranges::find_if(result.statements, [&](const CitedStatement& s) {
          return to_string(s.place) == to_string(place);
        });
        if (known == result.statements.end() && hidden_.empty() && result.statements.size() < most_shown)
          result.statements.push_back(cited_instance(ground_, block.rules[r]));
        else if (known != result.statements.end() && known->instance.empty() && result.statements.size() == 1)
          *known = cited_instance(ground_, block.rules[r]);
      }
    if (result.statements.empty())
      result.summary = "This is no model: it lacks an atom that the facts and rules derive outright.";
    return result;
  }

  std::optional<Explanation> smaller(const Minimality& condition, Valuation& candidate) {
    Graph& graph = ground_.graph;
    const AtomId known_atoms = graph.atom_count();
    const SmallerModel question = smaller_model(graph, condition);
    Search search(ground_, Conjunction(), subject_.context);
    for (AtomId atom = 0; atom < known_atoms; ++atom)
      search.require(candidate.atom(atom) ? Ref::of_atom(atom) : !Ref::of_atom(atom));
    search.require(question.formula);
    if (!search.find()) return std::nullopt;
    Refs copies;
    for (std::size_t i = 0; i < condition.minimized.size(); ++i) copies.push_back(question.copies[i].second);
    Valuation both =
        fewest_true(search, graph, copies, [&](const Refs& assumptions) { return search.find(assumptions); });
    Valuation u = candidate;
    Atoms removed;
    for (std::size_t i = 0; i < question.copies.size(); ++i) {
      const auto [atom, copy] = question.copies[i];
      u.set(atom, both.holds(copy));
      if (i < copies.size() && candidate.atom(atom) && !u.atom(atom)) removed.push_back(atom);
    }
    Atoms at_u;
    for (AtomId atom = 0; atom < ground_.atoms.size(); ++atom)
      if (u.atom(atom)) at_u.push_back(atom);
    Explanation result{ExplainStatus::NotMinimal, {}, {}, std::nullopt, subject_.names_of(at_u),
                       subject_.names_of(removed)};
    if (condition.semantics == Semantics::Circ) {
      result.summary =
          "This satisfies every statement, but it is not minimal: the smaller u does too, with the same "
          "fixed atoms.";
      if (const std::string level =
              level_note(subject_.theory, ground_.atoms[removed.at(0)].table->predicate);
          !level.empty())
        result.summary += " It does without " + ground_.name_of(removed[0]) + level +
                          ", which decides; lower levels do not count.";
      return result;
    }
    result.summary =
        "This satisfies every statement, but the smaller u satisfies the reduct. The unfounded atoms have no "
        "support except from one another.";
    add_circular_rules(condition, candidate, u, result);
    return result;
  }

  /// The instances that seem to support an unfounded atom.
  void add_circular_rules(const Minimality& condition, Valuation& candidate, Valuation& u,
                          Explanation& result) const {
    constexpr std::size_t most_shown = 20;
    for (std::uint32_t r = 0; r < condition.rules->size() && result.statements.size() < most_shown; ++r) {
      const GroundRule rule = (*condition.rules)[r];
      const bool writable =
          std::ranges::all_of(rule.body, [&](Ref part) { return !subject_is_slog() || part.on_atom(); });
      if (candidate.all_hold(rule.body) && candidate.any_holds(rule.head) && !u.any_holds(rule.head))
        result.statements.push_back(writable ? cited_instance(ground_, rule)
                                             : CitedStatement{place_of(rule.source->where), {}});
    }
  }

  /// Its rules then speak of supports, which are no atoms of the theory.
  [[nodiscard]] bool subject_is_slog() const {
    return std::ranges::count(ground_.blocks, Semantics::Slog, &GroundBlock::semantics) > 0;
  }

  Subject& subject_;
  GroundTheory& ground_;
  std::set<Symbol> listed_;
  Refs values_;
  Refs hidden_;
};

}  // namespace

Explanation explain_model(Subject& subject, const Symbols& atoms, std::optional<Valuation>& model) {
  return ModelCheck(subject, atoms).run(model);
}

}  // namespace smcirc
