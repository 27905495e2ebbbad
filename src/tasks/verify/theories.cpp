#include "tasks/verify/theories.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "language/logic/dependencies.hpp"
#include "language/logic/print.hpp"
#include "language/read/files.hpp"
#include "language/transform/theory_text.hpp"
#include "tasks/input/load.hpp"

namespace smcirc {
namespace {

std::string heading(std::size_t number) { return fmt::format("% Theory {}", theory_names[number]); }

void require_same_blocks(const Theory& first, const Theory& later) {
  if (!std::ranges::equal(first.blocks, later.blocks, {}, &Block::semantics, &Block::semantics))
    fail(later.blocks.back().where, "the theories of a claim need the same blocks, under the same semantics");
}

void add_universe(Theory& whole, const Theory& part) {
  for (Term& term : written_terms(part))
    if (std::ranges::count(whole.universe, term) == 0) whole.universe.push_back(std::move(term));
}

/// Everything but the statements of the blocks.
void add_vocabulary(Theory& whole, const Theory& part) {
  require_same_blocks(whole, part);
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
  add_universe(whole, part);
}

/// The rules that give its atoms, by predicate.
std::map<Predicate, std::set<std::string>> rules_by_head(const Theory& theory) {
  std::map<Predicate, std::set<std::string>> rules;
  for_each_statement(theory, [&](const Statement& statement) {
    for (const Predicate& head : head_predicates(statement.formula))
      rules[head].insert(to_string(statement.formula));
  });
  return rules;
}

bool has_same_role(const Predicate& predicate, const Block& a, const Block& b) {
  const auto level_in = [&](const Block& block) {
    const auto level = std::ranges::find_if(block.priorities,
                                            [&](const Predicates& all) { return all.contains(predicate); });
    return level == block.priorities.end() ? -1 : level - block.priorities.begin();
  };
  return level_in(a) == level_in(b) && a.varied.contains(predicate) == b.varied.contains(predicate);
}

/// Whether its predicates have other roles than they would have if it said nothing of them.
bool gives_roles(const Theory& theory) {
  return theory.blocks.size() > 1 || theory.blocks[0].priorities.size() > 1 ||
         !std::ranges::includes(minimized_predicates(theory), signature(theory));
}

bool has_same_ranges(const Predicate& predicate, const Theory& a, const Theory& b) {
  return !a.ranges.contains(predicate) || !b.ranges.contains(predicate) ||
         std::ranges::equal(a.ranges.at(predicate), b.ranges.at(predicate),
                            [](const Range& x, const Range& y) {
                              return x.pattern == y.pattern && x.condition == y.condition;
                            });
}

/// One vocabulary can fill in what a theory leaves unsaid. Where two disagree it would overrule one of them,
/// and the verdict would be about a theory that nobody gave.
void require_agreement(const Theories& theories, std::size_t first, std::size_t second) {
  const Theory& a = theories[first];
  const Theory& b = theories[second];
  require_same_blocks(a, b);
  const auto rules_of_a = rules_by_head(a);
  const auto rules_of_b = rules_by_head(b);
  const Predicates of_a = signature(a);
  const bool has_own_roles = gives_roles(b);
  for (const Predicate& p : signature(b)) {
    if (!of_a.contains(p)) continue;
    const auto refuse = [&](const char* what) {
      fail({}, fmt::format("the theories of a claim share one vocabulary, but {} and {} give {} different {}",
                           theory_names[first], theory_names[second], to_string(p), what));
    };
    if (!has_same_ranges(p, a, b)) refuse("sorts");
    if (a.closed.contains(p) != b.closed.contains(p)) {
      if ((a.closed.contains(p) ? rules_of_b : rules_of_a).contains(p))
        refuse("roles: one closes it, and the other derives it");
    } else if (a.closed.contains(p)) {
      if (rules_of_a.contains(p) && rules_of_b.contains(p) && rules_of_a.at(p) != rules_of_b.at(p))
        refuse("data");
    } else if (has_own_roles && !std::ranges::equal(a.blocks, b.blocks, [&](const Block& x, const Block& y) {
                 return has_same_role(p, x, y);
               })) {
      refuse("roles");
    }
  }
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
  // p and -p may now come from two theories.
  if (theories.size() > 1) std::ranges::for_each(theories, add_consistency);
  return theories;
}

Theory union_of(Theory left, const Theory& right) {
  // A completion is classical, and takes the roles of what it is joined with.
  const auto is_plain = [](const Theory& t) {
    return t.blocks.size() == 1 && t.blocks[0].semantics == Semantics::Classical;
  };
  if (is_plain(left) && !is_plain(right)) return union_of(right, left);
  if (is_plain(right)) {
    left.declared.merge(signature(right));
    add_universe(left, right);
  } else {
    add_vocabulary(left, right);
  }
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
    for (std::size_t i = 0; i + 1 < theories.size(); ++i) require_agreement(theories, i, theories.size() - 1);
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
