#include "language/logic/escape.hpp"

#include <fmt/format.h>

namespace smcirc {
namespace {

bool is_control(char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7F'; }

}  // namespace

std::string xml_escaped(std::string_view text) {
  std::string out;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    const bool noncharacter = text.substr(i, 3) == "\xEF\xBF\xBE" || text.substr(i, 3) == "\xEF\xBF\xBF";
    if (noncharacter) i += 2;
    if (noncharacter || is_control(c))
      out += "\uFFFD";
    else if (c == '<')
      out += "&lt;";
    else if (c == '>')
      out += "&gt;";
    else if (c == '&')
      out += "&amp;";
    else if (c == '"')
      out += "&quot;";
    else
      out += c;
  }
  return out;
}

std::string graphviz_string(std::string_view text) {
  std::string out = "\"";
  for (const char c : on_single_line(text)) {
    if (c == '"' || c == '\\') out += '\\';
    out += c;
  }
  return out + "\"";
}

/// Moves to the last byte of the character. The standard fonts have the letters of Latin-1, and not much
/// more.
static std::string latex_character(const std::string& text, std::size_t& at) {
  const std::size_t start = at;
  while (at + 1 < text.size() && (static_cast<unsigned char>(text[at + 1]) & 0xC0U) == 0x80U) ++at;
  std::uint32_t code =
      static_cast<unsigned char>(text[start]) & (0x3FU >> std::min<std::size_t>(at - start, 3));
  for (std::size_t i = start + 1; i <= at; ++i)
    code = code << 6U | (static_cast<unsigned char>(text[i]) & 0x3FU);
  const bool is_in_fonts =
      code >= 0xC0 && code <= 0xFF &&
      std::u32string_view(U"×÷ÐðÞþ").find(static_cast<char32_t>(code)) == std::u32string_view::npos;
  return is_in_fonts ? text.substr(start, at + 1 - start) : fmt::format("[U+{:04X}]", code);
}

std::string latex_escaped(std::string_view text) {
  std::string out;
  const std::string line = on_single_line(text);
  for (std::size_t i = 0; i < line.size(); ++i) {
    const char c = line[i];
    if (static_cast<unsigned char>(c) >= 0x80)
      out += latex_character(line, i);
    else if (std::string_view("#$%&_{}").find(c) != std::string_view::npos)
      out += fmt::format("\\{}", c);
    else if (c == '\\')
      out += "\\textbackslash{}";
    else if (c == '^')
      out += "\\textasciicircum{}";
    else if (c == '~')
      out += "\\textasciitilde{}";
    else if (c == '<' || c == '>' || c == '|')
      out += fmt::format("\\ensuremath{{{}}}", c);
    else
      out += c;
  }
  return out;
}

std::string smtlib_symbol(std::string_view text) {
  std::string out = "|";
  for (const char c : text) {
    const bool plain =
        !is_control(c) && c != '|' && c != '\\' && c != '%' && static_cast<unsigned char>(c) < 0x80;
    out += plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return out + "|";
}

std::string on_single_line(std::string_view text) {
  std::string out(text);
  for (char& c : out)
    if (is_control(c)) c = ' ';
  return out;
}

}  // namespace smcirc
