// A claim with a formula, as a question of entailment about its schematic theory.
#pragma once

#include <optional>

#include "smcirc/input.hpp"
#include "tasks/verify/schemes.hpp"

namespace smcirc {

class Question {
 public:
  /// Throws `InputError` at the place in the claim file where a definition or the formula is wrong.
  Question(const Claim& claim, Run& run);

  /// A theory whose goal is the formula. If `given`, the description's facts are all that hold of it, and
  /// otherwise it is any theory of that size. The predicates of the formula's outermost ∀ are free in it.
  [[nodiscard]] Theory theory(const Description& description, bool given, Run& run) const;

  /// The predicates that describe a theory.
  [[nodiscard]] const Predicates& describing() const { return describing_; }

  const Scheme scheme;

 private:
  [[nodiscard]] Theory read(const Description& description, bool given, bool with_claim, Run& run) const;
  [[nodiscard]] Location place_of_word(const std::string& word) const;
  void check_words(Run& run) const;
  void check_sorts(Run& run) const;

  const Claim& claim_;
  std::string definitions_;  // Like `formula_`, the claim file with all else blanked.
  std::string formula_;
  Predicates describing_;
};

}  // namespace smcirc
