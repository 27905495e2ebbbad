#include "tasks/verify/specimens.hpp"

#include "language/logic/hash.hpp"
#include "language/logic/print.hpp"
#include "language/logic/text.hpp"

namespace smcirc {
namespace {

std::uint64_t hash_of_text(std::uint64_t hash, const std::string& text) {
  for (const char c : text) hash = hash_step(hash, static_cast<unsigned char>(c));
  return hash;
}

}  // namespace

bool Specimens::is_new(const Theories& theories) {
  std::uint64_t hash = 0;
  for (const Theory& theory : theories)
    for (const Block& block : theory.blocks) {
      std::set<std::string> parts;
      for (const Statement& statement : block.statements) parts.insert(to_string(statement.formula));
      for (const Predicates& level : block.priorities)
        parts.insert(std::to_string(parts.size()) + joined(level, ","));
      parts.insert(";" + joined(block.varied, ","));
      for (const std::string& part : parts) hash = hash_of_text(hash, part);
    }
  return seen_.insert(hash).second;
}

void Specimens::note(Draft draft, std::uint64_t shape) {
  const auto [entry, fresh] = by_behaviour_.emplace(shape, specimens_.size());
  if (fresh) specimens_.emplace_back();
  Draft& known = specimens_[entry->second];
  if (fresh || draft.size() <= known.size()) known = std::move(draft);
}

const Draft* Specimens::pick(Choices& random) const {
  return specimens_.empty() ? nullptr : &specimens_[random.pick(specimens_.size())];
}

}  // namespace smcirc
