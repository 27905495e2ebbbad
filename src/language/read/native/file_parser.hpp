// Files of statements and directives, and the text of options.
#pragma once

#include <string>

#include "language/read/native/syntax.hpp"
#include "language/read/native/term_parser.hpp"
#include "language/read/options.hpp"

namespace smcirc {

/// Parses the user's files and those that they include. Throws all syntax errors at once.
Syntax parse_files(const std::vector<FilePointer>& files, const Input& input, const ReadOptions& options,
                   Run& run);

/// Runs `parse` on the text of an option, which it must use up. The text joins `files`.
void parse_option(const std::string& option, const std::string& text, bool lparse,
                  std::vector<FilePointer>& files, Run& run, FunctionRef<void(TermParser&)> parse);

/// The same for any short text. With `meanings`, it may use definitions and second-order formulas.
void parse_text(const Source& source, bool lparse, Meanings* meanings, std::vector<FilePointer>& files,
                Run& run, FunctionRef<void(TermParser&)> parse);

}  // namespace smcirc
