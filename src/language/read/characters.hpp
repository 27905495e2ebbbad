// Characters as people paste them from papers and word processors.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace smcirc {

struct Character {
  char32_t code = 0;
  std::size_t length = 0;  ///< In bytes; 0 at the end of the text or where it is not UTF-8.
};

Character character_at(std::string_view text, std::size_t at);

/// The ASCII that a typographic character stands for, such as `->` for an arrow; empty for any other.
/// Both languages share these. Quantifiers, negation and set relations differ and are left to their lexers.
std::string_view plain_spelling(char32_t code);

/// For a message: `'é' (U+00E9)`.
std::string describe_character(std::string_view text, std::size_t at);

/// Matches `word`, reading typographic characters by their plain spelling. Returns the bytes matched, or 0.
std::size_t match_plain(std::string_view text, std::size_t at, std::string_view word);

/// The bytes of the white space character at that place, or 0.
std::size_t blank_length(std::string_view text, std::size_t at);

}  // namespace smcirc
