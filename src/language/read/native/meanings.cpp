#include "language/read/native/meanings.hpp"

#include "language/logic/second_order.hpp"

namespace smcirc {

std::optional<Predicate> Meanings::bound(Name written) const {
  for (std::size_t i = bound_.size(); i-- > 0;)
    if (bound_[i].first == written) return bound_[i].second;
  return std::nullopt;
}

std::vector<const Signature*> Meanings::defined(Name written, bool from_bundled) const {
  std::vector<const Signature*> users;
  std::vector<const Signature*> bundled;
  for (auto [entry, end] = definitions_.equal_range(written); entry != end; ++entry)
    (entry->second.where.file->bundled ? bundled : users).push_back(&entry->second);
  if (from_bundled) return bundled;
  users.insert(users.end(), bundled.begin(), bundled.end());
  return users;
}

std::optional<Name> Meanings::Frame::bind(Name written, std::size_t arity) {
  for (std::size_t i = outer_; i < meanings_.bound_.size(); ++i)
    if (meanings_.bound_[i].first == written) return std::nullopt;
  const Name own = bound_name(written.text(), std::to_string(++meanings_.binders_));
  meanings_.bound_.emplace_back(written, Predicate{own, arity});
  return own;
}

}  // namespace smcirc
