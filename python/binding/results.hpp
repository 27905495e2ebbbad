// The library's values as instances of the package's classes.
#pragma once

#include "job.hpp"
#include "smcirc/smcirc.hpp"

namespace smcirc::python {

/// Bytes that are no UTF-8, as in some file names, become U+FFFD.
py::object to_python(const std::string& text);
py::object to_python(const Diagnostic& diagnostic);
py::object to_python(const InputError& error, bool is_limit);
py::object to_python(const Timeline& timeline);
py::object to_python(const Model& model);
py::object to_python(const SolveResult& result);
py::object to_python(const QueryResult& result);
py::object to_python(const Comparison& table);
py::object to_python(const EquivalenceResult& result);
py::object to_python(const VerifyResult& result, const VerifyOptions& options);
py::object to_python(const std::vector<ClaimSummary>& claims);
py::object to_python(const Explanation& explanation);
py::object to_python(const std::vector<TheorySyntax>& theories);
// For a call that was stopped, these are an `UnknownError`.
py::object to_python(const Analysis& analysis);
py::object to_python(const TranslationResult& result);
py::object to_python(const std::optional<TheorySyntax>& theory);

Timeline timeline_from(const py::handle& timeline);

template <class... Values>
Payload later(Values... values) {
  return [... values = std::move(values)] { return to_python(values...); };
}

}  // namespace smcirc::python
