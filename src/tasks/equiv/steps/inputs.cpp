// Why it is sound. Facts of a predicate that no rule defines are all its atoms, on both sides, so it need not
// be compared. Facts of any other predicate p are the same as facts of a new one, with the rule `p :- given
// p`.
#include "tasks/equiv/steps/steps.hpp"

#include "language/logic/first_order.hpp"
#include "language/logic/second_order.hpp"

namespace smcirc {

void separate_inputs(ProofPair& pair, const Predicates& completed) {
  Predicates defined;
  for (const ProofSide& side : pair.sides)
    for (const ProofRule& rule : side.program.rules()) defined.insert(rule.heads.begin(), rule.heads.end());
  std::map<Predicate, Name> given;
  for (Predicate input : std::exchange(pair.inputs, {})) {
    if (defined.contains(input))
      input.name = given[input] = Name("$given " + input.name.text());
    else
      pair.shared.erase(input);
    pair.inputs.insert(input);
  }
  for (ProofSide& side : pair.sides) {
    if (side.specification) {
      side.rename(given);
      continue;
    }
    ProofRules rules = side.program.rules();
    for (const auto& [input, name] : given)
      rules.emplace_back(
          sentence_of_statement(implication(general_atom({name, input.arity}), general_atom(input))),
          Location());
    side.program = Program(std::move(rules));
  }
  for (const Predicate& input : completed) given.erase(input);
  for (Formula& assumption : pair.assumptions) rename_in(assumption, given);
}

}  // namespace smcirc
