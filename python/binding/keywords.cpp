#include "keywords.hpp"

#include <algorithm>

namespace smcirc::python {
namespace {

using options::Option;
using Values = std::vector<std::string>;

/// As the command line would have them.
Values values_of(const Option& option, const py::handle& value) {
  const bool is_text = py::isinstance<py::str>(value);
  switch (option.kind) {
    case Option::Kind::Flag:
      if (is_text && std::ranges::count(option.choices, value.cast<std::string>()) > 0) break;
      return {value.cast<bool>() ? "true" : "false"};
    case Option::Kind::Count:
      if (PyIndex_Check(value.ptr()) == 0 || py::isinstance<py::bool_>(value)) throw py::cast_error();
      return {py::str(value.attr("__index__")())};
    case Option::Kind::Seconds: {
      constexpr double for_ever = 1e9;
      return {py::repr(py::float_(std::min(value.cast<double>(), for_ever)))};
    }
    case Option::Kind::List:
      if (!is_text) return value.cast<Values>();
      break;
    case Option::Kind::Text: break;
  }
  return {value.cast<std::string>()};
}

}  // namespace

Source loaded(const LazySource& source, const Limits& limits) {
  return source.second ? Source{source.first, *source.second} : read_file(source.first, limits);
}

Input with_sources(Input input, const LazySources& sources) {
  for (const LazySource& source : sources) input.sources.push_back(loaded(source, input.limits));
  return input;
}

std::vector<Diagnostic> apply_keywords(const py::dict& keywords, options::Request& request) {
  options::spell_options_as_keywords();
  const options::Table table(request);
  for (const auto& [key, value] : keywords) {
    const auto name = key.cast<std::string>();
    if (name.starts_with('_')) continue;
    const auto option = std::ranges::find(table.rows(), name, &Option::keyword);
    if (option == table.rows().end() || name.empty())
      throw py::type_error("there is no keyword argument called '" + name + "' here");
    try {
      for (const std::string& text : value.is_none() ? Values() : values_of(*option, value))
        table.set(*option, text);
    } catch (const py::cast_error&) {
      throw py::type_error(name + " cannot be " + std::string(py::repr(value)));
    }
  }
  table.finish();
  return table.idle_options(false);
}

}  // namespace smcirc::python
