#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>

#include "language/read/characters.hpp"
#include "language/read/files.hpp"

namespace smcirc {
namespace {

using namespace std::string_view_literals;

struct Charset {
  std::string_view mark;
  const char* name;
};

/// By its byte-order mark, or by the zero bytes that ASCII has in UTF-16.
std::optional<Charset> wide_charset(std::string_view bytes) {
  constexpr std::array marked{Charset{"\xFF\xFE\0\0"sv, "UTF-32LE"}, Charset{"\0\0\xFE\xFF"sv, "UTF-32BE"},
                              Charset{"\xFF\xFE"sv, "UTF-16LE"}, Charset{"\xFE\xFF"sv, "UTF-16BE"}};
  for (const Charset& charset : marked)
    if (bytes.starts_with(charset.mark)) return charset;
  const std::string_view start = bytes.substr(0, 400);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros.at(i % 2) += start[i] == '\0' ? 1U : 0U;
  if (bytes.size() % 2 != 0 || std::max(zeros[0], zeros[1]) * 4 <= start.size()) return std::nullopt;
  return Charset{{}, zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE"};
}

/// Converts as far as the bytes are valid, and tells whether that was all of them.
bool convert(std::string bytes, const char* charset, std::string& text) {
  iconv_t converter = iconv_open("UTF-8", charset);
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    fail({}, std::string("this system cannot decode ") + charset);
  text.assign(bytes.size() * 3, '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  text.resize(text.size() - out_left);
  return in_left == 0;
}

std::size_t valid_utf8_length(std::string_view text) {
  std::size_t at = 0;
  while (at < text.size()) {
    const std::size_t length =
        static_cast<unsigned char>(text[at]) < 0x80 ? 1 : character_at(text, at).length;
    if (length == 0) break;
    at += length;
  }
  return at;
}

std::string with_plain_line_ends(std::string text) {
  if (text.find_first_of("\r\xE2\xC2") == std::string::npos) return text;
  constexpr std::array ends{"\r\r\n"sv, "\r\n"sv, "\r"sv, "\u2028"sv, "\u2029"sv, "\xC2\x85"sv};
  std::string out;
  for (std::string_view rest = text; !rest.empty();) {
    const auto* const end =
        std::ranges::find_if(ends, [&](std::string_view e) { return rest.starts_with(e); });
    out += end == ends.end() ? rest[0] : '\n';
    rest.remove_prefix(end == ends.end() ? 1 : end->size());
  }
  return out;
}

/// A file that holds the text up to a problem, so that the problem has a line and a column.
struct Prefix {
  Prefix(const std::string& name, std::string_view text)
      : file(name, with_plain_line_ends(std::string(text))) {}
  [[nodiscard]] Location end() const {
    const auto size = static_cast<std::uint32_t>(file.text.size());
    return {&file, size, size};
  }
  SourceFile file;
};

std::string decode_narrow(const Source& source, Encoding encoding, Run& run) {
  std::string_view bytes = source.text;
  const bool marked = bytes.starts_with("\xEF\xBB\xBF");
  if (marked) bytes.remove_prefix(3);
  const std::size_t valid = valid_utf8_length(bytes);
  const bool forced = encoding == Encoding::Windows1252 && !marked;
  if (valid == bytes.size() && !forced) return std::string(bytes);
  const Prefix good(source.name, bytes.substr(0, valid));
  const bool mixed = std::ranges::any_of(bytes.substr(0, valid), [](unsigned char c) { return c >= 0x80; });
  if (!forced && (marked || mixed || encoding == Encoding::Utf8))
    fail(good.end(),
         spelled("this byte is not valid UTF-8; save the file as UTF-8, or give --encoding windows-1252"));
  std::string text;
  if (!convert(std::string(bytes), "WINDOWS-1252", text))
    fail(Prefix(source.name, text).end(),
         "this byte is neither UTF-8 nor Windows-1252; save the file as UTF-8");
  if (!forced) run.warn("encoding", good.end(), "this is not UTF-8, so the file is read as Windows-1252");
  return text;
}

}  // namespace

FilePointer decode(const Source& source, Encoding encoding, Run& run) {
  constexpr std::size_t addressable = UINT32_MAX / 3;
  const std::size_t limit = std::min(run.limits().file_size, addressable);
  if (source.text.size() > limit)
    fail_limit({}, source.name + " has too many bytes", limit, "--max-file-size");
  std::string text;
  if (const std::optional<Charset> charset = wide_charset(source.text)) {
    if (!convert(source.text.substr(charset->mark.size()), charset->name, text))
      fail(Prefix(source.name, text).end(),
           std::string("the file is not valid ") + charset->name + " from here on");
  } else {
    text = decode_narrow(source, encoding, run);
  }
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos)
    fail(Prefix(source.name, text.substr(0, zero)).end(), "a zero byte: this is not a text file");
  return std::make_shared<SourceFile>(source.name, with_plain_line_ends(std::move(text)));
}

}  // namespace smcirc
