// smcirc._core: a function for each command, which starts a job. _core.pyi has the types.
#include "keywords.hpp"
#include "results.hpp"

namespace smcirc::python {
namespace {

using JobPointer = std::unique_ptr<Job>;

/// Runs `call(input, channel)` as a job.
template <class Call>
JobPointer started(const LazySources& sources, const Keywords& keywords, Call call) {
  return std::make_unique<Job>(keywords.job_settings(),
                               [sources, input = keywords.input(), call](Channel& channel) {
                                 return call(with_sources(input, sources), channel);
                               });
}

Payload nothing() {
  return [] { return py::none(); };
}

SolveOptions traced(SolveOptions options, bool trace, Channel& channel) {
  if (trace) options.on_trace = [&channel](const std::string& line) { channel.ask("trace", later(line)); };
  return options;
}

JobPointer start_solve(const LazySources& sources, const py::dict& values) {
  const Keywords keywords(values);
  return started(sources, keywords,
                 [given = keywords.solve_options(), trace = keywords.has("trace")](const Input& input,
                                                                                   Channel& channel) {
                   SolveOptions options = traced(given, trace, channel);
                   options.on_read = [&] { channel.ask("read", nothing()); };
                   const auto on_model = [&](const Model& model) {
                     return channel.ask("model", later(model)).has_value();
                   };
                   return later(solve(input, options, on_model, channel.control));
                 });
}

JobPointer start_query(const LazySources& sources, const py::dict& values) {
  const Keywords keywords(values);
  std::string goal;
  keywords.read("goal", goal);
  return started(sources, keywords,
                 [goal, options = keywords.solve_options(), trace = keywords.has("trace")](const Input& input,
                                                                                           Channel& channel) {
                   return later(query(input, goal, traced(options, trace, channel), channel.control));
                 });
}

JobPointer start_compare(const LazySources& sources, const py::dict& values) {
  const Keywords keywords(values);
  return started(sources, keywords,
                 [options = keywords.compare_options()](const Input& input, Channel& channel) {
                   return later(compare_with(input, options, channel.control));
                 });
}

JobPointer start_equiv(const LazySources& sources, const py::dict& values) {
  const Keywords keywords(values);
  LazySources right;
  std::optional<LazySource> guide;
  std::optional<LazySource> outline;
  keywords.read("right", right);
  keywords.read("guide", guide);
  keywords.read("outline", outline);
  return started(
      sources, keywords,
      [=, given = keywords.equivalence_options(), blank = keywords.input()](const Input& left,
                                                                            Channel& channel) {
        EquivalenceOptions options = given;
        if (guide) options.guide = loaded(*guide, left.limits);
        if (outline) options.outline = loaded(*outline, left.limits);
        return later(check_equivalence(left, with_sources(blank, right), options, channel.control));
      });
}

JobPointer start_verify(const LazySources& sources, const py::dict& values) {
  const Keywords keywords(values);
  LazySource file;
  keywords.read("claim", file);
  const bool search = keywords.has("search");
  const bool bounded = keywords.has("atoms") || keywords.has("rules");
  return started(
      sources, keywords, [=, options = keywords.verify_options()](const Input& example, Channel& channel) {
        const Source claim = loaded(file, example.limits);
        if (!example.sources.empty())
          return later(verify_example(claim, example, options, channel.control), options);
        const bool decides = bounded || (!search && summary_of_claim(claim, options).schematic);
        return later((decides ? verify_within_bounds : verify_by_search)(claim, options, channel.control),
                     options);
      });
}

JobPointer start_verify_function(const LazySources& sources, const py::dict& values) {
  const Keywords keywords(values);
  std::size_t arity = 1;
  keywords.count("arity", arity);
  return started(
      sources, keywords, [arity, options = keywords.verify_options()](const Input& family, Channel& channel) {
        const auto test = [&](const std::vector<TheorySyntax>& theories) {
          return static_cast<ClaimAnswer>(channel.ask("theories", later(theories)).value_or(0));
        };
        return later(verify_function({family.sources.at(0), arity, test}, options, channel.control), options);
      });
}

JobPointer start_explain(const LazySources& sources, const py::dict& values) {
  const Keywords keywords(values);
  return started(sources, keywords,
                 [options = keywords.explain_options()](const Input& input, Channel& channel) {
                   return later(explain(input, options, channel.control));
                 });
}

JobPointer start_analyze(const LazySources& sources, const py::dict& values) {
  return started(sources, Keywords(values),
                 [](const Input& input, Channel& channel) { return later(analyze(input, channel.control)); });
}

JobPointer start_translate(const LazySources& sources, const py::dict& values) {
  const Keywords keywords(values);
  std::string form;
  keywords.read("to", form);
  return started(sources, keywords, [form](const Input& input, Channel& channel) {
    return later(translate(input, form, channel.control));
  });
}

JobPointer start_parse(const LazySources& sources, const py::dict& values) {
  return started(sources, Keywords(values),
                 [](const Input& input, Channel& channel) { return later(parse(input, channel.control)); });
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
      .def("compare", start_compare)
      .def("equiv", start_equiv)
      .def("verify", start_verify)
      .def("verify_function", start_verify_function)
      .def("explain", start_explain)
      .def("analyze", start_analyze)
      .def("translate", start_translate)
      .def("parse", start_parse)
      .def("stop_all_jobs", stop_all_jobs)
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
