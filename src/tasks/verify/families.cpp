#include "tasks/verify/families.hpp"

#include <algorithm>
#include <numeric>

#include "language/logic/text.hpp"
#include "tasks/input/read.hpp"

namespace smcirc {

namespace {

Draft::Gene terse_gene(std::size_t most, Choices& random) {
  return {std::min(most, 1 + random.pick_weighted(Site::Other, {1, 12, 4})),
          random.next_seed(),
          {},
          Shape::Terse};
}

}  // namespace

std::size_t Draft::size() const {
  std::size_t total = 0;
  for (const std::vector<Gene>& genes : theories)
    for (const Gene& gene : genes) total += gene.size;
  return total;
}

Family::Family(const Claim& claim, Input settings, Run& run)
    : alphabet_{claim.predicates, claim.constants}, count_(claim.theory_count()), size_(claim.size) {
  using Kind = FamilyKind;
  auto& [predicates, constants] = alphabet_;
  const std::map<std::string, Kind> kinds{{"sentences", Kind::Sentences},
                                          {"sentences-with-extensional", Kind::SentencesWithExtensional},
                                          {"circumscriptions", Kind::Circumscriptions},
                                          {"disjunctive-programs", Kind::DisjunctivePrograms},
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
  if (predicates.empty()) predicates = {{Name("p"), 1}, {Name("q"), 1}, {Name("r"), 0}};
  if (constants.empty())
    constants = kind_ == Kind::SetPrograms
                    ? Symbols{Symbol::integer(1), Symbol::integer(2)}
                    : Symbols{Symbol::constant(Name("a")), Symbol::constant(Name("b"))};
  if (kind_ == Kind::SetPrograms && std::ranges::count(predicates, 1U, &Predicate::arity) == 0)
    fail(where, "this family needs a unary predicate for its sets");

  for (const auto& [predicate, place] : claim.listed_predicates()) {
    if (std::ranges::count(predicates, predicate) == 0)
      fail(place, "the theories have no predicate " + to_string(predicate) + ", only " +
                      joined(predicates, ", ") + "; the entry 'predicates:' changes them");
    listed_.insert(predicate);
  }
  const bool has_roles = settings.semantics || settings.intensional || settings.minimize || settings.vary;
  if (has_roles && kind_ == Kind::EventCalculus)
    fail(where, spelled("the theories of this family have blocks, so --semantics, --intensional, --minimize "
                        "and --vary do "
                        "not apply"));
  settings.sources = {{"<vocabulary>", "#defined " + joined(predicates, ", ") + "."}};
  settings.dialect = Dialect::Clingo;
  settings.show.reset();
  const Theory blank = read_theory(settings, run);
  if (has_roles)
    roles_ = Block{blank.blocks[0].semantics, blank.blocks[0].priorities, blank.blocks[0].varied, {}, {}};
  universe_ = blank.universe;
}

void Family::finish(Theories& theories, const Alphabet& alphabet, Choices& choices) const {
  Predicates used = listed_;
  bool has_constant = !universe_.empty();
  for (const Theory& theory : theories) {
    used.merge(signature(theory));
    has_constant = has_constant || !written_terms(theory).empty();
  }
  Block roles{theories[0].blocks[0].semantics, {{}, {}}, {}, {}, {}};
  for (const Predicate& predicate : kind_ == FamilyKind::EventCalculus ? Predicates() : used) {
    const std::size_t circ = kind_ == FamilyKind::Circumscriptions ? 1 : 0;
    const std::size_t fixed = kind_ == FamilyKind::SentencesWithExtensional ? 2 : circ;
    const std::size_t role = choices.pick_weighted(Site::Other, {4, circ, 2 * circ, fixed});
    if (role < 3) (role == 2 ? roles.varied : roles.priorities[role]).insert(predicate);
  }
  if (roles.priorities[0].empty() || roles.priorities[1].empty()) roles.priorities = {roles.intensional()};
  if (roles_) {
    roles = *roles_;
    used.merge(roles.intensional());
    used.insert(roles.varied.begin(), roles.varied.end());
  }
  for (Theory& theory : theories) {
    theory.universe = has_constant ? universe_ : Terms{Term::value(alphabet.constants[0])};
    if (kind_ == FamilyKind::EventCalculus) continue;
    theory.blocks[0] = {
        roles.semantics, roles.priorities, roles.varied, std::move(theory.blocks[0].statements), {}};
    theory.declared = used;
  }
}

Theories Family::listed(std::size_t size, Choices& choices) const {
  Theories theories(count_, blank_theory(kind_));
  for (std::size_t first = 0; size > 0;) {
    first += choices.pick(count_ - first);
    const std::size_t own = 1 + choices.pick(std::min(size, largest_statement(kind_)));
    add_statement(theories[first], kind_, alphabet_, own, Shape::Any, choices);
    size -= own;
  }
  finish(theories, alphabet_, choices);
  return theories;
}

// Few names make the statements of a theory speak of the same atoms.
Alphabet Family::part_of_alphabet(Choices& random) const {
  const auto some_of = [&](auto all) {
    for (std::size_t dropped = random.pick(2) * random.pick(all.size()); dropped > 0; --dropped)
      all.erase(all.begin() + static_cast<std::ptrdiff_t>(random.pick(all.size())));
    return all;
  };
  Alphabet part{some_of(alphabet_.predicates), some_of(alphabet_.constants)};
  const bool lacks_sets =
      kind_ == FamilyKind::SetPrograms && std::ranges::count(part.predicates, 1U, &Predicate::arity) == 0;
  return lacks_sets ? alphabet_ : part;
}

std::vector<Draft::Gene> Family::genes(std::size_t size, Choices& random) const {
  // The textbook counterexamples about programs are a few short rules that tie a few atoms together.
  const bool has_only_literals = kind_ == FamilyKind::NormalPrograms || kind_ == FamilyKind::ChoicePrograms ||
                                 kind_ == FamilyKind::DisjunctivePrograms;
  if (has_only_literals && random.pick(2) == 0) {
    std::vector<Draft::Gene> made;
    for (; size > 1 || made.empty(); size -= made.back().size) made.push_back(terse_gene(size, random));
    return made;
  }
  const bool in_context = random.pick(3) > 0;  // One statement among basic ones.
  std::vector<Draft::Gene> made;
  for (; size > 0; size -= made.back().size) {
    const bool basic = in_context && !made.empty();
    const std::size_t largest = std::min(size, basic ? 2 : largest_statement(kind_));
    const std::size_t own =
        in_context && !basic ? std::max(random.pick(largest), random.pick(largest)) : random.pick(largest);
    const Shape first = in_context && random.pick(3) > 0 ? Shape::AroundSet : Shape::Any;
    made.push_back({1 + own, random.next_seed(), {}, basic ? Shape::Basic : first});
  }
  return made;
}

Draft Family::drawn(Choices& random) const {
  Draft draft{random.next_seed(), {}};
  const std::size_t least = count_ == 1 ? 1 + size_ / 3 : 1;
  for (std::size_t i = 0; i < count_; ++i) {
    if (i == 0 || random.pick(i + 1) > 0) {
      draft.theories.push_back(genes(least + random.pick(size_ - least + 1), random));
      continue;
    }
    static_cast<void>(built(draft));
    mutate(draft.theories.emplace_back(draft.theories[0]), random);
  }
  return draft;
}

void Family::mutate(std::vector<Draft::Gene>& genes, Choices& random) const {
  const auto any = [&] { return genes.begin() + static_cast<std::ptrdiff_t>(random.pick(genes.size())); };
  const auto size = [&] {
    return std::transform_reduce(genes.begin(), genes.end(), std::size_t{0}, std::plus<>(),
                                 [](const Draft::Gene& gene) { return gene.size; });
  };
  const bool terse = !genes.empty() && genes[0].shape == Shape::Terse;
  const std::size_t step = genes.empty() ? 2 : random.pick_weighted(Site::Other, {3, 2, 2, 1, 1, 6});
  if (step == 0 || step == 4) {  // One decision anew, in a statement or in a copy of it.
    const auto changed = step == 0 ? any() : genes.insert(genes.end(), Draft::Gene(*any()));
    changed->seed = random.next_seed();
    if (!changed->decisions.empty())
      changed->decisions[random.pick(changed->decisions.size())] = Choices::open;
  }
  if (step == 1 || step == 3) genes.erase(any());
  if (step == 1 || step == 2 || step == 5) {
    if (terse)
      genes.push_back(terse_gene(size_, random));
    else if (step == 5)
      genes.push_back({1 + random.pick(2), random.next_seed(), {}, Shape::Basic});
    else
      genes.push_back({1 + random.pick(std::min({size_, largest_statement(kind_), 1 + random.pick(size_)})),
                       random.next_seed(),
                       {}});
  }
  while (size() > size_) genes.erase(any());
}

void Family::mutate(Draft& draft, Choices& random) const {
  mutate(draft.theories[random.pick(count_)], random);
}

Theories Family::built(Draft& draft) const {
  Choices whole(draft.style);
  const Alphabet alphabet = part_of_alphabet(whole);
  Theories theories;
  for (std::vector<Draft::Gene>& genes : draft.theories) {
    Theory& theory = theories.emplace_back(blank_theory(kind_));
    for (Draft::Gene& gene : genes) {
      Choices choices(gene.seed, draft.style, gene.decisions);
      add_statement(theory, kind_, alphabet, gene.size, gene.shape, choices);
      gene.decisions = choices.made();
    }
  }
  finish(theories, alphabet, whole);
  return theories;
}

}  // namespace smcirc
