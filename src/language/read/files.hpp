// From bytes to text, and finding the files that a file names. Every reader gets its input here.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "language/logic/run.hpp"

namespace smcirc {

/// A reader reports up to this many errors in one run.
constexpr std::size_t most_errors = 20;

using FilePointer = std::shared_ptr<const SourceFile>;

/// Decodes UTF-8, UTF-16, UTF-32 or Windows-1252 and unifies line ends.
FilePointer decode(const Source& source, Encoding encoding, Run& run);

/// A file of `theories/`, compiled into the library; `path` is relative to that folder.
FilePointer bundled_file(std::string_view path);
/// The paths of the bundled files that begin with the prefix.
std::vector<std::string> bundled_paths(std::string_view prefix);

/// Looks beside the naming file, in the working directory, along the search path, and then, if asked, in the
/// folders above the naming file.
std::optional<std::string> find_file(const std::string& path, const SourceFile& naming,
                                     const std::vector<std::string>& search_path, bool search_above);
/// Equal for two names of one file.
std::string identity_of(const std::string& path);
/// Like `read_file` and `decode`, with errors placed at `where`.
FilePointer load_file(const std::string& path, const Location& where, Encoding encoding, Run& run);

}  // namespace smcirc
