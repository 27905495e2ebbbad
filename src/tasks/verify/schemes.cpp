#include "tasks/verify/schemes.hpp"

#include <algorithm>
#include <map>

#include "language/logic/second_order.hpp"
#include "language/logic/text.hpp"
#include "reference/instance.hpp"

namespace smcirc {
namespace {

using reference::Proposition;
using Texts = std::vector<std::string>;

Symbol fact(const char* name, const Symbols& arguments) { return Symbol::function(Name(name), arguments); }
Symbol rule_name(std::size_t index) { return Symbol::constant(Name("r" + std::to_string(index + 1))); }

/// No interpretation makes more literals true than there are atoms, so the last bound is never met, and means
/// what all larger ones do.
std::set<Symbol> bounds_for(std::size_t atoms) {
  std::set<Symbol> bounds;
  for (std::size_t i = 0; i <= atoms + 1; ++i) bounds.insert(Symbol::integer(static_cast<std::int64_t>(i)));
  return bounds;
}

class DescriptionWriter {
 public:
  explicit DescriptionWriter(const Description& description) : description_(description) {}

  [[nodiscard]] std::string program() const {
    std::string text;
    for (const Symbol rule : description_.rules) {
      const Texts head = literals("head", "", rule);
      Texts body = literals("pos", "neg", rule);
      if (const std::string counting = counting_atom(rule); !counting.empty()) body.push_back(counting);
      text += head.empty() && body.empty() ? "#false" : joined(head, " ; ");
      text += body.empty() ? ".\n" : (head.empty() ? ":- " : " :- ") + joined(body, ", ") + ".\n";
    }
    return unused_atoms() + text;
  }

  [[nodiscard]] std::string clause_set() const {
    const Texts minimized = atoms_with("minimized", {});
    const Texts varied = atoms_with("varied", {});
    const auto list = [](const Texts& atoms) {
      return joined(atoms, ", ", [](const std::string& atom) { return atom + "/0"; });
    };
    std::string text = unused_atoms() + "#begin circ(" + list(minimized) +
                       (varied.empty() ? "" : "; " + list(varied)) + ").\n";
    // Without anything minimized, the list before a semicolon would mean all other atoms.
    if (minimized.empty() && !varied.empty())
      text = unused_atoms() + "% Varied: " + list(varied) + "\n#begin circ().\n";
    for (const Symbol clause : description_.rules) {
      const Texts all = literals("pos", "neg", clause);
      text += (all.empty() ? "#false" : joined(all, " | ")) + ".\n";
    }
    return text + "#end.\n";
  }

 private:
  [[nodiscard]] Texts atoms_with(const char* predicate, Symbols arguments,
                                 const std::string& sign = "") const {
    Texts found;
    arguments.emplace_back();
    for (const Symbol atom : description_.atoms) {
      arguments.back() = atom;
      if (description_.facts.contains(fact(predicate, arguments))) found.push_back(sign + to_string(atom));
    }
    return found;
  }

  [[nodiscard]] Texts literals(const char* positive, const char* negative, Symbol rule) const {
    Texts all = atoms_with(positive, {rule});
    std::ranges::move(atoms_with(negative, {rule}, "not "), std::back_inserter(all));
    return all;
  }

  [[nodiscard]] std::string counting_atom(Symbol rule) const {
    std::int64_t bound = 0;
    for (const Symbol number : description_.bounds)
      if (description_.facts.contains(fact("bound", {rule, number}))) bound = number.number();
    const bool negated = description_.facts.contains(fact("negated", {rule}));
    const Texts counted = literals("counted", "counted_not", rule);
    if (bound == 0 && !negated && counted.empty()) return {};
    return (negated ? "not " : "") + std::to_string(bound) + " {" + joined(counted, "; ") + "}";
  }

  [[nodiscard]] std::string unused_atoms() const {
    Texts unused;
    for (const Symbol atom : description_.atoms)
      if (std::ranges::none_of(description_.facts, [&](Symbol f) {
            return f.arguments().size() == 2 && f.arguments()[1] == atom;
          }))
        unused.push_back(to_string(atom) + "/0");
    return unused.empty() ? "" : "#defined " + joined(unused, ", ") + ".\n";
  }

  const Description& description_;
};

class DescriptionReader {
 public:
  DescriptionReader(const reference::Instance& instance, const Scheme& scheme, const Predicates& closed)
      : instance_(instance),
        scheme_(scheme),
        closed_(closed),
        atom_names_(instance.vocabulary.atoms.begin(), instance.vocabulary.atoms.end()) {}

  void add_rule(const reference::Rule& rule) {
    const bool clause = scheme_.kind == Scheme::Kind::ClauseSets;
    if (std::ranges::any_of(rule.body, [&](const Proposition& part) { return value_of(part) == false; }) ||
        std::ranges::any_of(rule.head, [&](const Proposition& part) { return value_of(part) == true; }))
      return;
    const Symbol name = made.rules.emplace_back(next_rule_name());
    has_bound_ = false;
    for (const Proposition& part : rule.head)
      if (!value_of(part)) add_literal(part, name, clause ? "pos" : "head", nullptr);
    for (const Proposition& part : rule.body) {
      if (value_of(part)) continue;
      const bool negated = part.is(Connective::Not);
      if (clause)
        add_literal(negated && part.operand().is(Connective::Not) ? part.operand().operand() : part, name,
                    "neg", "pos");
      else if ((negated ? part.operand() : part).is(Connective::Aggregate))
        add_counting(negated ? part.operand() : part, negated, name);
      else
        add_literal(part, name, "pos", "neg");
    }
    if (scheme_.kind == Scheme::Kind::CountingPrograms && !has_bound_)
      made.facts.insert(fact("bound", {name, Symbol::integer(0)}));
  }

  Description made;
  std::set<std::size_t> atoms;

 private:
  [[noreturn]] void outside(const std::string& what) const {
    fail({}, "the theory is not in the family " + scheme_.name + ", as it has " + what);
  }

  /// Nothing is both an atom and a rule.
  Symbol next_rule_name() {
    while (atom_names_.contains(rule_name(rule_number_))) ++rule_number_;
    return rule_name(rule_number_++);
  }

  /// Of a constant or a closed atom, under any negations.
  [[nodiscard]] std::optional<bool> value_of(const Proposition& p) const {
    if (p.is(Connective::True) || p.is(Connective::False)) return p.is(Connective::True);
    if (p.is(Connective::Atom) && closed_.contains(instance_.predicate_of(p.atom)))
      return instance_.facts[p.atom] != 0;
    const std::optional<bool> inner = p.is(Connective::Not) ? value_of(p.operand()) : std::nullopt;
    return inner ? std::optional(!*inner) : std::nullopt;
  }

  /// Gives the fact that says so.
  Symbol add_literal(const Proposition& p, Symbol rule, const char* positive, const char* negative) {
    const bool negated = p.is(Connective::Not) && negative != nullptr;
    const Proposition& core = negated ? p.operand() : p;
    if (!core.is(Connective::Atom))
      outside(core.is(Connective::Choice) ? "a choice" : "a rule with something other than literals");
    atoms.insert(core.atom);
    return *made.facts
                .insert(fact(negated ? negative : positive, {rule, instance_.vocabulary.atoms[core.atom]}))
                .first;
  }

  void add_counting(const Proposition& aggregate, bool negated, Symbol rule) {
    if (scheme_.kind != Scheme::Kind::CountingPrograms) outside("an aggregate");
    if (std::exchange(has_bound_, true)) outside("two aggregates in one body");
    if (aggregate.function() != Aggregation::Count || aggregate.terms.size() != 1 ||
        !aggregate.terms[0].is_integer() || !is_lower_limit(aggregate.bound_relation(0)))
      outside("an aggregate other than a count with a lower bound");
    // The tuples can be counted as literals only if each has one literal, and each literal one tuple.
    std::map<Symbols, Symbol> literal_of;
    for (const Proposition& member : aggregate.set().parts) {
      reference::Propositions open = reference::rules_of({reference::connect(
          Connective::Implies, {member.body(), reference::constant(false)})})[0]
                                         .body;
      if (std::ranges::any_of(open, [&](const Proposition& part) { return value_of(part) == false; }))
        continue;
      std::erase_if(open, [&](const Proposition& part) { return value_of(part).has_value(); });
      if (open.size() != 1) outside("a counted condition that is not one literal");
      const std::size_t before = made.facts.size();
      const Symbol literal = add_literal(open[0], rule, "counted", "counted_not");
      const auto [known, fresh] = literal_of.emplace(member.terms, literal);
      if (fresh ? made.facts.size() == before : known->second != literal)
        outside("a count whose members are not its literals");
    }
    const std::int64_t least = std::min(aggregate.terms[0].number(), INT64_MAX - 1);
    const std::int64_t bound =
        std::max<std::int64_t>(least + (aggregate.bound_relation(0) == Relation::Greater ? 1 : 0), 0);
    made.bounds.insert(Symbol::integer(bound));
    made.facts.insert(fact("bound", {rule, Symbol::integer(bound)}));
    if (negated) made.facts.insert(fact("negated", {rule}));
  }

  const reference::Instance& instance_;
  const Scheme& scheme_;
  const Predicates& closed_;
  std::set<Symbol> atom_names_;
  std::size_t rule_number_ = 0;
  bool has_bound_ = false;
};

}  // namespace

Scheme Scheme::of(const Claim& claim) {
  const std::map<std::string, Kind> kinds{{"propositional-programs", Kind::Programs},
                                          {"counting-programs", Kind::CountingPrograms},
                                          {"clause-sets", Kind::ClauseSets}};
  if (!kinds.contains(claim.family.name))
    fail(claim.family.name.empty() ? Location{claim.file.get(), 0, 0} : claim.family.where,
         "a claim with a formula needs a line 'family: NAME', with one of " +
             joined(kinds, ", ", [](const auto& entry) { return entry.first; }));
  return {kinds.at(claim.family.name), claim.family.name};
}

Description Description::of_size(std::size_t atoms, std::size_t rules) {
  constexpr std::size_t letters = 26;
  Description made;
  for (std::size_t i = 0; i < atoms; ++i)
    made.atoms.push_back(Symbol::constant(
        Name(i < letters ? std::string(1, static_cast<char>('a' + i)) : "z" + std::to_string(i))));
  for (std::size_t i = 0; i < rules; ++i) made.rules.push_back(rule_name(i));
  made.bounds = bounds_for(atoms);
  return made;
}

std::string text_of(const Description& description, const Scheme& scheme) {
  const DescriptionWriter writer(description);
  return scheme.kind == Scheme::Kind::ClauseSets ? writer.clause_set() : writer.program();
}

Description description_of(const Theory& theory, const Scheme& scheme, Run& run) {
  require_first_order(theory, "the family " + scheme.name);
  const bool clauses = scheme.kind == Scheme::Kind::ClauseSets;
  const std::size_t own = theory.blocks.size() == 2 && theory.blocks[0].statements.empty() ? 1 : 0;
  if (theory.blocks.size() != own + 1 || theory.blocks[own].priorities.size() > 1)
    fail(theory.blocks.back().where, "the family " + scheme.name + " has one block, without priorities");
  // All instances, also those whose bodies nothing derives: they keep the stable models as they are, but
  // not the classical ones, the loops, or the stable models of a part.
  const reference::Instance instance = reference::instantiate(theory, true, run);
  const reference::InstanceBlock& block = instance.blocks[own];
  DescriptionReader reader(instance, scheme, theory.closed);
  for (const reference::Rule& rule : reference::rules_of(block.statements)) reader.add_rule(rule);
  reader.atoms.insert(instance.base.begin(), instance.base.end());
  Description& made = reader.made;
  const Predicates intensional = theory.blocks[own].intensional();
  for (const std::size_t number : reader.atoms) {
    const Symbol atom = made.atoms.emplace_back(instance.vocabulary.atoms[number]);
    const Predicate predicate = instance.predicate_of(number);
    if (theory.ranges.contains(predicate) && !std::ranges::binary_search(instance.base, number))
      fail({}, "the family " + scheme.name + " has no sorts, and " + to_string(atom) + " is outside its own");
    if (!clauses && !intensional.contains(predicate))
      fail({},
           "in the family " + scheme.name + " every atom is intensional, and " + to_string(atom) + " is not");
    if (clauses && intensional.contains(predicate)) made.facts.insert(fact("minimized", {atom}));
    if (clauses && theory.blocks[own].varied.contains(predicate)) made.facts.insert(fact("varied", {atom}));
  }
  made.bounds.merge(bounds_for(made.atoms.size()));
  return std::move(made);
}

}  // namespace smcirc
