#include "claims/families.hpp"

#include <algorithm>

#include "load/read.hpp"
#include "logic/text.hpp"

namespace smcirc {
namespace {

using FamilyKind = Family::Kind;

class Grammar {
 public:
  Grammar(FamilyKind kind, const std::vector<Predicate>& predicates, const Symbols& constants,
          Choices& choices)
      : kind_(kind), predicates_(predicates), constants_(constants), choices_(choices) {
    std::ranges::copy_if(predicates, std::back_inserter(unary_),
                         [](const Predicate& p) { return p.arity == 1; });
  }

  /// Splits the size among statements.
  Statements statements(std::size_t size, std::size_t largest, FunctionRef<Formula(std::size_t)> make) {
    Statements made;
    while (size > 0) {
      const std::size_t own = 1 + choices_.pick(std::min(size, largest));
      made.push_back({make(own), {}});
      size -= own;
    }
    return made;
  }

  Formula sentence(std::size_t size) {
    if (size == 1) {
      const std::size_t leaf = choices_.pick_weighted({24, 2, 1});
      if (leaf == 0) return any_atom();
      return leaf == 1 ? equation() : truth(false);
    }
    const std::size_t binary = size > 2 ? 1 : 0;
    const std::size_t kind = choices_.pick_weighted({3, 2, 2, 2 * binary, 2 * binary, 5 * binary});
    if (kind == 0) return negation(sentence(size - 1));
    if (kind <= 2) {
      const Name variable = bound_.emplace_back("Y" + std::to_string(bound_.size() + 1));
      Formula body = sentence(size - 1);
      bound_.pop_back();
      return (kind == 1 ? forall : exists)({variable}, std::move(body));
    }
    const std::size_t left_size = 1 + choices_.pick(size - 2);
    Formula left = sentence(left_size);
    constexpr std::array connectives{Connective::And, Connective::Or, Connective::Implies};
    return compound(connectives.at(kind - 3), std::move(left), sentence(size - 1 - left_size));
  }

  Formula rule(std::size_t size) {
    const bool regular = kind_ == FamilyKind::RegularPrograms;
    const bool sets = kind_ == FamilyKind::SetPrograms;
    const bool disjunctive = size > 1 && !regular && !is_normal();
    const std::size_t shape = choices_.pick_weighted(
        {10, regular || size == 1 ? 0U : 1U, disjunctive ? 3U : 0U,
         regular || sets || kind_ == FamilyKind::NormalPrograms ? 0U : 2U, sets ? 2U : 0U});
    Formula head = truth(false);
    if (shape == 0 || shape == 2) head = any_atom();
    if (shape == 2) head = compound(Connective::Or, std::move(head), any_atom());
    if (shape == 3) head = choice(any_atom());
    if (shape == 4) head = introduction();
    size -= shape == 2 ? 2 : 1;
    Formulas body;
    while (size > 0) body.push_back(body_item(size));
    return provided(conjunction(std::move(body)), std::move(head));
  }

  /// `[conditions ->] head`, over the given atoms.
  Formula axiom(std::size_t size, FunctionRef<Formula()> head, FunctionRef<Formula()> condition) {
    Formulas conditions;
    for (std::size_t i = 1; i < size; ++i) conditions.push_back(condition());
    return provided(conjunction(std::move(conditions)), head());
  }

  Formula atom_of(const Predicate& predicate) {
    Terms arguments;
    for (std::size_t i = 0; i < predicate.arity; ++i) arguments.push_back(term());
    return atom(predicate.name, std::move(arguments));
  }

  Formula maybe_negated(Formula f, std::size_t odds) {
    return choices_.pick_weighted({odds, 1}) == 0 ? std::move(f) : negation(std::move(f));
  }

 private:
  [[nodiscard]] bool is_normal() const {
    return kind_ == FamilyKind::NormalPrograms || kind_ == FamilyKind::ChoicePrograms;
  }

  Term term() {
    const std::size_t kind =
        choices_.pick_weighted({kind_ == FamilyKind::SetPrograms ? 6U : 3U, bound_.empty() ? 0U : 8U, 2,
                                kind_ == FamilyKind::RasplPrograms ? 1U : 0U});
    if (kind == 0) return Term::value(constants_[choices_.pick(constants_.size())]);
    return Term::variable(kind == 1 ? bound_[choices_.pick(bound_.size())] : Name(kind == 2 ? "X" : "Z"));
  }

  Formula any_atom() { return atom_of(predicates_[choices_.pick(predicates_.size())]); }

  Formula equation() {
    Term left = term();
    return comparison(std::move(left), Relation::Equal, term());
  }

  /// `b {Y : literals}`
  Formula counting(std::size_t literals) {
    const Name variable = bound_.emplace_back("Y");
    Formulas condition;
    for (std::size_t i = 0; i < literals; ++i) {
      const bool condition_atom = kind_ == FamilyKind::RegularPrograms && i == 1;
      condition.push_back(condition_atom ? any_atom() : maybe_negated(any_atom(), 4));
    }
    bound_.pop_back();
    Formula f = aggregate(
        Aggregation::Count, Notation::Raspl,
        set_of({element({variable}, {Term::variable(variable)}, conjunction(std::move(condition)))}),
        Relation::GreaterEqual, Term::integer(1 + static_cast<std::int64_t>(choices_.pick_weighted({2, 1}))));
    return maybe_negated(std::move(f), 3);
  }

  Formula set_name() {
    const std::size_t first = choices_.pick(unary_.size());
    Formula set = extension_of(unary_[first]);
    if (unary_.size() > 1 && choices_.pick_weighted({6, 1}) == 1)
      set.first_element().body() =
          conjunction(general_atom(unary_[first]), general_atom(unary_[(first + 1) % unary_.size()]));
    return set;
  }

  /// A second set counts towards the size.
  Formula set_atom(std::size_t& size) {
    const auto function = [&] {
      constexpr std::array functions{Aggregation::Count, Aggregation::Sum, Aggregation::PartialMin,
                                     Aggregation::PartialMax};
      return functions.at(choices_.pick_weighted({5, 2, 1, 1}));
    };
    const std::size_t kind = choices_.pick_weighted({6, size > 0 ? 1U : 0U, size > 0 ? 3U : 0U});
    size -= kind > 0 ? 1 : 0;
    Formula left = set_name();
    Formula right = kind > 0 ? set_name() : Formula();
    if (kind == 2)
      return set_relation(
          std::move(left),
          std::array{Relation::LessEqual, Relation::Less, Relation::Equal}.at(choices_.pick(3)),
          std::move(right));
    const Aggregation first = function();
    constexpr std::array relations{Relation::Equal,     Relation::NotEqual, Relation::Less,
                                   Relation::LessEqual, Relation::Greater,  Relation::GreaterEqual};
    const Relation relation = relations.at(choices_.pick(relations.size()));
    if (kind == 1) return aggregate_pair(first, std::move(left), relation, function(), std::move(right));
    return aggregate(first, Notation::Alog, std::move(left), relation,
                     Term::integer(static_cast<std::int64_t>(choices_.pick(3))));
  }

  Formula introduction() {
    const Predicate introduced = unary_[choices_.pick(unary_.size())];
    const std::size_t form = choices_.pick(3);
    Formula relation =
        set_relation(extension_of(introduced), form == 2 ? Relation::Equal : Relation::LessEqual, set_name());
    if (form == 1) std::swap(relation.left(), relation.right());
    return set_introduction(introduced.name, std::move(relation));
  }

  /// Takes its own size from what is left.
  Formula body_item(std::size_t& size) {
    const bool raspl = kind_ == FamilyKind::RasplPrograms;
    const bool pairs = size > 1 && (raspl || kind_ == FamilyKind::RegularPrograms);
    const std::size_t kind = choices_.pick_weighted(
        {6, raspl ? 1U : 0U, raspl ? 3U : 0U, pairs ? 8U : 0U, kind_ == FamilyKind::SetPrograms ? 7U : 0U});
    size -= kind == 3 ? 2 : 1;
    if (kind == 4) return set_atom(size);
    return kind < 2 ? maybe_negated(kind == 0 ? any_atom() : equation(), is_normal() ? 1 : 2)
                    : counting(kind - 1);
  }

  FamilyKind kind_;
  const std::vector<Predicate>& predicates_;
  const Symbols& constants_;
  Choices& choices_;
  std::vector<Predicate> unary_;
  std::vector<Name> bound_;
};

/// One step of one fluent, which holds `before` and `after`; the constants are the events.
Theory event_calculus_theory(std::size_t size, Grammar& grammar, Choices& choices) {
  const Predicate happens{Name("happens"), 1};
  const std::array effects{Predicate{Name("initiates"), 1}, Predicate{Name("terminates"), 1}};
  const Formula before = atom(Name("before"), {});
  const Formula after = atom(Name("after"), {});
  const auto state = [&] { return grammar.maybe_negated(before, 1); };
  const auto occurrence = [&] { return grammar.atom_of(happens); };
  Theory theory = theory_of({}, Semantics::Classical);
  theory.blocks.push_back({Semantics::Circ, {{effects[0], effects[1]}}, {}, {}, {}});
  theory.blocks.push_back({Semantics::Circ, {{happens}}, {}, {}, {}});
  grammar.statements(size, 2, [&](std::size_t own) {
    const std::size_t home = choices.pick(3);
    const auto head = [&] {
      if (home == 0) return grammar.maybe_negated(choices.pick(2) == 0 ? after : before, 1);
      if (home == 1) return grammar.atom_of(effects.at(choices.pick(2)));
      Formula first = occurrence();
      return choices.pick_weighted({3, 1}) == 0 ? first
                                                : compound(Connective::Or, std::move(first), occurrence());
    };
    const auto condition = [&] { return home != 1 && choices.pick(2) == 1 ? occurrence() : state(); };
    return theory.blocks[home]
        .statements.emplace_back(Statement{grammar.axiom(own, head, condition), {}})
        .formula;
  });
  for (const bool initiating : {true, false}) {
    const auto becomes = [&](const Formula& f, bool value) { return value ? f : negation(f); };
    const Formula caused = exists(
        {Name("X1")}, conjunction(general_atom(happens), general_atom(effects.at(initiating ? 0 : 1))));
    theory.blocks[0].statements.push_back({implication(caused, becomes(after, initiating)), {}});
    theory.blocks[0].statements.push_back(
        {implication(conjunction(becomes(before, !initiating), negation(caused)),
                     becomes(after, !initiating)),
         {}});
  }
  return theory;
}

}  // namespace

Family::Family(const Claim& claim, Input settings, Run& run)
    : predicates_(claim.predicates), constants_(claim.constants) {
  const std::map<std::string, Kind> kinds{{"sentences", Kind::Sentences},
                                          {"sentences-with-extensional", Kind::SentencesWithExtensional},
                                          {"event-calculus", Kind::EventCalculus},
                                          {"raspl-programs", Kind::RasplPrograms},
                                          {"regular-programs", Kind::RegularPrograms},
                                          {"set-programs", Kind::SetPrograms},
                                          {"normal-programs", Kind::NormalPrograms},
                                          {"normal-programs-with-choices", Kind::ChoicePrograms}};
  const Location where = claim.family.name.empty() ? Location{claim.file.get(), 0, 0} : claim.family.where;
  if (!kinds.contains(claim.family.name))
    fail(where, "a search needs a line 'family: NAME', with one of " +
                    joined(kinds, ", ", [](const auto& entry) { return entry.first; }));
  kind_ = kinds.at(claim.family.name);
  if (predicates_.empty()) predicates_ = {{Name("p"), 1}, {Name("q"), 1}, {Name("r"), 0}};
  if (constants_.empty())
    constants_ = kind_ == Kind::SetPrograms
                     ? Symbols{Symbol::integer(1), Symbol::integer(2)}
                     : Symbols{Symbol::constant(Name("a")), Symbol::constant(Name("b"))};
  if (kind_ == Kind::SetPrograms && std::ranges::count(predicates_, 1U, &Predicate::arity) == 0)
    fail(where, "this family needs a unary predicate for its sets");

  const bool has_roles = settings.semantics || settings.intensional || settings.minimize || settings.vary;
  if (has_roles && kind_ == Kind::EventCalculus)
    fail(where,
         "the theories of this family have blocks, so --semantics, --intensional, --minimize and --vary do "
         "not apply");
  settings.sources = {{"<vocabulary>", "#defined " + joined(predicates_, ", ") + "."}};
  settings.dialect = Dialect::Clingo;
  settings.show.reset();
  const Theory blank = read_theory(settings, run);
  if (has_roles)
    roles_ = Block{blank.blocks[0].semantics, blank.blocks[0].priorities, blank.blocks[0].varied, {}, {}};
  universe_ = blank.universe;
}

Theory Family::theory(std::size_t size, Choices& choices) const {
  Grammar grammar(kind_, predicates_, constants_, choices);
  constexpr std::size_t longest_rule = 4;
  Theory made =
      kind_ == Kind::EventCalculus
          ? event_calculus_theory(size, grammar, choices)
          : theory_of(grammar.statements(size, has_rules() ? longest_rule : size,
                                         [&](std::size_t own) {
                                           return has_rules() ? grammar.rule(own) : grammar.sentence(own);
                                         }),
                      Semantics::Sm);
  if (kind_ == Kind::SentencesWithExtensional)
    std::erase_if(made.blocks[0].priorities[0], [&](const Predicate&) {
      return choices.pick_weighted({2, 1}) == 1;
    });
  if (roles_) {
    made.blocks[0] = {
        roles_->semantics, roles_->priorities, roles_->varied, std::move(made.blocks[0].statements), {}};
    made.declared = roles_->intensional();
    made.declared.insert(roles_->varied.begin(), roles_->varied.end());
  }
  made.universe = universe_;
  if (written_terms(made).empty()) made.universe.push_back(Term::value(constants_[0]));
  return made;
}

}  // namespace smcirc
