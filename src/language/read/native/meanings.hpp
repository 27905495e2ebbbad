// What a predicate's name means where the parser stands: a bound predicate, a definition, or the theory's
// own.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "language/logic/pinned.hpp"
#include "language/read/native/phrase.hpp"

namespace smcirc {

/// A variable, or with an arity a predicate.
struct Parameter {
  Name name;
  std::optional<std::size_t> arity;
};

struct Signature {
  std::vector<Parameter> parameters;
  Location where;
  std::size_t number = 0;  ///< Among all definitions, in the order of the input.
};

class Meanings {
 public:
  [[nodiscard]] bool is_empty() const {
    return bound_.empty() && definitions_.empty() && being_defined.empty();
  }
  /// Under its own name, which no other binder has.
  [[nodiscard]] std::optional<Predicate> bound(Name written) const;
  /// The definitions of that name, with any number of parameters. The user's hide bundled ones, except from a
  /// bundled file.
  [[nodiscard]] std::vector<const Signature*> defined(Name written, bool from_bundled) const;
  [[nodiscard]] bool knows(Name written, bool from_bundled) const {
    return bound(written) || !defined(written, from_bundled).empty();
  }
  void define(Name name, Signature signature) { definitions_.emplace(name, std::move(signature)); }

  /// Predicates that are bound for as long as this lives.
  class Frame : Pinned {
   public:
    explicit Frame(Meanings& meanings) : meanings_(meanings), outer_(meanings.bound_.size()) {}
    ~Frame() { meanings_.bound_.resize(outer_); }

    /// None if this frame has the name already.
    std::optional<Name> bind(Name written, std::size_t arity);

   private:
    Meanings& meanings_;
    std::size_t outer_;
  };

  Name being_defined;
  std::vector<std::pair<Name, Location>> sorts;  ///< Those that quantifiers name.
  Names constants;                               ///< Those that have a value so far.

 private:
  std::vector<std::pair<Name, Predicate>> bound_;
  std::multimap<Name, Signature> definitions_;
  std::size_t binders_ = 0;
};

}  // namespace smcirc
