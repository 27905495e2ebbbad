#include "claims/claim.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>

#include "logic/text.hpp"
#include "read/characters.hpp"

namespace smcirc {
namespace {

/// The text of one entry, after its key.
class Field {
 public:
  Field(const Location& where, Run& run)
      : where_(where),
        text_(std::string_view(where.file->text).substr(0, where.end)),
        at_(where.begin),
        run_(run) {}

  bool done() {
    for (;;) {
      if (text_.substr(at_).starts_with('%')) at_ = std::min(text_.find('\n', at_), text_.size());
      const std::size_t blank = blank_length(text_, at_);
      if (blank == 0) return at_ == text_.size();
      at_ += blank;
    }
  }

  bool accept(std::string_view sign) {
    done();
    const std::size_t length = match_plain(text_, at_, sign);
    at_ += length;
    return length > 0;
  }

  void finish() {
    if (!done()) expected("the end of the entry");
  }

  /// With each run of white space as one blank.
  std::string prose() {
    std::string text;
    while (!done()) {
      if (!text.empty()) text += ' ';
      while (at_ < text_.size() && blank_length(text_, at_) == 0) text += text_[at_++];
    }
    return text;
  }

  ClaimExpression word(const std::string& what) {
    done();
    ClaimExpression e{{}, {}, here()};
    while (at_ < text_.size()) {
      const std::size_t dash = match_plain(text_, at_, "-");
      if (dash == 0 && std::isalnum(static_cast<unsigned char>(text_[at_])) == 0 && text_[at_] != '_') break;
      e.name += dash > 0 ? '-' : text_[at_];
      at_ += std::max<std::size_t>(dash, 1);
    }
    if (e.name.empty()) expected(what);
    e.where.end = static_cast<std::uint32_t>(at_);
    return e;
  }

  std::size_t number(std::size_t least, std::size_t most) {
    const std::string range = "a number from " + std::to_string(least) + " to " + std::to_string(most);
    const ClaimExpression digits = word(range);
    std::size_t value = 0;
    const char* const end = digits.name.data() + digits.name.size();
    const auto parsed = std::from_chars(digits.name.data(), end, value);
    if (parsed.ptr != end || parsed.ec != std::errc() || value < least || value > most)
      fail(digits.where, "expected " + range);
    return value;
  }

  /// A name that the rule language can write.
  Name name(const std::string& what) {
    const ClaimExpression e = word(what);
    const bool keyword = e.name == "not" || e.name == "true" || e.name == "false";
    if (std::islower(static_cast<unsigned char>(e.name[0])) == 0 || e.name.find('-') != std::string::npos ||
        keyword)
      fail(e.where, "expected " + what);
    return Name(e.name);
  }

  bool at_digit() { return !done() && std::isdigit(static_cast<unsigned char>(text_[at_])) != 0; }

  ClaimExpression conclusion() {
    ClaimExpression left = intersection(0);
    const Location where = here();
    const bool equal = accept("=");
    if (!equal && !accept("<=") && !accept("⊆")) return left;
    return {equal ? "=" : "<=", {std::move(left), intersection(0)}, where};
  }

  [[noreturn]] void expected(const std::string& what) const {
    fail(here(), "expected " + what + ", found " +
                     (at_ == text_.size() ? "the end of the entry" : describe_character(text_, at_)));
  }

 private:
  [[nodiscard]] Location here() const {
    return {where_.file, static_cast<std::uint32_t>(at_), static_cast<std::uint32_t>(at_)};
  }

  ClaimExpression intersection(std::size_t depth) {
    ClaimExpression e = call(depth);
    while (accept("&") || accept("∩")) {
      ClaimExpression both{"&", {}, e.where};
      both.arguments.push_back(std::move(e));
      both.arguments.push_back(call(++depth));
      e = std::move(both);
    }
    return e;
  }

  ClaimExpression call(std::size_t depth) {
    if (depth > run_.limits().nesting)
      fail_limit(here(), "nesting is too deep here", run_.limits().nesting, "--max-nesting");
    ClaimExpression e = word("a name");
    if (!accept("(")) return e;
    e.arguments.push_back(intersection(depth + 1));
    if (!accept(")")) expected("')'");
    return e;
  }

  Location where_;
  std::string_view text_;
  std::size_t at_;
  Run& run_;
};

struct Entry {
  ClaimExpression key;
  Location value;
};

const std::vector<std::string>& entry_keys() {
  static const std::vector<std::string> keys{"format",     "claim",     "source", "statement",  "family",
                                             "predicates", "constants", "size",   "hypothesis", "conclusion"};
  return keys;
}

/// An entry runs from its `key:` to the next line that begins with one.
std::vector<Entry> entries_of(const SourceFile& file, Run& run) {
  std::vector<Entry> entries;
  for (const std::uint32_t start : file.line_starts) {
    const auto end = static_cast<std::uint32_t>(std::min(file.text.find('\n', start), file.text.size()));
    Field line({&file, start, end}, run);
    if (line.done()) continue;
    const std::string_view text = std::string_view(file.text).substr(start, end - start);
    const std::size_t colon = text.find(':');
    const std::string key =
        Field({&file, start, start + static_cast<std::uint32_t>(std::min(colon, text.size()))}, run).prose();
    const bool indented = blank_length(text, 0) > 0;
    const bool is_key = colon != std::string_view::npos && !key.empty() &&
                        std::ranges::all_of(key, [](unsigned char c) { return std::isalpha(c) != 0; }) &&
                        (!indented || std::ranges::count(entry_keys(), key) > 0);
    if (is_key)
      entries.push_back({line.word("a key"), {&file, start + static_cast<std::uint32_t>(colon) + 1, end}});
    else if (entries.empty())
      line.expected("an entry such as 'claim: NAME'");
    else
      entries.back().value.end = end;
  }
  return entries;
}

void read_vocabulary(const std::string& key, Field& field, Claim& claim) {
  constexpr std::size_t largest_number = 1000;
  do {
    if (key == "constants") {
      claim.constants.push_back(
          field.at_digit() ? Symbol::integer(static_cast<std::int64_t>(field.number(0, largest_number)))
                           : Symbol::constant(field.name("a constant")));
      continue;
    }
    const Name name = field.name("a predicate, such as p/1");
    if (!field.accept("/")) field.expected("'/' and an arity");
    claim.predicates.push_back({name, field.number(0, 3)});
  } while (field.accept(","));
}

void read_entry(const Entry& entry, Field field, Claim& claim) {
  const std::string& key = entry.key.name;
  if (key == "claim")
    claim.summary.name = field.word("the name of the claim").name;
  else if (key == "source")
    claim.summary.source = field.prose();
  else if (key == "statement")
    claim.summary.statement = field.prose();
  else if (key == "family")
    claim.family = field.word("the name of a family");
  else if (key == "size")
    claim.size = field.number(1, 100);
  else if (key == "conclusion")
    claim.conclusions.push_back(field.conclusion());
  else if (key == "predicates" || key == "constants")
    read_vocabulary(key, field, claim);
  else if (key == "format" && field.prose() != "1")
    fail(entry.key.where, "this release reads claim files of format 1");
  else if (key != "format" && key != "hypothesis")
    fail(entry.key.where, "there is no entry called " + key + suggestion(key, entry_keys()));
  for (bool more = key == "hypothesis"; more; more = field.accept(",")) {
    ClaimExpression property = field.word("a property");
    if (property.name == "not") property.arguments.push_back(field.word("a property"));
    claim.hypotheses.push_back(std::move(property));
  }
  field.finish();
}

}  // namespace

std::string to_string(const ClaimExpression& e) {
  if (e.arguments.size() == 2)
    return to_string(e.arguments[0]) + " " + e.name + " " + to_string(e.arguments[1]);
  if (e.arguments.empty()) return e.name;
  return e.name == "not" ? "not " + to_string(e.arguments[0])
                         : e.name + "(" + to_string(e.arguments[0]) + ")";
}

Claim read_claim(const Source& source, Encoding encoding, Run& run) {
  Claim claim;
  claim.file = decode(source, encoding, run);
  claim.summary.name = source.name;
  std::vector<Diagnostic> errors;
  std::set<std::string> seen;
  for (const Entry& entry : entries_of(*claim.file, run)) {
    try {
      const std::string& key = entry.key.name;
      if (!seen.insert(key).second && key != "hypothesis" && key != "conclusion")
        fail(entry.key.where, "this entry is given twice");
      read_entry(entry, Field(entry.value, run), claim);
    } catch (const InputError& error) {
      if (errors.size() < most_errors) errors.push_back(error.diagnostics()[0]);
    }
  }
  if (!errors.empty()) throw InputError(std::move(errors));
  if (claim.conclusions.empty()) fail({claim.file.get(), 0, 0}, "a claim needs a line 'conclusion: ...'");
  return claim;
}

}  // namespace smcirc
