#include "claims/theories.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "load/load.hpp"
#include "read/files.hpp"
#include "translate/theory_text.hpp"

namespace smcirc {
namespace {

std::string heading(std::size_t number) { return fmt::format("% Theory {}", theory_names[number]); }

/// Everything but the statements of the blocks.
void add_vocabulary(Theory& whole, const Theory& part) {
  const auto same_kind = [](const Block& a, const Block& b) { return a.semantics == b.semantics; };
  if (!std::ranges::equal(whole.blocks, part.blocks, same_kind))
    fail(part.blocks.back().where, "the theories of a claim need the same blocks, under the same semantics");
  const Predicates known = signature(whole);
  const auto is_new = [&](const Predicate& p) { return !known.contains(p); };
  for (std::size_t i = 0; i < part.blocks.size(); ++i) {
    const Block& theirs = part.blocks[i];
    Block& own = whole.blocks[i];
    own.priorities.resize(std::max(own.priorities.size(), theirs.priorities.size()));
    for (std::size_t level = 0; level < theirs.priorities.size(); ++level)
      std::ranges::copy_if(theirs.priorities[level],
                           std::inserter(own.priorities[level], own.priorities[level].end()), is_new);
    std::ranges::copy_if(theirs.varied, std::inserter(own.varied, own.varied.end()), is_new);
  }
  whole.declared.merge(signature(part));
  whole.closed.insert(part.closed.begin(), part.closed.end());
  whole.ranges.insert(part.ranges.begin(), part.ranges.end());
  whole.definitions.insert(whole.definitions.end(), part.definitions.begin(), part.definitions.end());
  whole.files.insert(whole.files.end(), part.files.begin(), part.files.end());
  for (Term& term : written_terms(part))
    if (std::ranges::count(whole.universe, term) == 0) whole.universe.push_back(std::move(term));
}

/// Each part keeps its line numbers.
std::vector<Source> parts_of(const Source& source, Encoding encoding, std::size_t count, Run& run) {
  const FilePointer file = decode(source, encoding, run);
  std::vector<Source> parts{{source.name, ""}};
  for (std::size_t line = 0; line < file->line_starts.size(); ++line) {
    const std::size_t start = file->line_starts[line];
    const std::string text = file->text.substr(start, file->text.find('\n', start) - start);
    if (parts.size() < count && text == heading(parts.size()))
      parts.push_back({source.name, std::string(line, '\n')});
    parts.back().text += text + "\n";
  }
  return parts;
}

}  // namespace

Theories over_one_vocabulary(Theories theories, const Claim& claim) {
  Theory& first = theories[0];
  pin_signature(first);
  for (const Theory& other : std::span(theories).subspan(1)) add_vocabulary(first, other);
  for (const auto& [predicate, where] : claim.listed_predicates())
    if (first.declared.insert(predicate).second && first.blocks.size() == 1 &&
        !first.blocks[0].priorities.empty())
      first.blocks[0].priorities[0].insert(predicate);
  for (Theory& other : std::span(theories).subspan(1)) {
    std::vector<Block> own = std::move(other.blocks);
    other = first;
    for (std::size_t i = 0; i < own.size(); ++i) other.blocks[i].statements = std::move(own[i].statements);
  }
  return theories;
}

Theory union_of(Theory left, const Theory& right) {
  // A completion is classical, and takes the roles of what it is joined with.
  const auto is_plain = [](const Theory& t) {
    return t.blocks.size() == 1 && t.blocks[0].semantics == Semantics::Classical;
  };
  if (is_plain(left) && !is_plain(right)) return union_of(right, left);
  if (is_plain(right))
    left.declared.merge(signature(right));
  else
    add_vocabulary(left, right);
  for (std::size_t i = 0; i < right.blocks.size(); ++i)
    std::ranges::copy(right.blocks[i].statements, std::back_inserter(left.blocks[i].statements));
  return left;
}

Theories read_theories(const Input& example, const Claim& claim, Run& run) {
  const std::size_t count = claim.theory_count();
  if (count == 1) return {load_theory(example, run)};
  const bool in_parts = example.sources.size() == 1;
  const std::vector<Source> sources =
      in_parts ? parts_of(example.sources[0], example.encoding, count, run) : example.sources;
  if (sources.size() != count)
    fail({}, fmt::format("the claim speaks of {} theories; give a file for each, or one file with a line "
                         "'{}' before the second",
                         count, heading(1)));
  Theories theories;
  ReadOptions lenient;
  lenient.any_predicate = true;
  for (const Source& source : sources) {
    Input own = example;
    own.sources = {source};
    if (in_parts) own.encoding = Encoding::Utf8;
    theories.push_back(load_theory(own, run, lenient));
  }
  return theories;
}

std::string theories_text(const Theories& theories, bool as_formulas) {
  if (theories.size() == 1) return theory_text(theories[0], as_formulas);
  std::string text;
  for (std::size_t i = 0; i < theories.size(); ++i)
    text += heading(i) + "\n" + theory_text(theories[i], as_formulas);
  return text;
}

}  // namespace smcirc
