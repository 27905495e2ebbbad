// Keyword arguments, checked and turned into a request by the library's table of options.
#pragma once

#include <pybind11/stl.h>

#include "job.hpp"
#include "smcirc/options.hpp"

namespace smcirc::python {

/// A file's name, and its bytes unless it is to be read.
using LazySource = std::pair<std::string, std::optional<std::string>>;
using LazySources = std::vector<LazySource>;

/// Reads the files, which may block, so it is for the library's thread.
Source loaded(const LazySource& source, const Limits& limits);
Input with_sources(Input input, const LazySources& sources);

/// A keyword that is None counts as missing. One that is unknown or of the wrong type is a `TypeError`, and
/// another bad one an `InputError`. Those that begin with `_` are no options, and are left to the caller.
/// Returns the warnings of idle options.
std::vector<Diagnostic> apply_keywords(const py::dict& keywords, options::Request& request);

}  // namespace smcirc::python
