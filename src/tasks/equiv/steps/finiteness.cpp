// Why it is sound. Start with the finite part, and add the atoms of the whole input that an assumption asks
// for. One without a positive atom asks for none. Any other has finitely many instances that matter, if each
// of its variables is guarded. The additions end unless new terms are asked for in a cycle; this is weak
// acyclicity.
#include "tasks/equiv/steps/steps.hpp"

#include <algorithm>

#include "language/logic/dependencies.hpp"
#include "language/logic/first_order.hpp"
#include "language/logic/restriction.hpp"

namespace smcirc {
namespace {

/// `1 <= X <= Y` guards X only if Y is an integer: all the integers are below a name.
bool is_guarded(const Formula& piece, const Names& general) {
  std::vector<Name> unsafe;
  with_explicit_ranges(piece, &unsafe);
  return unsafe.empty() && std::ranges::all_of(ends_of_implied_intervals(piece),
                                               [&](const Term& end) { return is_number(end, general); });
}

/// From the argument places that an assumption takes terms from, to those where it asks for terms.
class FlowOfTerms {
 public:
  void add(const Formula& piece, const Location& where) {
    std::vector<std::uint32_t> sources;
    visit_occurrences(piece, [&](const Formula& atom, const Occurrence& occurrence) {
      for (std::size_t i = 0; !occurrence.positive() && i < atom.terms.size(); ++i)
        sources.push_back(place(atom, i));
    });
    const std::map<Name, std::uint32_t> guarded = places_of_guards(piece);
    visit_occurrences(piece, [&](const Formula& atom, const Occurrence& occurrence) {
      for (std::size_t i = 0; occurrence.positive() && i < atom.terms.size(); ++i) {
        const Term& term = atom.terms[i];
        if (term.is_variable() && guarded.contains(term.name))
          edges_.emplace_back(guarded.at(term.name), place(atom, i));
        else if (!is_ground(term))
          for (const std::uint32_t source : sources)
            creating_.emplace_back(edges_.emplace_back(source, place(atom, i)), where);
      }
    });
  }

  /// An assumption that asks for new terms, which then make it ask for more.
  [[nodiscard]] std::optional<Location> endless() const {
    const Components components(places_.size(), edges_);
    for (const auto& [edge, where] : creating_)
      if (components.of[edge.first] == components.of[edge.second]) return where;
    return std::nullopt;
  }

 private:
  std::uint32_t place(const Formula& atom, std::size_t i) {
    return places_.emplace(std::pair(atom.predicate(), i), static_cast<std::uint32_t>(places_.size()))
        .first->second;
  }

  void add_guards(const Formula& antecedent, std::map<Name, std::uint32_t>& places) {
    for (const Formula* guard : conjuncts(antecedent)) {
      if (guard->is(Connective::Exists)) add_guards(guard->body(), places);
      for (std::size_t i = 0; guard->is(Connective::Atom) && i < guard->terms.size(); ++i)
        if (guard->terms[i].is_variable()) places.emplace(guard->terms[i].name, place(*guard, i));
    }
  }

  std::map<Name, std::uint32_t> places_of_guards(const Formula& piece) {
    std::map<Name, std::uint32_t> places;
    for (const Formula* rest = &piece; rest->is(Connective::Forall) || rest->is(Connective::Implies);
         rest = &rest->parts.back())
      if (rest->is(Connective::Implies)) add_guards(rest->antecedent(), places);
    return places;
  }

  std::map<std::pair<Predicate, std::size_t>, std::uint32_t> places_;
  std::vector<Edge> edges_;
  std::vector<std::pair<Edge, Location>> creating_;
};

bool has_positive_atom(const Formula& f) {
  bool found = false;
  visit_occurrences(f, [&](const Formula& atom, const Occurrence& occurrence) {
    found = found || (occurrence.positive() && !atom.terms.empty());
  });
  return found;
}

}  // namespace

std::optional<std::string> why_inputs_may_be_infinite(const Statements& assumptions, const Names& general,
                                                      const Conditions& conditions) {
  FlowOfTerms flow;
  for (const Statement& assumption : assumptions)
    for (const Formula& piece : pieces_over_all_terms(assumption.formula)) {
      if (!has_positive_atom(piece)) continue;
      if (!conditions.met(Condition::GuardedAssumptions, is_guarded(piece, general)))
        return failure_of(Condition::GuardedAssumptions, assumption.where);
      flow.add(piece, assumption.where);
    }
  const std::optional<Location> endless = flow.endless();
  if (conditions.met(Condition::AssumptionsEnd, !endless)) return std::nullopt;
  return failure_of(Condition::AssumptionsEnd, endless.value_or(Location()));
}

}  // namespace smcirc
