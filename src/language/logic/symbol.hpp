// Names and ground terms. Both are interned for the life of the process, so they are one word each and
// equal exactly when that word is. The tables only grow and are safe to use from several threads.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "language/logic/hash.hpp"

namespace smcirc {

class Name {
 public:
  Name() = default;
  explicit Name(std::string_view text);

  [[nodiscard]] const std::string& text() const;
  [[nodiscard]] bool empty() const { return text_ == nullptr; }
  /// Strong negation is part of a name: `-p`.
  [[nodiscard]] bool is_negative() const { return text().starts_with('-'); }
  [[nodiscard]] Name complement() const;
  /// Names that smcirc introduces begin with `$`, which no input can write.
  [[nodiscard]] bool is_internal() const { return text().starts_with('$'); }
  /// A predicate that a second-order formula binds.
  [[nodiscard]] bool is_bound() const { return text().starts_with("$$"); }
  /// The predicate `f=` holds of the arguments and the value of the `#function` f.
  [[nodiscard]] bool is_graph() const { return text().ends_with('='); }
  [[nodiscard]] Name graph() const { return Name(text() + "="); }
  [[nodiscard]] Name function_of_graph() const {
    return Name(std::string_view(text()).substr(0, text().size() - 1));
  }
  [[nodiscard]] std::size_t hash() const { return std::hash<const void*>{}(text_); }

  friend bool operator==(Name, Name) = default;
  friend std::strong_ordering operator<=>(Name a, Name b) {
    return a == b ? std::strong_ordering::equal : a.text() <=> b.text();
  }

 private:
  const std::string* text_ = nullptr;
};

class Symbol {
 public:
  /// A tuple is a function without a name.
  enum class Kind : std::uint8_t { Infimum, Integer, Constant, String, Function, Supremum };

  /// No term at all: the value of `1/0`, or of a variable that is not bound.
  Symbol() = default;
  static Symbol integer(std::int64_t value) {
    if (value < -small_limit || value >= small_limit) return large_integer(value);
    return Symbol((static_cast<std::uint32_t>(value) << 1U) | 1U);
  }
  static Symbol constant(Name name) { return function(name, {}); }
  static Symbol function(Name name, std::span<const Symbol> arguments);
  static Symbol string(Name text);
  static Symbol infimum();
  static Symbol supremum();

  [[nodiscard]] bool is_defined() const { return id_ != 0; }
  [[nodiscard]] Kind kind() const { return is_small() ? Kind::Integer : stored_kind(); }
  [[nodiscard]] bool is_integer() const { return kind() == Kind::Integer; }
  [[nodiscard]] std::int64_t number() const {
    return is_small() ? static_cast<std::int32_t>(id_) >> 1 : stored_number();
  }
  [[nodiscard]] Name name() const;
  [[nodiscard]] std::span<const Symbol> arguments() const;
  [[nodiscard]] std::size_t depth() const;
  /// The number of subterms, as a tree; it saturates.
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] std::uint32_t id() const { return id_; }

  friend bool operator==(Symbol, Symbol) = default;
  friend std::strong_ordering operator<=>(Symbol a, Symbol b);

 private:
  static constexpr std::int64_t small_limit = 1 << 30;

  explicit Symbol(std::uint32_t id) : id_(id) {}
  static Symbol large_integer(std::int64_t value);
  [[nodiscard]] bool is_small() const { return (id_ & 1U) != 0; }
  [[nodiscard]] Kind stored_kind() const;
  [[nodiscard]] std::int64_t stored_number() const;

  std::uint32_t id_ = 0;  // Odd: a small integer. Even: twice an index into the table.
};

using Symbols = std::vector<Symbol>;

inline std::uint64_t hash_of(std::span<const Symbol> symbols) {
  std::uint64_t hash = symbols.size();
  for (const Symbol symbol : symbols) hash = hash_step(hash, symbol.id());
  return hash;
}

std::string to_string(Symbol symbol);
/// `name(arguments)`, without interning it.
std::string to_string(Name name, std::span<const Symbol> arguments);

struct Predicate {
  Name name;
  std::size_t arity = 0;

  friend auto operator<=>(const Predicate&, const Predicate&) = default;
};

/// `p/2`.
std::string to_string(const Predicate& predicate);

}  // namespace smcirc

template <>
struct std::hash<smcirc::Symbol> {
  std::size_t operator()(smcirc::Symbol symbol) const { return symbol.id(); }
};
template <>
struct std::hash<smcirc::Name> {
  std::size_t operator()(smcirc::Name name) const { return name.hash(); }
};
template <>
struct std::hash<smcirc::Predicate> {
  std::size_t operator()(const smcirc::Predicate& p) const { return p.name.hash() + p.arity; }
};
