#include "language/logic/location.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <utility>

namespace smcirc {
namespace {

bool continues_character(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; }

std::size_t count_characters(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, continues_character));
}

std::size_t character_start(std::string_view text, std::size_t at) {
  while (at > 0 && at < text.size() && continues_character(text[at])) --at;
  return at;
}

/// Control characters would act on a terminal, and tabs would move the caret.
std::string printable(std::string_view text) {
  std::string out(text);
  std::ranges::replace_if(
      out, [](char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7F'; }, ' ');
  return out;
}

std::string on_one_line(std::string_view text) {
  constexpr std::size_t longest = 400;
  const std::size_t kept = character_start(text, std::min(text.size(), longest));
  std::string out = printable(text.substr(0, kept));
  out.erase(std::unique(out.begin(), out.end(), [](char a, char b) { return a == ' ' && b == ' '; }),
            out.end());
  return kept < text.size() ? out + "..." : out;
}

bool in_word(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; }

std::string rendered(const std::vector<Diagnostic>& diagnostics) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) text += to_string(diagnostic);
  return text;
}

}  // namespace

SourceFile::SourceFile(std::string file_name, std::string content, bool is_bundled)
    : name(std::move(file_name)), text(std::move(content)), bundled(is_bundled), line_starts{0} {
  for (std::size_t at = text.find('\n'); at != std::string::npos; at = text.find('\n', at + 1))
    line_starts.push_back(static_cast<std::uint32_t>(at + 1));
}

Place place_of(const Location& location) {
  if (location.file == nullptr) return {};
  constexpr std::size_t context = 100;
  const std::string_view text = location.file->text;
  const auto after = std::ranges::upper_bound(location.file->line_starts, location.begin);
  const std::size_t start = *(after - 1);
  const std::size_t stop = after == location.file->line_starts.end() ? text.size() : *after - 1;
  const std::size_t from = character_start(text, location.begin - std::min(location.begin - start, context));
  const std::size_t to = character_start(text, std::min(stop, location.begin + context));
  const std::string lead = from > start ? "..." : "";
  Place place;
  place.file = location.file->name;
  place.line = static_cast<std::size_t>(after - location.file->line_starts.begin());
  place.column = count_characters(text.substr(start, location.begin - start)) + 1;
  place.excerpt = lead + printable(text.substr(from, to - from)) + (to < stop ? "..." : "");
  place.caret = lead.size() + count_characters(text.substr(from, location.begin - from));
  place.text = on_one_line(text.substr(location.begin, location.end - location.begin));
  return place;
}

Location narrowed_to(const Location& location, std::string_view word) {
  if (location.file == nullptr || word.empty()) return location;
  const std::string_view text = std::string_view(location.file->text).substr(0, location.end);
  for (std::size_t at = text.find(word, location.begin); at != std::string::npos;
       at = text.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || !in_word(text[at - 1])) && (end == text.size() || !in_word(text[end])))
      return {location.file, static_cast<std::uint32_t>(at), static_cast<std::uint32_t>(end)};
  }
  return location;
}

Diagnostic error_at(const Location& location, std::string message) {
  return {Severity::Error, place_of(location), std::move(message), {}};
}

void fail(const Location& location, std::string message) {
  throw InputError({error_at(location, std::move(message))});
}

void fail_limit(const Location& location, const std::string& what, std::size_t limit,
                const std::string& option) {
  throw LimitError(
      {error_at(location, fmt::format("{} (the limit is {}; {} raises it)", what, limit, spelled(option)))});
}

std::string to_string(const Place& place) {
  return fmt::format("{}:{}:{}", place.file, place.line, place.column);
}

std::string to_string(const Diagnostic& diagnostic) {
  const Place& place = diagnostic.place;
  const char* severity = "note";
  if (diagnostic.severity != Severity::Note)
    severity = diagnostic.severity == Severity::Error ? "error" : "warning";
  std::string text = fmt::format("{}: {}: {}", place.file.empty() ? "smcirc" : to_string(place), severity,
                                 printable(diagnostic.message));
  if (!diagnostic.name.empty()) text += " [" + diagnostic.name + "]";
  if (!place.file.empty()) text += fmt::format("\n  {}\n  {}^", place.excerpt, std::string(place.caret, ' '));
  return text + "\n";
}

const std::vector<std::string>& warning_names() {
  static const std::vector<std::string> names{"unsafe",
                                              "undefined-predicate",
                                              "undefined-arithmetic",
                                              "arity",
                                              "minus",
                                              "grouping",
                                              "scope",
                                              "dialect",
                                              "flp-choice",
                                              "encoding",
                                              "expanded",
                                              "empty-universe",
                                              "unique-names",
                                              "outside-universe",
                                              "release",
                                              "sort",
                                              "incomplete",
                                              "vacuous",
                                              "assumed",
                                              "fault",
                                              "ignored"};
  return names;
}

InputError::InputError(std::vector<Diagnostic> diagnostics)
    : std::runtime_error(rendered(diagnostics)), diagnostics_(std::move(diagnostics)) {}

Speller& speller_of_this_thread() {
  thread_local Speller speller = nullptr;
  return speller;
}

std::string spelled(const std::string& words) {
  return speller_of_this_thread() == nullptr ? words : speller_of_this_thread()(words);
}

}  // namespace smcirc
