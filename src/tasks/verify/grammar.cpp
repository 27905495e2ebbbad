#include "tasks/verify/grammar.hpp"

#include <algorithm>
#include <array>

#include "language/logic/rule.hpp"

namespace smcirc {
namespace {

class Grammar {
 public:
  Grammar(FamilyKind kind, const std::vector<Predicate>& predicates, const Symbols& constants,
          Choices& choices)
      : kind_(kind), predicates_(predicates), constants_(constants), choices_(choices) {
    std::ranges::copy_if(predicates, std::back_inserter(unary_),
                         [](const Predicate& p) { return p.arity == 1; });
  }

  Formula sentence(std::size_t size) {
    if (size == 1) {
      const std::size_t leaf = choices_.pick_weighted(Site::Leaf, {24, 2, 1});
      if (leaf == 0) return any_atom();
      return leaf == 1 ? equation() : truth(false);
    }
    const std::size_t binary = size > 2 ? 1 : 0;
    const std::size_t kind =
        choices_.pick_weighted(Site::Connective, {3, 2, 2, 2 * binary, 2 * binary, 5 * binary});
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
        Site::Head, {10, regular || size == 1 ? 0U : 1U, disjunctive ? 3U : 0U,
                     kind_ == FamilyKind::RasplPrograms || kind_ == FamilyKind::ChoicePrograms ? 2U : 0U,
                     sets ? 2U : 0U});
    Formulas heads;
    if (shape == 0 || shape == 2) heads.push_back(any_atom());
    if (shape == 2) heads.push_back(any_atom());
    if (shape == 2 && size > 2 && choices_.pick_weighted(Site::Other, {6, 1}) == 1)
      heads.push_back(any_atom());
    if (shape == 3) heads.push_back(choice(any_atom()));
    if (shape == 4) heads.push_back(introduction());
    size -= std::max<std::size_t>(heads.size(), 1);
    Formula head = disjunction(std::move(heads));
    Formulas body;
    while (size > 0) body.push_back(body_item(size));
    return provided(conjunction(std::move(body)), std::move(head));
  }

  std::optional<Formula> around_set(std::size_t size) {
    const bool counts = kind_ == FamilyKind::RasplPrograms || kind_ == FamilyKind::RegularPrograms;
    if (size < 3 || (!counts && kind_ != FamilyKind::SetPrograms)) return std::nullopt;
    std::size_t second_set = 1;
    Formula body = counts ? counting(2) : set_atom(second_set);
    is_ground_ = true;
    return implication(std::move(body), any_atom());
  }

  /// A body is often one of the `heads`, which closes a loop.
  Formula basic(std::size_t size, const std::vector<const Formula*>& heads) {
    is_ground_ = true;
    Formula first = any_atom();
    if (size == 1) return first;
    const std::size_t shape = choices_.pick_weighted(
        Site::Other, {8, 1, kind_ == FamilyKind::RegularPrograms ? 0U : 1U, has_rules(kind_) ? 0U : 1U});
    if (shape == 3) return implication(double_negation(first), first);  // A choice, as a sentence.
    if (shape == 2) return implication(negation(std::move(first)), truth(false));
    const Formula* head =
        shape == 0 && !heads.empty() && choices_.prefers() ? heads[choices_.pick(heads.size())] : nullptr;
    if (head != nullptr && head->is(Connective::Atom)) return implication(*head, std::move(first));
    return implication(shape == 0 ? any_atom() : negation(any_atom()), std::move(first));
  }

  Formula terse(std::size_t size) {
    is_ground_ = true;
    Formulas pool = shared_atoms();
    Formulas atoms;
    while (atoms.size() < size && !pool.empty()) {
      const auto taken = pool.begin() + static_cast<std::ptrdiff_t>(choices_.pick(pool.size()));
      atoms.push_back(*taken);
      pool.erase(taken);
    }
    const bool disjunctive = kind_ == FamilyKind::DisjunctivePrograms && atoms.size() > 1;
    constexpr std::array head_sizes{1, 0, 2, 1};  // A normal rule, a constraint, a disjunction, a choice.
    const std::size_t shape = choices_.pick_weighted(
        Site::Other, {12, 1, disjunctive ? 5U : 0U, kind_ == FamilyKind::ChoicePrograms ? 3U : 0U});
    const auto body = atoms.begin() + head_sizes.at(shape);
    for (auto item = body; item != atoms.end(); ++item) *item = maybe_negated(std::move(*item), 2);
    Formula head = shape == 3 ? choice(atoms[0]) : disjunction({atoms.begin(), body});
    return provided(conjunction({body, atoms.end()}), std::move(head));
  }

  Formula atom_of(const Predicate& predicate) {
    Terms arguments;
    for (std::size_t i = 0; i < predicate.arity; ++i) arguments.push_back(term());
    return atom(predicate.name, std::move(arguments));
  }

  Formula maybe_negated(Formula f, std::size_t odds, Site site = Site::Negation) {
    return choices_.pick_weighted(site, {odds, 1}) == 0 ? std::move(f) : negation(std::move(f));
  }

 private:
  [[nodiscard]] bool is_normal() const {
    return kind_ == FamilyKind::NormalPrograms || kind_ == FamilyKind::ChoicePrograms;
  }

  [[nodiscard]] Formulas shared_atoms() const {
    Choices shared = choices_.shared();
    Grammar grammar(kind_, predicates_, constants_, shared);
    grammar.is_ground_ = true;
    const std::size_t wanted = 2 + shared.pick_weighted(Site::Other, {3, 3, 1});
    Formulas atoms;
    for (std::size_t tries = 4 * wanted; tries > 0 && atoms.size() < wanted; --tries)
      if (Formula next = grammar.any_atom(); std::ranges::count(atoms, next) == 0)
        atoms.push_back(std::move(next));
    return atoms;
  }

  Term term() {
    const std::size_t kind =
        is_ground_ ? 0
                   : choices_.pick_weighted(Site::Term, {kind_ == FamilyKind::SetPrograms ? 6U : 3U,
                                                         bound_.empty()     ? 0U
                                                         : has_rules(kind_) ? 40U
                                                                            : 8U,
                                                         2, kind_ == FamilyKind::RasplPrograms ? 1U : 0U});
    if (kind == 0) return Term::value(constants_[choices_.pick(constants_.size())]);
    return Term::variable(kind == 1 ? bound_[choices_.pick(bound_.size())] : Name(kind == 2 ? "X" : "Z"));
  }

  Formula any_atom() { return atom_of(predicates_[choices_.pick(predicates_.size())]); }

  Formula equation() {
    Term left = term();
    return comparison(std::move(left), Relation::Equal, term());
  }

  /// `b {Y : literals}`. Usually they are about Y, and of different predicates.
  Formula counting(std::size_t literals) {
    const Name variable = bound_.emplace_back("Y");
    Formulas condition;
    const bool usual = choices_.prefers() && !unary_.empty();
    const std::size_t first = usual ? choices_.pick(unary_.size()) : 0;
    for (std::size_t i = 0; i < literals; ++i) {
      const bool condition_atom = kind_ == FamilyKind::RegularPrograms && i == 1;
      Formula next =
          usual ? atom(unary_[(first + i) % unary_.size()].name, {Term::variable(variable)}) : any_atom();
      condition.push_back(
          condition_atom ? next : maybe_negated(std::move(next), i == 0 ? 4 : 1, Site::InnerNegation));
    }
    bound_.pop_back();
    Formula f = aggregate(
        Aggregation::Count, Notation::Raspl,
        set_of({element({variable}, {Term::variable(variable)}, conjunction(std::move(condition)))}),
        Relation::GreaterEqual,
        Term::integer(1 + static_cast<std::int64_t>(choices_.pick_weighted(Site::Other, {2, 1}))));
    return maybe_negated(std::move(f), 3);
  }

  /// `{X : p(X)}`, perhaps with a second literal.
  Formula set_name() {
    const std::size_t first = choices_.pick(unary_.size());
    Formula set = extension_of(unary_[first]);
    Formula& condition = set.first_element().body();
    const std::size_t second = choices_.pick_weighted(Site::InnerNegation, {4, 1, 3});
    if (second == 0) return set;
    const Formula other =
        general_atom(unary_[choices_.prefers() ? (first + 1) % unary_.size() : choices_.pick(unary_.size())]);
    condition = conjunction(std::move(condition), second == 1 ? other : negation(other));
    return set;
  }

  /// A second set counts towards the size.
  Formula set_atom(std::size_t& size) {
    const auto function = [&] {
      constexpr std::array functions{Aggregation::Count, Aggregation::Sum, Aggregation::PartialMin,
                                     Aggregation::PartialMax};
      return functions.at(choices_.pick_weighted(Site::Leaf, {5, 2, 1, 1}));
    };
    const std::size_t kind =
        choices_.pick_weighted(Site::SetAtom, {6, size > 0 ? 1U : 0U, size > 0 ? 3U : 0U});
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
        Site::Body,
        {6, raspl ? 1U : 0U, raspl ? 3U : 0U, pairs ? 8U : 0U, kind_ == FamilyKind::SetPrograms ? 7U : 0U});
    size -= kind == 3 ? 2 : 1;
    if (kind == 4) return set_atom(size);
    return kind < 2 ? maybe_negated(kind == 0 ? any_atom() : equation(),
                                    is_normal() || kind_ == FamilyKind::DisjunctivePrograms ? 1 : 2)
                    : counting(kind - 1);
  }

  FamilyKind kind_;
  const std::vector<Predicate>& predicates_;
  const Symbols& constants_;
  Choices& choices_;
  std::vector<Predicate> unary_;
  std::vector<Name> bound_;
  bool is_ground_ = false;
};

// The event calculus here is one step of one fluent, which holds `before` and `after`. The constants are the
// events.
Predicate happens() { return {Name("happens"), 1}; }
Predicate effect(bool initiating) { return {Name(initiating ? "initiates" : "terminates"), 1}; }
Formula state(bool before) { return atom(Name(before ? "before" : "after"), {}); }

void add_axiom(Theory& theory, std::size_t size, Grammar& grammar, Choices& choices) {
  const std::size_t home = choices.pick(3);
  const auto occurrence = [&] { return grammar.atom_of(happens()); };
  const auto head = [&] {
    if (home == 0) return grammar.maybe_negated(state(choices.pick(2) == 1), 1);
    if (home == 1) return grammar.atom_of(effect(choices.pick(2) == 0));
    Formula first = occurrence();
    return choices.pick_weighted(Site::Head, {3, 1}) == 0
               ? first
               : compound(Connective::Or, std::move(first), occurrence());
  };
  Formulas conditions;
  for (std::size_t i = 1; i < size; ++i)
    conditions.push_back(home != 1 && choices.pick(2) == 1 ? occurrence()
                                                           : grammar.maybe_negated(state(true), 1));
  theory.blocks[home].statements.push_back({provided(conjunction(std::move(conditions)), head()), {}});
}

}  // namespace

std::size_t largest_statement(FamilyKind kind) {
  if (kind == FamilyKind::EventCalculus) return 2;
  return has_rules(kind) ? 4 : SIZE_MAX;
}

Theory blank_theory(FamilyKind kind) {
  if (kind != FamilyKind::EventCalculus)
    return theory_of({}, kind == FamilyKind::Circumscriptions ? Semantics::Circ : Semantics::Sm);
  Theory theory = theory_of({}, Semantics::Classical);
  theory.blocks.push_back({Semantics::Circ, {{effect(true), effect(false)}}, {}, {}, {}});
  theory.blocks.push_back({Semantics::Circ, {{happens()}}, {}, {}, {}});
  for (const bool initiating : {true, false}) {
    const auto becomes = [&](const Formula& f, bool value) { return value ? f : negation(f); };
    const Formula caused =
        exists({Name("X1")}, conjunction(general_atom(happens()), general_atom(effect(initiating))));
    theory.blocks[0].statements.push_back({implication(caused, becomes(state(false), initiating)), {}});
    theory.blocks[0].statements.push_back(
        {implication(conjunction(becomes(state(true), !initiating), negation(caused)),
                     becomes(state(false), !initiating)),
         {}});
  }
  return theory;
}

void add_statement(Theory& theory, FamilyKind kind, const Alphabet& alphabet, std::size_t size, Shape shape,
                   Choices& choices) {
  Statements& statements = theory.blocks[0].statements;
  const bool related =
      kind != FamilyKind::EventCalculus && shape == Shape::Basic && !statements.empty() && choices.prefers();
  const Predicates used = related ? signature(theory) : Predicates();
  const std::vector<Predicate> predicates =
      used.empty() ? alphabet.predicates : std::vector(used.begin(), used.end());
  Grammar grammar(kind, predicates, alphabet.constants, choices);
  if (kind == FamilyKind::EventCalculus) return add_axiom(theory, size, grammar, choices);
  std::optional<Formula> made = shape == Shape::AroundSet ? grammar.around_set(size) : std::nullopt;
  if (shape == Shape::Terse) made = grammar.terse(size);
  if (shape == Shape::Basic)
    made = grammar.basic(size, related ? as_rule(statements[0].formula).head : std::vector<const Formula*>());
  if (!made) made = has_rules(kind) ? grammar.rule(size) : grammar.sentence(size);
  statements.push_back({std::move(*made), {}});
}

}  // namespace smcirc
