// Errors and warnings. The library never prints and never exits: it throws, or calls back.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <vector>

namespace smcirc {

/// A place in the input. `file` is empty when there is none, as for a bad option.
struct Place {
  std::string file;
  std::size_t line = 0;    ///< From 1.
  std::size_t column = 0;  ///< From 1, in characters.
  std::string excerpt;     ///< The line, shortened around the place when it is long.
  std::size_t caret = 0;   ///< Characters of `excerpt` before the place.
  std::string text;        ///< What stands at the place, on one line.
};

/// `file:line:column`.
std::string to_string(const Place& place);

enum class Severity { Error, Warning, Note };

struct Diagnostic {
  Severity severity = Severity::Error;
  Place place;
  std::string message;
  std::string name;  ///< For warnings and notes: one of `warning_names()`.
};

/// `file:line:column: error: message`, then the line and a caret. Ends in a newline.
std::string to_string(const Diagnostic& diagnostic);

/// The names by which warnings can be told apart and silenced.
const std::vector<std::string>& warning_names();

/// The input or an option is wrong, or a size limit was passed.
class InputError : public std::runtime_error {
 public:
  explicit InputError(std::vector<Diagnostic> diagnostics);
  [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

 private:
  std::vector<Diagnostic> diagnostics_;
};

/// The input passes one of the `Limits`.
class LimitError : public InputError {
 public:
  using InputError::InputError;
};

}  // namespace smcirc
