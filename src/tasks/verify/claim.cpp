#include "tasks/verify/claim.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>

#include "language/logic/text.hpp"
#include "language/read/characters.hpp"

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

  /// A comparison of sets of models, a test or a property, perhaps after `not`.
  ClaimExpression condition(std::size_t depth = 0) {
    ClaimExpression left = infix(0, depth);
    if (left.name == "not" && left.arguments.empty()) left.arguments.push_back(condition(depth + 1));
    if (left.name == "not") return left;
    done();
    const Location where = here();
    for (const char* sign : {"=", "!=", "<=", "⊆"})
      if (accept(sign))
        return {sign == std::string("⊆") ? "<=" : sign, {std::move(left), infix(0, depth)}, where};
    return left;
  }

  Predicate predicate() {
    const Name own = name("a predicate, such as p/1");
    if (!accept("/")) expected("'/' and an arity");
    return {own, number(0, 10)};
  }

  [[noreturn]] void expected(const std::string& what) const {
    fail(here(), "expected " + what + ", found " +
                     (at_ == text_.size() ? "the end of the entry" : describe_character(text_, at_)));
  }

 private:
  [[nodiscard]] Location here() const {
    return {where_.file, static_cast<std::uint32_t>(at_), static_cast<std::uint32_t>(at_)};
  }

  /// From the loosest: union, intersection, and the union of theories.
  ClaimExpression infix(std::size_t level, std::size_t depth) {
    static const std::array<std::array<const char*, 2>, 3> signs{{{"|", "∪"}, {"&", "∩"}, {"+", "+"}}};
    if (level == signs.size()) return call(depth);
    ClaimExpression e = infix(level + 1, depth);
    while (accept(signs.at(level)[0]) || accept(signs.at(level)[1])) {
      ClaimExpression both{signs.at(level)[0], {}, e.where};
      both.arguments.push_back(std::move(e));
      both.arguments.push_back(infix(level + 1, ++depth));
      e = std::move(both);
    }
    return e;
  }

  Predicates predicates(Predicates& listed) {
    Predicates all;
    do {
      done();
      const Location where = here();
      const Predicate next = predicate();
      if (!listed.insert(next).second) fail(where, to_string(next) + " is listed twice");
      all.insert(next);
    } while (accept(","));
    return all;
  }

  Lists lists() {
    Lists made;
    Predicates listed;
    do made.priorities.push_back(predicates(listed));
    while (accept(">"));
    if (accept(";")) made.varied = predicates(listed);
    return made;
  }

  ClaimExpression call(std::size_t depth) {
    if (depth > run_.limits().nesting)
      fail_limit(here(), "nesting is too deep here", run_.limits().nesting, "--max-nesting");
    done();
    ClaimExpression e{"{}", {}, here()};
    if (accept("{")) {
      if (!accept("}")) expected("'}', as only the empty set of models can be written");
      return e;
    }
    if (accept("(")) {
      e = infix(0, depth + 1);
    } else {
      e = word("a name");
      if (e.name == "not" || !accept("(")) return e;
      e.arguments.push_back(infix(0, depth + 1));
      if (accept(";")) e.lists = lists();
    }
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
  static const std::vector<std::string> keys{"format",     "claim",      "source",    "statement",
                                             "family",     "predicates", "constants", "size",
                                             "hypothesis", "conclusion", "define",    "formula"};
  return keys;
}

bool is_schematic_key(const std::string& key) { return key == "define" || key == "formula"; }

/// An entry runs from its `key:` to the next line that begins with one.
std::vector<Entry> entries_of(const SourceFile& file, Run& run) {
  std::vector<Entry> entries;
  bool format_2 = false;
  for (const std::uint32_t start : file.line_starts) {
    const auto end = static_cast<std::uint32_t>(std::min(file.text.find('\n', start), file.text.size()));
    Field line({&file, start, end}, run);
    if (line.done()) continue;
    const std::string_view text = std::string_view(file.text).substr(start, end - start);
    const std::size_t colon = text.find(':');
    const std::string key =
        Field({&file, start, start + static_cast<std::uint32_t>(std::min(colon, text.size()))}, run).prose();
    const bool indented = blank_length(text, 0) > 0;
    const bool is_key =
        colon != std::string_view::npos && !key.empty() &&
        std::ranges::all_of(key, [](unsigned char c) { return std::isalpha(c) != 0; }) &&
        (!indented || (std::ranges::count(entry_keys(), key) > 0 && (format_2 || !is_schematic_key(key))));
    const bool in_prose =
        !entries.empty() && (entries.back().key.name == "statement" || entries.back().key.name == "source");
    if (!is_key && in_prose && colon != std::string_view::npos && key.find(' ') == std::string::npos)
      if (const std::string near = suggestion(key, entry_keys()); !near.empty())
        run.warn("ignored", {&file, start, end},
                 "this line is read as more prose, and not as an entry" + near);
    if (is_key && key == "format") format_2 = text.find('2') != std::string_view::npos;
    if (is_key)
      entries.push_back({line.word("a key"), {&file, start + static_cast<std::uint32_t>(colon) + 1, end}});
    else if (entries.empty())
      line.expected("an entry such as 'claim: NAME'");
    else
      entries.back().value.end = end;
  }
  return entries;
}

void visit_expressions(const Claim& claim, FunctionRef<void(const ClaimExpression&)> visit) {
  std::vector<const ClaimExpression*> open;
  for (const auto* list : {&claim.hypotheses, &claim.conclusions})
    for (const ClaimExpression& e : *list) open.push_back(&e);
  while (!open.empty()) {
    const ClaimExpression& e = *open.back();
    open.pop_back();
    visit(e);
    for (const ClaimExpression& part : e.arguments) open.push_back(&part);
  }
}

void check_kind(const Claim& claim) {
  if (claim.formula && !claim.conclusions.empty())
    fail(claim.conclusions[0].where, "a claim has either conclusions or a formula");
  if (claim.formula && !claim.hypotheses.empty())
    fail(claim.hypotheses[0].where,
         "a claim with a formula has its hypotheses in it, as in 'formula: tight -> ...'");
  if (!claim.formula && !claim.definitions.empty())
    fail(claim.definitions[0], "a definition is for a claim with a line 'formula: ...'");
  if (!claim.formula && claim.conclusions.empty())
    fail({claim.file.get(), 0, 0}, "a claim needs a line 'conclusion: ...' or 'formula: ...'");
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
  if (key == "formula") claim.formula = entry.value;
  if (key == "define")
    claim.definitions.push_back({entry.value.file, entry.key.where.begin, entry.value.end});
  if (is_schematic_key(key)) return;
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
    claim.conclusions.push_back(field.condition());
  else if (key == "predicates" || key == "constants")
    read_vocabulary(key, field, claim);
  else if (key == "format" && !std::set<std::string>{"1", "2"}.contains(field.prose()))
    fail(entry.key.where, "this release reads claim files of formats 1 and 2");
  else if (key != "format" && key != "hypothesis")
    fail(entry.key.where, "there is no entry called " + key + suggestion(key, entry_keys()));
  for (bool more = key == "hypothesis"; more; more = field.accept(","))
    claim.hypotheses.push_back(field.condition());
  field.finish();
}

}  // namespace

std::string to_string(const ClaimExpression& e) {
  if (e.arguments.empty()) return e.name;
  const auto operand = [&](const ClaimExpression& part) {
    return e.name == "&" && part.name == "|" ? "(" + to_string(part) + ")" : to_string(part);
  };
  if (e.arguments.size() == 2) return operand(e.arguments[0]) + " " + e.name + " " + operand(e.arguments[1]);
  if (e.name == "not") return "not " + to_string(e.arguments[0]);
  std::string text = e.name + "(" + to_string(e.arguments[0]);
  if (e.lists)
    text += "; " +
            joined(e.lists->priorities, " > ", [](const Predicates& level) { return joined(level, ", "); });
  if (e.lists && !e.lists->varied.empty()) text += "; " + joined(e.lists->varied, ", ");
  return text + ")";
}

std::size_t Claim::theory_count() const {
  std::size_t count = least_theories;
  visit_expressions(*this, [&](const ClaimExpression& e) {
    if (e.name.size() == 1) count = std::max(count, theory_names.find(e.name) + 1);
  });
  return count;
}

std::map<Predicate, Location> Claim::listed_predicates() const {
  std::map<Predicate, Location> listed;
  visit_expressions(*this, [&](const ClaimExpression& e) {
    if (!e.lists) return;
    for (const Predicates& level : e.lists->priorities)
      for (const Predicate& p : level) listed.emplace(p, e.where);
    for (const Predicate& p : e.lists->varied) listed.emplace(p, e.where);
  });
  return listed;
}

Claim read_hypotheses(const Source& source, Encoding encoding, Run& run) {
  Claim claim;
  claim.file = decode(source, encoding, run);
  claim.summary.name = source.name;
  std::vector<Diagnostic> errors;
  std::set<std::string> seen;
  for (const Entry& entry : entries_of(*claim.file, run)) {
    try {
      const std::string& key = entry.key.name;
      if (!seen.insert(key).second && key != "hypothesis" && key != "conclusion" && key != "define")
        fail(entry.key.where, "this entry is given twice");
      read_entry(entry, Field(entry.value, run), claim);
    } catch (const InputError& error) {
      if (errors.size() < most_errors) errors.push_back(error.diagnostics()[0]);
    }
  }
  if (!errors.empty()) throw InputError(std::move(errors));
  return claim;
}

Claim read_claim(const Source& source, Encoding encoding, Run& run) {
  Claim claim = read_hypotheses(source, encoding, run);
  check_kind(claim);
  claim.summary.schematic = claim.formula.has_value();
  return claim;
}

}  // namespace smcirc
