// smcirc._core: a function for each command, which starts a job. _core.pyi has the types.
#include "keywords.hpp"
#include "results.hpp"

namespace smcirc::python {
namespace {

using JobPointer = std::unique_ptr<Job>;

using options::Command;
using options::Request;

/// Runs `call(request, input, channel)` as a job.
template <class Call>
JobPointer started(Request request, const LazySources& sources, const py::dict& keywords, Call call) {
  const std::vector<Diagnostic> idle = apply_keywords(keywords, request);
  return std::make_unique<Job>(request, [=](Channel& channel) {
    options::spell_options_as_keywords();
    for (const Diagnostic& warning : idle) channel.control.on_warning(warning);
    return call(request, with_sources(request.input, sources), channel);
  });
}

/// For a command that is one call on the input and the options.
template <Command command, auto call>
JobPointer start_plain(const LazySources& sources, const py::dict& keywords) {
  return started({command}, sources, keywords,
                 [](const Request& request, const Input& input, Channel& channel) {
                   return later(call(request, input, channel.control));
                 });
}

Comparison run_compare(const Request& r, const Input& in, const Control& c) {
  return compare_with(in, r.compare, c);
}
Explanation run_explain(const Request& r, const Input& in, const Control& c) {
  return explain(in, r.explain, c);
}
Analysis run_analyze(const Request& /*r*/, const Input& in, const Control& c) { return analyze(in, c); }
TranslationResult run_translate(const Request& r, const Input& in, const Control& c) {
  return translate(in, r.form, c);
}
std::optional<TheorySyntax> run_parse(const Request& /*r*/, const Input& in, const Control& c) {
  return parse(in, c);
}

SolveOptions traced(SolveOptions options, bool trace, Channel& channel) {
  if (trace) options.on_trace = [&channel](const std::string& line) { channel.ask("trace", later(line)); };
  return options;
}

JobPointer start_solve(const LazySources& sources, const py::dict& keywords) {
  const bool trace = !keywords["_trace"].is_none();
  return started({Command::Solve}, sources, keywords,
                 [trace](const Request& request, const Input& input, Channel& channel) {
                   SolveOptions options = traced(request.solve, trace, channel);
                   options.on_read = [&] { channel.ask("read", [] { return py::none(); }); };
                   const auto on_model = [&](const Model& model) {
                     return channel.ask("model", later(model)).has_value();
                   };
                   return later(solve(input, options, on_model, channel.control));
                 });
}

JobPointer start_query(const LazySources& sources, const py::dict& keywords) {
  const bool trace = !keywords["_trace"].is_none();
  return started(
      {Command::Query}, sources, keywords,
      [trace](const Request& request, const Input& input, Channel& channel) {
        return later(query(input, request.goal, traced(request.solve, trace, channel), channel.control));
      });
}

JobPointer start_equiv(const LazySources& sources, const py::dict& keywords) {
  const auto right = keywords["_right"].cast<LazySources>();
  const auto guide = keywords["_guide"].cast<std::optional<LazySource>>();
  const auto outline = keywords["_outline"].cast<std::optional<LazySource>>();
  Request begun{Command::Equiv};
  begun.equivalence.write_obligations = keywords["_smtlib"].cast<bool>();
  return started(begun, sources, keywords, [=](const Request& request, const Input& left, Channel& channel) {
    EquivalenceOptions options = request.equivalence;
    if (guide) options.guide = loaded(*guide, left.limits);
    if (outline) options.outline = loaded(*outline, left.limits);
    return later(check_equivalence(left, with_sources(request.input, right), options, channel.control));
  });
}

JobPointer start_verify(const LazySources& sources, const py::dict& keywords) {
  const auto file = keywords["_claim"].cast<LazySource>();
  Request begun{Command::Verify};
  for (const LazySource& source : sources) begun.files.push_back(source.first);
  return started(
      begun, sources, keywords, [file](const Request& request, const Input& example, Channel& channel) {
        const VerifyOptions& options = request.verify;
        const Source claim = loaded(file, example.limits);
        if (!example.sources.empty())
          return later(verify_example(claim, example, options, channel.control), options);
        const bool decides =
            request.is_bounded() || (!request.searches() && summary_of_claim(claim, options).schematic);
        return later((decides ? verify_within_bounds : verify_by_search)(claim, options, channel.control),
                     options);
      });
}

JobPointer start_verify_function(const LazySources& sources, const py::dict& keywords) {
  const auto arity = keywords["_arity"].cast<std::size_t>();
  return started({Command::Verify}, sources, keywords,
                 [arity](const Request& request, const Input& family, Channel& channel) {
                   const auto test = [&](const std::vector<TheorySyntax>& theories) {
                     return static_cast<ClaimAnswer>(channel.ask("theories", later(theories)).value_or(0));
                   };
                   return later(
                       verify_function({family.sources.at(0), arity, test}, request.verify, channel.control),
                       request.verify);
                 });
}

/// For each command, the default of each keyword as the table has it.
py::dict table_of_keywords() {
  py::dict all;
  for (const options::CommandName& command : options::commands()) {
    Request request{command.command};
    const options::Table table(request);
    py::dict own;
    for (const options::Option& option : table.rows())
      if (!option.keyword.empty()) own[option.keyword.c_str()] = option.usual;
    all[command.name.c_str()] = own;
  }
  return all;
}

void raise_in_python(
    std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param): pybind11's type
  const auto raise = [](const py::object& error) { PyErr_SetObject(py::type::of(error).ptr(), error.ptr()); };
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const LimitError& error) {
    raise(to_python(error, true));
  } catch (const InputError& error) {
    raise(to_python(error, false));
  }
}

void define(py::module_& core) {
  using Names = std::optional<std::vector<std::string>>;
  py::register_local_exception_translator(raise_in_python);
  py::class_<Job>(core, "Job")
      .def("wait", [](const Job& job, double seconds) { return job.channel().wait(seconds); })
      .def("answer", [](const Job& job, int value) { job.channel().answer(value); })
      .def("cancel",
           [](const Job& job) {
             if (!job.is_inherited()) job.channel().cancel();
           })
      .def("join",
           [](const Job& job, double seconds) { return job.is_inherited() || job.channel().join(seconds); });
  core.def("solve", start_solve)
      .def("query", start_query)
      .def("compare", start_plain<Command::Compare, run_compare>)
      .def("equiv", start_equiv)
      .def("verify", start_verify)
      .def("verify_function", start_verify_function)
      .def("explain", start_plain<Command::Explain, run_explain>)
      .def("analyze", start_plain<Command::Analyze, run_analyze>)
      .def("translate", start_plain<Command::Translate, run_translate>)
      .def("parse", start_plain<Command::Parse, run_parse>)
      .def("stop_all_jobs", stop_all_jobs)
      .def("keywords", table_of_keywords)
      .def("version", version);
  core.attr("HOLDS") = static_cast<int>(ClaimAnswer::Holds);
  core.attr("FAILS") = static_cast<int>(ClaimAnswer::Fails);
  core.attr("DOES_NOT_APPLY") = static_cast<int>(ClaimAnswer::DoesNotApply);
  core.def("bundled_claims", [] { return to_python(bundled_claims()); });
  core.def("bundled_claim", [](const std::string& name) -> py::object {
    const std::optional<Source> claim = bundled_claim(name);
    return claim ? py::object(py::make_tuple(py::bytes(claim->name), py::bytes(claim->text))) : py::none();
  });
  core.def("timeline_text", [](const py::handle& timeline, bool fold) {
    return to_python(to_text(timeline_from(timeline), {fold}));
  });
  core.def("timeline_svg", [](const py::handle& timeline, bool fold) {
    return to_python(to_svg(timeline_from(timeline), {fold}));
  });
  core.def("timeline_part", [](const py::handle& timeline, const Names& fluents, const Names& events) {
    return to_python(selected(timeline_from(timeline), fluents, events));
  });
}

}  // namespace
}  // namespace smcirc::python

PYBIND11_MODULE(_core, core) { smcirc::python::define(core); }
