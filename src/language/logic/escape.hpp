// Text from the input, made harmless for other languages.
#pragma once

#include <string>
#include <string_view>

namespace smcirc {

/// For element content and attribute values. Characters that XML forbids become U+FFFD.
std::string xml_escaped(std::string_view text);
/// With its quotes.
std::string graphviz_string(std::string_view text);
/// For text mode. A character that the standard fonts lack is written by its code, as in `[U+0416]`.
std::string latex_escaped(std::string_view text);
/// A quoted symbol. Different texts give different symbols.
std::string smtlib_symbol(std::string_view text);
/// For a comment that ends with its line.
std::string on_single_line(std::string_view text);

}  // namespace smcirc
