#include "language/read/characters.hpp"

#include <fmt/format.h>

#include <array>
#include <cstdint>

namespace smcirc {

Character character_at(std::string_view text, std::size_t at) {
  if (at >= text.size()) return {};
  const auto lead = static_cast<unsigned char>(text[at]);
  if (lead < 0x80) return {lead, 1};
  const std::size_t length = 2U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
  if (lead < 0xC2 || lead > 0xF4 || at + length > text.size()) return {};
  char32_t code = lead & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    const auto next = static_cast<unsigned char>(text[at + i]);
    if ((next & 0xC0U) != 0x80U) return {};
    code = (code << 6U) | (next & 0x3FU);
  }
  constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
  if (code < least.at(length) || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) return {};
  return {code, length};
}

std::string_view plain_spelling(char32_t code) {
  if (code >= 0x2000 && code <= 0x200D) return " ";
  if (code >= 0x2010 && code <= 0x2015) return "-";
  switch (code) {
    case 0x1A:  // The end-of-file mark of DOS.
    case 0x85:
    case 0xA0:
    case 0x202F:
    case 0x205F:
    case 0x2060:
    case 0x3000:
    case 0xFEFF: return " ";
    case U'−':
    case U'－': return "-";
    case U'→':
    case U'⇒':
    case U'⟶':
    case U'⟹': return "->";
    case U'←':
    case U'⇐':
    case U'⟵':
    case U'⟸': return "<-";
    case U'↔':
    case U'⇔':
    case U'⟷':
    case U'⟺':
    case U'≡': return "<->";
    case U'∧': return "&";
    case U'∨':
    case U'∣': return "|";
    case U'≠': return "!=";
    case U'≤':
    case U'⩽': return "<=";
    case U'≥':
    case U'⩾': return ">=";
    case U'×':
    case U'∗': return "*";
    case U'∼': return "~";
    case U'“':
    case U'”':
    case U'„': return "\"";
    case U'‘':
    case U'’':
    case U'′': return "'";
    default: return {};
  }
}

std::string describe_character(std::string_view text, std::size_t at) {
  const Character c = character_at(text, at);
  const auto code = static_cast<std::uint32_t>(c.code);
  if (code < ' ' || (code >= 0x7F && code < 0xA0)) return fmt::format("U+{:04X}", code);
  const std::string shown = "'" + std::string(text.substr(at, c.length)) + "'";
  return code < 0x80 ? shown : fmt::format("{} (U+{:04X})", shown, code);
}

std::size_t match_plain(std::string_view text, std::size_t at, std::string_view word) {
  std::size_t end = at;
  while (!word.empty()) {
    if (end >= text.size()) return 0;
    if (text[end] == word[0]) {
      ++end;
      word.remove_prefix(1);
      continue;
    }
    if (static_cast<unsigned char>(text[end]) < 0x80) return 0;
    const Character c = character_at(text, end);
    const std::string_view plain = plain_spelling(c.code);
    if (plain.empty() || !word.starts_with(plain)) return 0;
    end += c.length;
    word.remove_prefix(plain.size());
  }
  return end - at;
}

std::size_t blank_length(std::string_view text, std::size_t at) {
  const Character c = character_at(text, at);
  if (c.code == ' ' || (c.code >= '\t' && c.code <= '\r')) return 1;
  return (c.code < ' ' || c.code > '~') && plain_spelling(c.code) == " " ? c.length : 0;
}

}  // namespace smcirc
