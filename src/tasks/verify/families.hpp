// The families of theories that a search draws from.
#pragma once

#include <optional>

#include "tasks/verify/claim.hpp"
#include "tasks/verify/grammar.hpp"
#include "tasks/verify/theories.hpp"

namespace smcirc {

/// Random theories, as the decisions that build them.
struct Draft {
  struct Gene {
    std::size_t size = 1;
    std::uint64_t seed = 0;
    std::vector<std::size_t> decisions;
    Shape shape = Shape::Any;
  };

  std::uint64_t style = 0;  ///< Also gives the part of the vocabulary that is used, and the roles.
  std::vector<std::vector<Gene>> theories;  ///< A gene for each statement.

  [[nodiscard]] std::size_t size() const;
};

class Family {
 public:
  /// Throws `InputError` when the claim names no known family, or a vocabulary that does not suit it.
  /// `settings` is as in `VerifyOptions`.
  Family(const Claim& claim, Input settings, Run& run);

  /// Going through all choices gives all theories whose sizes add up to this one.
  [[nodiscard]] Theories listed(std::size_t size, Choices& choices) const;

  /// Q and R are often P with a small change.
  [[nodiscard]] Draft drawn(Choices& random) const;
  void mutate(Draft& draft, Choices& random) const;
  /// Notes in the draft the decisions that were made.
  [[nodiscard]] Theories built(Draft& draft) const;

  [[nodiscard]] bool has_rules() const { return smcirc::has_rules(kind_); }

 private:
  [[nodiscard]] std::vector<Draft::Gene> genes(std::size_t size, Choices& random) const;
  void mutate(std::vector<Draft::Gene>& genes, Choices& random) const;
  [[nodiscard]] Alphabet part_of_alphabet(Choices& random) const;
  void finish(Theories& theories, const Alphabet& alphabet, Choices& choices) const;

  FamilyKind kind_ = FamilyKind::Sentences;
  Alphabet alphabet_;
  std::size_t count_;
  std::size_t size_;
  Predicates listed_;
  std::optional<Block> roles_;  // What the settings say, if anything.
  Terms universe_;
};

}  // namespace smcirc
