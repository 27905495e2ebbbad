#include "language/logic/symbol.hpp"

#include <pthread.h>

#include <algorithm>
#include <array>
#include <deque>
#include <memory>
#include <memory_resource>
#include <mutex>
#include <new>

namespace smcirc {
namespace {

struct SymbolEntry {
  Name name;
  const Symbol* arguments = nullptr;
  std::int64_t number = 0;  // For a function: its size as a tree.
  std::uint32_t arity = 0;
  std::uint32_t depth : 28 = 0;
  std::uint32_t kind : 4 = 0;
};

/// Of all names and symbols. A fork waits for it, so that the child finds it free and the tables whole.
std::mutex interning;
[[maybe_unused]] const int forks_wait =
    pthread_atfork([] { interning.lock(); }, [] { interning.unlock(); }, [] { interning.unlock(); });

/// Entries never move, so reading one needs no lock.
class SymbolTable {
 public:
  [[nodiscard]] const SymbolEntry& at(std::uint32_t index) const {
    return (*chunks_[index / chunk_size])[index % chunk_size];
  }

  std::uint32_t intern(Symbol::Kind kind, Name name, std::int64_t number, std::span<const Symbol> arguments) {
    const std::uint64_t hash =
        hash_step(hash_step(hash_of(arguments), name.hash()), static_cast<std::uint64_t>(number));
    const auto same = [&](std::uint32_t index) {
      const SymbolEntry& entry = at(index);
      return entry.kind == static_cast<unsigned>(kind) && entry.name == name &&
             (kind != Symbol::Kind::Integer || entry.number == number) &&
             std::ranges::equal(std::span(entry.arguments, entry.arity), arguments);
    };
    thread_local std::array<std::uint32_t, 1024> recent{};  // Spares most calls the lock.
    std::uint32_t& guess = recent[hash % recent.size()];
    if (guess != 0 && same(guess)) return guess;
    const std::scoped_lock lock(interning);
    const std::uint32_t found = ids_.find(hash, same);
    if (found != IdTable::none) return guess = found;
    if (count_ == chunk_size * chunk_count) throw std::bad_alloc();
    std::unique_ptr<Chunk>& chunk = chunks_[count_ / chunk_size];
    if (!chunk) chunk = std::make_unique<Chunk>();
    (*chunk)[count_ % chunk_size] = make_entry(kind, name, number, arguments);
    ids_.insert(hash, count_);
    return count_++;
  }

 private:
  static constexpr std::uint32_t chunk_size = 1U << 12U;
  static constexpr std::uint32_t chunk_count = 1U << 16U;
  using Chunk = std::array<SymbolEntry, chunk_size>;

  SymbolEntry make_entry(Symbol::Kind kind, Name name, std::int64_t number,
                         std::span<const Symbol> arguments) {
    SymbolEntry entry{name, nullptr, number, static_cast<std::uint32_t>(arguments.size())};
    entry.kind = static_cast<unsigned>(kind) & 0xFU;
    if (arguments.empty()) return entry;
    auto* copy = static_cast<Symbol*>(arena_.allocate(arguments.size_bytes(), alignof(Symbol)));
    std::ranges::uninitialized_copy(arguments, std::span(copy, arguments.size()));
    entry.arguments = copy;
    std::size_t depth = 0;
    std::size_t size = 1;
    for (const Symbol argument : arguments) {
      depth = std::max(depth, argument.depth() + 1);
      size = std::min<std::size_t>(size + argument.size(), UINT32_MAX);
    }
    entry.depth = depth & 0xFFFFFFFU;
    entry.number = static_cast<std::int64_t>(size);
    return entry;
  }

  std::array<std::unique_ptr<Chunk>, chunk_count> chunks_;
  std::pmr::monotonic_buffer_resource arena_;
  IdTable ids_;
  std::uint32_t count_ = 1;  // 0 is the undefined symbol.
};

SymbolTable& symbol_table() {
  static SymbolTable table;
  return table;
}

/// In the order of terms, which is clingo's.
int rank_of(Symbol::Kind kind) {
  switch (kind) {
    case Symbol::Kind::Infimum: return 0;
    case Symbol::Kind::Integer: return 1;
    case Symbol::Kind::Constant: return 2;
    case Symbol::Kind::String: return 3;
    case Symbol::Kind::Function: return 4;
    case Symbol::Kind::Supremum: break;
  }
  return 5;
}

void append_symbol(std::string& out, Symbol symbol);

void append_function(std::string& out, Name name, std::span<const Symbol> arguments) {
  if (name.is_graph()) {
    append_function(out, name.function_of_graph(), arguments.first(arguments.size() - 1));
    out += '=';
    return append_symbol(out, arguments.back());
  }
  const bool tuple = name.empty() || name.text() == "-";
  out += name.text();
  if (arguments.empty() && !tuple) return;
  out += '(';
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (i > 0) out += ',';
    append_symbol(out, arguments[i]);
  }
  out += tuple && arguments.size() == 1 ? ",)" : ")";
}

void append_symbol(std::string& out, Symbol symbol) {
  switch (symbol.kind()) {
    case Symbol::Kind::Infimum: out += "#inf"; break;
    case Symbol::Kind::Supremum: out += "#sup"; break;
    case Symbol::Kind::Integer: out += std::to_string(symbol.number()); break;
    case Symbol::Kind::Constant:
    case Symbol::Kind::Function: append_function(out, symbol.name(), symbol.arguments()); break;
    case Symbol::Kind::String:
      out += '"';
      for (const char c : symbol.name().text()) {
        if (c == '"' || c == '\\' || c == '\n') out += '\\';
        out += c == '\n' ? 'n' : c;
      }
      out += '"';
      break;
  }
}

}  // namespace

Name::Name(std::string_view text) {
  if (text.empty()) return;
  static std::deque<std::string> texts;
  static IdTable ids;
  const std::uint64_t hash = std::hash<std::string_view>{}(text);
  thread_local std::array<const std::string*, 256> recent{};
  const std::string*& guess = recent[hash % recent.size()];
  text_ = guess;
  if (guess != nullptr && *guess == text) return;
  const std::scoped_lock lock(interning);
  std::uint32_t id = ids.find(hash, [&](std::uint32_t index) { return texts[index] == text; });
  if (id == IdTable::none) {
    id = static_cast<std::uint32_t>(texts.size());
    texts.emplace_back(text);
    ids.insert(hash, id);
  }
  text_ = guess = &texts[id];
}

const std::string& Name::text() const {
  static const std::string nothing;
  return text_ != nullptr ? *text_ : nothing;
}

Name Name::complement() const { return Name(is_negative() ? text().substr(1) : "-" + text()); }

Symbol Symbol::function(Name name, std::span<const Symbol> arguments) {
  return Symbol(
      2 * symbol_table().intern(arguments.empty() ? Kind::Constant : Kind::Function, name, 0, arguments));
}
Symbol Symbol::string(Name text) { return Symbol(2 * symbol_table().intern(Kind::String, text, 0, {})); }
Symbol Symbol::infimum() { return Symbol(2 * symbol_table().intern(Kind::Infimum, {}, 0, {})); }
Symbol Symbol::supremum() { return Symbol(2 * symbol_table().intern(Kind::Supremum, {}, 0, {})); }
Symbol Symbol::large_integer(std::int64_t value) {
  return Symbol(2 * symbol_table().intern(Kind::Integer, {}, value, {}));
}

Symbol::Kind Symbol::stored_kind() const { return static_cast<Kind>(symbol_table().at(id_ / 2).kind); }
std::int64_t Symbol::stored_number() const { return symbol_table().at(id_ / 2).number; }
Name Symbol::name() const { return is_small() ? Name() : symbol_table().at(id_ / 2).name; }
std::size_t Symbol::depth() const { return is_small() ? 0 : symbol_table().at(id_ / 2).depth; }
std::size_t Symbol::size() const {
  return kind() == Kind::Function ? static_cast<std::size_t>(stored_number()) : 1;
}

std::span<const Symbol> Symbol::arguments() const {
  if (is_small()) return {};
  const SymbolEntry& entry = symbol_table().at(id_ / 2);
  return {entry.arguments, entry.arity};
}

std::strong_ordering operator<=>(Symbol a, Symbol b) {
  if (a == b) return std::strong_ordering::equal;
  if (a.kind() != b.kind()) return rank_of(a.kind()) <=> rank_of(b.kind());
  if (a.is_integer()) return a.number() <=> b.number();
  if (a.kind() == Symbol::Kind::String) return a.name() <=> b.name();
  if (a.name().is_negative() != b.name().is_negative())
    return a.name().is_negative() <=> b.name().is_negative();
  const std::span<const Symbol> left = a.arguments();
  const std::span<const Symbol> right = b.arguments();
  if (left.size() != right.size()) return left.size() <=> right.size();
  if (a.name() != b.name()) return a.name() <=> b.name();
  return std::lexicographical_compare_three_way(left.begin(), left.end(), right.begin(), right.end());
}

std::string to_string(Symbol symbol) {
  std::string out;
  append_symbol(out, symbol);
  return out;
}

std::string to_string(Name name, std::span<const Symbol> arguments) {
  std::string out;
  append_function(out, name, arguments);
  return out;
}

std::string to_string(const Predicate& predicate) {
  if (predicate.name.is_graph())
    return to_string(Predicate{predicate.name.function_of_graph(), predicate.arity - 1});
  return predicate.name.text() + "/" + std::to_string(predicate.arity);
}

}  // namespace smcirc
