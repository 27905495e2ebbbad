#include "engine/ground/table.hpp"

#include <algorithm>
#include <optional>

namespace smcirc {
namespace {

/// None when the row lacks one of the subterms.
std::optional<std::uint64_t> key_hash(std::span<const Symbol> row, const std::vector<KeyPart>& key) {
  std::uint64_t hash = 0;
  for (const KeyPart& part : key) {
    Symbol term = row[part.path[0]];
    for (std::size_t i = 1; i < part.path.size(); ++i) {
      if (part.path[i] >= term.arguments().size()) return std::nullopt;
      term = term.arguments()[part.path[i]];
    }
    hash = hash_step(hash, part.functor ? functor_key(term.name(), term.arguments().size()) : term.id());
  }
  return hash;
}

}  // namespace

std::uint32_t Table::Index::chain_of(std::uint64_t hash) const {
  return ids_.find(hash, [&](std::uint32_t chain) { return chains_[chain].hash == hash; });
}

void Table::Index::catch_up(const Table& table) {
  for (Row row = static_cast<Row>(next_.size()); row < table.size(); ++row) {
    next_.push_back(no_row);
    const std::optional<std::uint64_t> hash = key_hash(table.row(row), key_);
    if (!hash) continue;
    const std::uint32_t chain = chain_of(*hash);
    if (chain != IdTable::none) {
      next_[std::exchange(chains_[chain].last, row)] = row;
      continue;
    }
    ids_.insert(*hash, static_cast<std::uint32_t>(chains_.size()));
    chains_.push_back({*hash, row, row});
  }
}

Table::Row Table::Index::first(std::uint64_t hash) const {
  const std::uint32_t chain = chain_of(hash);
  return chain == IdTable::none ? no_row : chains_[chain].first;
}

Table::Row Table::find(std::span<const Symbol> arguments) const {
  return ids_.find(hash_of(arguments), [&](Row known) { return std::ranges::equal(row(known), arguments); });
}

bool Table::insert(std::span<const Symbol> arguments, Truth truth) {
  if (const Row known = find(arguments); known != no_row) {
    if (truths_[known] != Truth::True && truth != Truth::False) truths_[known] = truth;
    return false;
  }
  ids_.insert(hash_of(arguments), size());
  cells_.insert(cells_.end(), arguments.begin(), arguments.end());
  truths_.push_back(truth);
  return true;
}

void Table::set_atom(Row row, Ref atom) {
  if (atoms_.size() < size()) atoms_.resize(size());
  atoms_[row] = atom;
}

}  // namespace smcirc
