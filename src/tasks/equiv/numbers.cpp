// A name can reach a comparison through predicates, as in `cap(limit). :- cap(C), #sum{...} > C.`, so the
// kinds of value that each argument takes are found first. This is a guess at what the user means. No
// verdict's truth rests on it, as the verdict names the placeholders.
#include "tasks/equiv/guessing.hpp"

#include <algorithm>

#include "language/logic/dependencies.hpp"

namespace smcirc {
namespace {

/// What a term may stand for.
struct ValueKinds {
  Names names;
  bool number = false;
  bool other = false;  ///< A string, or a term with arguments.
  bool anything = false;

  [[nodiscard]] bool only_names() const { return !number && !other && !anything; }
  [[nodiscard]] bool only_numbers() const { return number && !other && !anything && names.empty(); }

  void add(const ValueKinds& more) {
    names.insert(more.names.begin(), more.names.end());
    number = number || more.number;
    other = other || more.other;
    anything = anything || more.anything;
  }

  friend bool operator==(const ValueKinds&, const ValueKinds&) = default;
};

const ValueKinds any_number{{}, true};
const ValueKinds any_value{{}, false, false, true};

using KindsOfVariables = std::map<Name, ValueKinds>;

bool is_calculation(const Term& term) {
  return term.kind == Term::Kind::Interval ||
         (term.kind == Term::Kind::Operation && term.op != Operator::Negate);
}

ValueKinds kinds_of(const Term& term, const KindsOfVariables& variables) {
  if (term.is_variable()) return variables.contains(term.name) ? variables.at(term.name) : any_value;
  if (term.is_integer() || is_calculation(term)) return any_number;
  if (term.kind == Term::Kind::Operation) return kinds_of(term.arguments[0], variables);
  if (!term.is_value() || term.symbol.kind() != Symbol::Kind::Constant || term.symbol.name().empty())
    return {{}, false, true};
  const Name name = term.symbol.name();
  return {{name.is_negative() ? name.complement() : name}};
}

class NumberFinder {
 public:
  NumberFinder(const Theory& side, const Predicates& inputs, Run& run) : run_(run) {
    for_each_statement(side, [&](const Statement& statement) { statements_.push_back(statement.formula); });
    const auto add = [&](const Output& output, Terms terms) {
      statements_.push_back(element({}, std::move(terms), output.condition));
    };
    for (const Output& shown : side.display.terms) add(shown, shown.tuple);
    for (Output cost : side.costs) {  // The weight and the priority are numbers.
      cost.tuple[0] = Term::binary(Operator::Add, cost.tuple[0], cost.tuple[1]);
      add(cost, cost.tuple);
    }
    needs_rule_ = minimized_predicates(side);
    std::erase_if(needs_rule_, [&](const Predicate& predicate) { return inputs.contains(predicate); });
  }

  NamesAsNumbers find() {
    for (Arguments before; true; before = arguments_) {
      for (const Formula& statement : statements_) derive(statement);
      if (before == arguments_) break;
    }
    for (const Formula& statement : statements_) {
      const KindsOfVariables variables = kinds_in(statement);
      visit(statement, [&](const Formula& f) { inspect(f, variables); });
    }
    std::erase_if(found_.possible, [&](Name name) { return data_.contains(name); });
    for (const Name name : passed_)
      if (data_.count(name) == 1) found_.possible.insert(name);
    return found_;
  }

 private:
  using Arguments = std::map<std::pair<Predicate, std::size_t>, ValueKinds>;

  [[nodiscard]] ValueKinds argument(const Formula& atom, std::size_t i) const {
    if (!needs_rule_.contains(atom.predicate())) return any_value;
    const auto found = arguments_.find({atom.predicate(), i});
    return found == arguments_.end() ? ValueKinds() : found->second;
  }

  [[nodiscard]] KindsOfVariables kinds_in(const Formula& statement) const {
    KindsOfVariables variables;
    const auto bind = [&](const Term& term, const ValueKinds& kinds) {
      if (term.is_variable() && !kinds.anything) variables[term.name].add(kinds);
    };
    visit(statement, [&](const Formula& f) {
      if (!f.is(Connective::Implies) && !f.is(Connective::Element) && !f.is(Connective::Exists)) return;
      for (const Formula* atom : conjuncts(f.is(Connective::Implies) ? f.antecedent() : f.body()))
        for (std::size_t i = 0; atom->is(Connective::Atom) && i < atom->terms.size(); ++i)
          bind(atom->terms[i], argument(*atom, i));
    });
    visit(statement, [&](const Formula& f) {
      if (f.is(Connective::Aggregate))
        for (const auto& [relation, bound] : f.bounds())
          if (relation == Relation::Equal && !has_kinds(bound, variables))
            bind(bound, value_of(f, variables));
      if (!f.is_equation()) return;
      if (!has_kinds(f.left_term(), variables)) bind(f.left_term(), kinds_of(f.right_term(), variables));
      if (!has_kinds(f.right_term(), variables)) bind(f.right_term(), kinds_of(f.left_term(), variables));
    });
    return variables;
  }

  static bool has_kinds(const Term& term, const KindsOfVariables& variables) {
    return term.is_variable() && variables.contains(term.name);
  }

  static ValueKinds value_of(const Formula& aggregate, const KindsOfVariables& variables) {
    if (is_additive(aggregate.function())) return any_number;
    ValueKinds weights;
    for (const Formula& member : aggregate.set().parts)
      if (!member.terms.empty()) weights.add(kinds_of(member.first_component(), variables));
    return weights;
  }

  void derive(const Formula& statement) {
    run_.poll();
    const KindsOfVariables variables = kinds_in(statement);
    visit_occurrences(statement, [&](const Formula& atom, const Occurrence& occurrence) {
      for (std::size_t i = 0; occurrence.strictly_positive() && i < atom.terms.size(); ++i)
        arguments_[{atom.predicate(), i}].add(kinds_of(atom.terms[i], variables));
    });
  }

  void must_be_number(const ValueKinds& kinds) {
    if (kinds.only_names()) found_.certain.insert(kinds.names.begin(), kinds.names.end());
  }

  void inspect(const Term& term, const KindsOfVariables& variables) {
    for (const Term& part : term.arguments) {
      if (is_calculation(term)) must_be_number(kinds_of(part, variables));
      inspect(part, variables);
    }
  }

  void compared(const Term& term, Relation relation, const ValueKinds& other,
                const KindsOfVariables& variables) {
    ValueKinds own = kinds_of(term, variables);
    if (other.only_numbers())
      must_be_number(own);
    else if (is_order(relation) && own.only_names() && own.names.size() == 1 &&
             (other.number || other.anything))
      (term.is_value() ? found_.possible : passed_).merge(own.names);
  }

  void inspect(const Formula& f, const KindsOfVariables& variables) {
    for (const Term& term : f.terms) inspect(term, variables);
    for (std::size_t i = 0; f.is(Connective::Atom) && i < f.terms.size(); ++i) {
      if (!f.terms[i].is_value()) continue;
      compared(f.terms[i], Relation::Equal, argument(f, i), variables);
      for (const Name name : kinds_of(f.terms[i], variables).names) data_.insert(name);
    }
    if (f.is(Connective::Comparison)) {
      compared(f.left_term(), f.relation(), kinds_of(f.right_term(), variables), variables);
      compared(f.right_term(), f.relation(), kinds_of(f.left_term(), variables), variables);
    }
    if (!f.is(Connective::Aggregate)) return;
    for (const auto& [relation, bound] : f.bounds())
      compared(bound, relation, value_of(f, variables), variables);
    for (const Formula& member : f.set().parts)
      if (is_additive(f.function()) && uses_weights(f.function()) && !member.terms.empty())
        must_be_number(kinds_of(member.first_component(), variables));
  }

  Run& run_;
  Formulas statements_;
  Predicates needs_rule_;
  Arguments arguments_;
  std::multiset<Name> data_;  // Each time that an atom has it.
  Names passed_;              // Compared by order through a variable that can be nothing else.
  NamesAsNumbers found_;
};

}  // namespace

NamesAsNumbers names_as_numbers(const Theory& side, const Predicates& inputs, Run& run) {
  return NumberFinder(side, inputs, run).find();
}

}  // namespace smcirc
