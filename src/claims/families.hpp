// The families of theories that a search draws from.
#pragma once

#include "claims/choices.hpp"
#include "claims/claim.hpp"
#include "logic/theory.hpp"

namespace smcirc {

class Family {
 public:
  /// Throws `InputError` when the claim names no known family, or a vocabulary that does not suit it.
  /// `settings` is as in `VerifyOptions`.
  Family(const Claim& claim, Input settings, Run& run);

  /// The size counts atoms, connectives and quantifiers.
  [[nodiscard]] Theory theory(std::size_t size, Choices& choices) const;
  [[nodiscard]] bool has_rules() const {
    return kind_ != Kind::Sentences && kind_ != Kind::SentencesWithExtensional &&
           kind_ != Kind::EventCalculus;
  }

  enum class Kind : std::uint8_t {
    Sentences,
    SentencesWithExtensional,
    EventCalculus,
    RasplPrograms,
    RegularPrograms,
    SetPrograms,
    NormalPrograms,
    ChoicePrograms
  };

 private:
  Kind kind_ = Kind::Sentences;
  std::vector<Predicate> predicates_;
  Symbols constants_;
  std::optional<Block> roles_;  // What the settings say, if anything.
  Terms universe_;
};

}  // namespace smcirc
