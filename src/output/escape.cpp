#include "output/escape.hpp"

#include <fmt/core.h>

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

std::string latex_escaped(std::string_view text) {
  std::string out;
  for (const char c : on_single_line(text)) {
    if (std::string_view("#$%&_{}").find(c) != std::string_view::npos)
      out += fmt::format("\\{}", c);
    else if (c == '\\')
      out += "\\textbackslash{}";
    else if (c == '^')
      out += "\\textasciicircum{}";
    else if (c == '~')
      out += "\\textasciitilde{}";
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
