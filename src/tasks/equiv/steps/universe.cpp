// `solve` gives each side a universe of its own: the terms that the side and the context write, and the
// arguments of its closed predicates. A proof has one predicate for both. That is sound if only one side
// depends on its universe, or if the two are the same in every context.
#include "tasks/equiv/steps/universe.hpp"

#include <algorithm>

#include "language/logic/canonical.hpp"
#include "language/logic/dependencies.hpp"
#include "language/logic/first_order.hpp"
#include "language/logic/print.hpp"
#include "language/logic/restriction.hpp"
#include "tasks/equiv/steps/steps.hpp"

namespace smcirc {
namespace {

Formula in_universe(Term term) { return atom(universe_predicate().name, {std::move(term)}); }

/// It has one value, or is an interval between two such terms, once the placeholders have theirs.
bool is_written_out(const Term& term) {
  const auto is_fixed = [](const Term& t) { return is_ground(t) && !contains(t, Term::Kind::Interval); };
  return term.kind == Term::Kind::Interval ? std::ranges::all_of(term.arguments, is_fixed) : is_fixed(term);
}

/// Bounds on both sides of a variable build the integers between them.
bool builds_terms(const Formula& statement) {
  const auto is_built = [](const Term& term) { return !term.is_variable() && !is_written_out(term); };
  return any_subformula(statement,
                        [&](const Formula& f) {
                          if (f.has_bound(Relation::Equal)) return !std::ranges::all_of(f.terms, is_ground);
                          return (f.is(Connective::Atom) || f.is_equation()) &&
                                 std::ranges::any_of(f.terms, is_built);
                        }) ||
         !ends_of_implied_intervals(statement).empty();
}

/// The terms of `#extensional p(a)` are not in the universe.
/// By their text. Placeholders stay as they are.
using WrittenMembers = std::map<std::string, Term>;

void add_written(const Term& term, WrittenMembers& written) {
  constexpr std::uint64_t longest = 32;
  if (!is_written_out(term) && term.kind != Term::Kind::Function) return;
  if (term.is_value())
    for (const Symbol part : term.symbol.arguments()) add_written(Term::value(part), written);
  if (term.kind == Term::Kind::Function)
    for (const Term& part : term.arguments) add_written(part, written);
  if (term.kind == Term::Kind::Interval && std::ranges::all_of(term.arguments, &Term::is_integer)) {
    const std::int64_t low = term.arguments[0].symbol.number();
    const std::int64_t high = term.arguments[1].symbol.number();
    if (low > high || static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low) < longest) {
      for (std::int64_t i = 0; low <= high && i <= high - low; ++i)
        add_written(Term::integer(low + i), written);
      return;
    }
  }
  if (is_written_out(term)) written.emplace(to_string(term), term);
}

/// As `written_universe` will find them once the placeholders have values.
WrittenMembers written_members(const Theory& theory) {
  WrittenMembers written;
  const auto add = [&](const Formula& whole) {
    visit(whole, [&](const Formula& f) {
      if (f.is(Connective::Atom) || f.is(Connective::Comparison))
        for (const Term& term : f.terms) add_written(term, written);
    });
  };
  for (const Term& term : theory.universe) add_written(term, written);
  for (const Output& cost : theory.costs) add(cost.condition);
  for_each_statement(theory, [&](const Statement& statement) {
    if (!statement.observes) add(statement.formula);
  });
  return written;
}

/// The text of one that the second lacks; empty if there is none.
std::string only_in(const WrittenMembers& some, const WrittenMembers& others) {
  for (const auto& [text, term] : some)
    if (!others.contains(text)) return text;
  return {};
}

bool closed_build_terms(const Theory& theory) {
  return std::ranges::any_of(theory.definitions,
                             [](const Statement& definition) { return builds_terms(definition.formula); });
}

/// Closed predicates add only written terms, or have the same atoms on both sides.
bool closed_add_the_same(const Theory& left, const Theory& right) {
  const auto keys = [](const Theory& theory) {
    std::set<std::string> texts;
    for (const Statement& definition : theory.definitions)
      texts.insert(canonical(sentence_of_statement(definition.formula)).text);
    return texts;
  };
  return (!closed_build_terms(left) && !closed_build_terms(right)) ||
         (left.closed == right.closed && keys(left) == keys(right));
}

bool is_unsafe(const Formula& f) { return mentions(with_explicit_ranges(f), {universe_predicate()}); }

/// Declared sorts say which atoms it has, without the universe.
bool is_confined(const Predicate& predicate, const Theory& theory) {
  const auto declared = theory.ranges.find(predicate);
  return predicate.arity == 0 ||
         (declared != theory.ranges.end() && std::ranges::none_of(declared->second, [](const Range& range) {
            return is_unsafe(implication(range.condition, range.pattern));
          }));
}

/// A strictly positive atom with a variable that no antecedent or test restricts, of a predicate that needs
/// rules. If the predicate has sorts, then a variable that is a whole argument has those.
const Formula* free_witness(const Formula& f, Names known, const Predicates& derived, const Theory& theory) {
  if (f.is(Connective::Atom)) {
    const auto is_free = [&](const Term& term) {
      return !std::ranges::includes(known, variables_of(term)) &&
             !(term.is_variable() && is_confined(f.predicate(), theory));
    };
    return derived.contains(f.predicate()) && std::ranges::any_of(f.terms, is_free) ? &f : nullptr;
  }
  if (f.is(Connective::Iff))
    for (std::size_t i = 0; i < 2; ++i) {
      Names given = known;
      add_restricted(f.parts[i], given);
      const Formula* const found = free_witness(f.parts[1 - i], given, derived, theory);
      if (found != nullptr || i == 1) return found;
    }
  if (f.is(Connective::Implies)) add_restricted(f.antecedent(), known);
  if (f.is(Connective::Exists) || f.is(Connective::Element)) {
    Formulas tests;
    for (const Formula* part : conjuncts(f.body()))
      if (part->is(Connective::Comparison) ||
          (part->is(Connective::Atom) && part->predicate() == universe_predicate()))
        tests.push_back(*part);
    add_restricted(conjunction(std::move(tests)), known);
  }
  for (const Formula& part : f.conclusions())
    if (const Formula* found = free_witness(part, known, derived, theory)) return found;
  return nullptr;
}

/// An open predicate that the sentence concludes, or mentions of a term that something other than an open
/// atom gives. If no sentence has one, open atoms keep to the universe.
std::optional<Predicate> reached_by_built_terms(const Formula& sentence, const Predicates& open) {
  Names given;
  std::map<Name, std::size_t> sources;  // How many atoms, equations and aggregates could give each a value.
  visit_occurrences(sentence, [&](const Formula& atom, const Occurrence& occurrence) {
    if (occurrence.strictly_positive() && !occurrence.in_set) return;
    for (const Name variable : free_variables(atom)) ++sources[variable];
    if (!open.contains(atom.predicate()) && atom.predicate() != universe_predicate())
      given.merge(free_variables(atom));
  });
  Formulas equations;
  visit(sentence, [&](const Formula& f) {
    if (!f.is_equation() && !f.is(Connective::Aggregate)) return;
    for (const Name variable : free_variables(equations.emplace_back(atom({}, f.terms)))) ++sources[variable];
    if (f.is(Connective::Aggregate)) given.merge(free_variables(equations.back()));
  });
  // In `Y = X+1`, a Y that nothing else gives a value can give X none.
  const auto only_takes = [&](const Term& side) { return side.is_variable() && sources[side.name] == 1; };
  for (const Formula& equation : equations)
    if (std::ranges::none_of(equation.terms, only_takes)) given.merge(free_variables(equation));
  const auto may_be_built = [&](const Term& term) {
    return term.is_variable() ? given.contains(term.name) : !is_written_out(term);
  };
  std::optional<Predicate> reached;
  visit_occurrences(sentence, [&](const Formula& atom, const Occurrence& occurrence) {
    if (open.contains(atom.predicate()) &&
        (occurrence.positive() || occurrence.in_set || std::ranges::any_of(atom.terms, may_be_built)))
      reached = atom.predicate();
  });
  return reached;
}

/// The rules of closed predicates range over the universe as it is before their arguments join it.
void require_one_stage(const Theory& theory, const Conditions& conditions) {
  if (!closed_build_terms(theory)) return;
  for (const Statement& definition : theory.definitions)
    conditions.require(Condition::UniverseOfClosedIsWhole, !is_unsafe(definition.formula), definition.where);
}

Formulas axioms_for(const WrittenMembers& written) {
  const Formula member = any_atom_of(universe_predicate());
  Formulas axioms{exists({member.terms[0].name}, member)};
  for (const auto& [text, term] : written)
    axioms.push_back(
        universal_closure(implication(comparison(member.terms[0], Relation::Equal, term), member)));
  return axioms;
}

}  // namespace

bool builds_terms(const Theory& theory) {
  bool builds = false;
  for_each_statement(theory, [&](const Statement& statement) {
    builds = builds || (!statement.observes && builds_terms(statement.formula));
  });
  for (const Output& cost : theory.costs)
    builds = builds || builds_terms(implication(cost.condition, truth(false)));
  return builds || declares_terms(theory);
}

UniverseUse::UniverseUse(const Theory& theory) {
  Predicates derived = theory.closed;
  for (const Block& block : theory.blocks)
    if (block.semantics != Semantics::Circ) derived.merge(block.intensional());
  Predicates open = signature(theory);
  std::erase_if(open, [&](const Predicate& predicate) {
    return derived.contains(predicate) || is_confined(predicate, theory);
  });
  if (!open.empty()) chosen = *open.begin();
  for_each_statement(theory, [&](const Statement& statement) {
    const Formula sentence = with_explicit_ranges(statement.formula);
    ranges = ranges || mentions(sentence, {universe_predicate()});
    if (!reached && !statement.observes) reached = reached_by_built_terms(sentence, open);
    if (const Formula* atom = witness ? nullptr : free_witness(sentence, {}, derived, theory)) {
      witness = statement.where;
      chosen = reached = atom->predicate();
    }
  });
  for (const auto* outputs : {&theory.costs, &theory.externals})
    for (const Output& output : *outputs) {
      Formula member = element({}, output.tuple, output.condition);
      const Names variables = free_variables(member);
      member.variables = {variables.begin(), variables.end()};
      ranges = ranges || is_unsafe(member);
      if (!reached)
        reached =
            reached_by_built_terms(with_explicit_ranges(implication(output.condition, truth(false))), open);
    }
  ranges = ranges || chosen;
}

KnownUniverse known_universe(const UniverseSetting& setting, const Conditions& conditions) {
  std::vector<UniverseUse> uses;
  for (const Theory* theory : setting.programs) uses.emplace_back(*theory);
  if (std::ranges::none_of(uses, &UniverseUse::ranges)) return {};
  const bool builds =
      std::ranges::any_of(setting.programs, [](const Theory* theory) { return builds_terms(*theory); });

  for (const Theory* theory : setting.programs) require_one_stage(*theory, conditions);

  // The sentences let such an atom be of any term, or of any member. `solve` has the members and some built
  // terms, which depend on how the statements are written. All that agrees if every atom is over one
  // universe.
  bool chooses = false;
  for (const UniverseUse& use : uses) {
    if (!use.chosen) continue;
    chooses = true;
    if (use.reached || setting.has_rules ||
        std::ranges::any_of(setting.programs, [](const Theory* theory) { return declares_terms(*theory); }))
      conditions.require(Condition::ChoicesAmongWrittenTerms, !builds, {},
                         to_string(use.reached.value_or(*use.chosen)));
    conditions.require(Condition::WitnessesWithoutSpecification, !use.witness || uses.size() == 2,
                       use.witness.value_or(Location()));
  }

  std::vector<WrittenMembers> written;
  WrittenMembers members;
  for (std::size_t i = 0; i < uses.size(); ++i) {
    const WrittenMembers& own = written.emplace_back(written_members(*setting.programs[i]));
    if (uses[i].ranges || chooses || setting.is_shared) members.insert(own.begin(), own.end());
  }
  if (uses.size() == 2 && !setting.is_shared && (chooses || (uses[0].ranges && uses[1].ranges))) {
    for (const WrittenMembers& own : written)
      conditions.require(Condition::SameWrittenTerms, only_in(members, own).empty(), {},
                         only_in(members, own));
    conditions.require(Condition::SameClosedTerms,
                       closed_add_the_same(*setting.programs[0], *setting.programs[1]));
  }

  // Then each term of a true atom was copied from a statement or a fact, and those are members.
  const bool all_are_members =
      std::ranges::all_of(written, [&](const WrittenMembers& own) { return only_in(own, members).empty(); });
  return {axioms_for(members), conditions.met(Condition::NoBuiltTerms, !builds && all_are_members) &&
                                   conditions.met(Condition::ContextWritesItsTerms, !setting.may_build)};
}

// Reading may test that a term has a value, and so write it, where it would not with a number in its place.
void require_written_as_with_values(const Theory& open, const Theory& filled,
                                    const std::map<Name, Symbol>& values, const Conditions& conditions) {
  WrittenMembers expected;
  for (const auto& [text, term] : written_members(open)) add_written(with_values(term, values), expected);
  const WrittenMembers found = written_members(filled);
  conditions.require(Condition::PlaceholdersWriteAsValues,
                     only_in(expected, found).empty() && only_in(found, expected).empty(), {},
                     "a term with a placeholder");
}

Formulas arguments_in_universe(const Predicates& predicates) {
  Formulas axioms;
  for (const Predicate& predicate : predicates) {
    const Formula fact = any_atom_of(predicate);
    Formulas arguments;
    for (const Term& argument : fact.terms) arguments.push_back(in_universe(argument));
    if (!arguments.empty())
      axioms.push_back(universal_closure(implication(fact, conjunction(std::move(arguments)))));
  }
  return axioms;
}

Formula universe_has_all_integers() {
  const Formula member = any_atom_of(universe_predicate());
  return universal_closure(implication(is_integer(member.terms[0]), member));
}

}  // namespace smcirc
