#include "keywords.hpp"

namespace smcirc::python {
namespace {

constexpr std::uint64_t most_threads = 64;
constexpr std::uint64_t most_of_a_few = 1000;

Semantics semantics_called(const std::string& name) {
  if (const std::optional<Semantics> semantics = semantics_named(name)) return *semantics;
  std::string names;
  for (const Semantics one : all_semantics()) names += (names.empty() ? "" : ", ") + to_string(one);
  misuse("there is no semantics called '" + name + "'; there are " + names);
}

}  // namespace

void misuse(const std::string& message) { throw InputError({{Severity::Error, {}, message, {}}}); }

Source loaded(const LazySource& source, const Limits& limits) {
  return source.second ? Source{source.first, *source.second} : read_file(source.first, limits);
}

Input with_sources(Input input, const LazySources& sources) {
  for (const LazySource& source : sources) input.sources.push_back(loaded(source, input.limits));
  return input;
}

std::uint64_t Keywords::whole_number(const char* name, std::uint64_t least, std::uint64_t most) const {
  const py::object value = values_[name];
  if (PyIndex_Check(value.ptr()) == 0 || py::isinstance<py::bool_>(value))
    throw py::type_error(name + std::string(" is a whole number, and not ") + shown(name));
  if (value < py::int_(least) || value > py::int_(most))
    misuse(name + (" is from " + std::to_string(least) + " to " + std::to_string(most)) + ", and not " +
           shown(name));
  return value.cast<std::uint64_t>();
}

Limits Keywords::limits() const {
  Limits made;
  count("max_file_size", made.file_size, 1, largest_limits.file_size);
  count("max_nesting", made.nesting, 1, largest_limits.nesting);
  count("max_term_depth", made.term_depth, 1, largest_limits.term_depth);
  count("max_include_depth", made.include_depth, 1, largest_limits.include_depth);
  count("max_ground_size", made.ground_size, 1, largest_limits.ground_size);
  return made;
}

Input Keywords::input() const {
  Input made;
  std::optional<std::string> semantics;
  read("semantics", semantics);
  if (semantics) made.semantics = semantics_called(*semantics);
  read("intensional", made.intensional);
  read("minimize", made.minimize);
  read("vary", made.vary);
  read("show", made.show);
  read("universe", made.universe);
  read("constants", made.constants);
  read("include_dirs", made.search_path);
  choose<Dialect>("dialect", made.dialect,
                  {{"clingo", Dialect::Clingo}, {"lparse", Dialect::Lparse}, {"dec", Dialect::Dec}});
  choose<Minus>("minus", made.minus, {{"strong", Minus::Strong}, {"default", Minus::Default}});
  choose<Encoding>("encoding", made.encoding,
                   {{"utf-8", Encoding::Utf8}, {"windows-1252", Encoding::Windows1252}});
  made.limits = limits();
  return made;
}

JobSettings Keywords::job_settings() const {
  constexpr double longest = 1e9;
  JobSettings made{limits()};
  choose<Backend>("backend", made.backend,
                  {{"auto", Backend::Auto}, {"z3", Backend::Z3}, {"cadical", Backend::Cadical}});
  if (made.backend == Backend::Cadical && !has_cadical()) misuse("this smcirc was built without CaDiCaL");
  double seconds = 0;
  read("time_limit", seconds);
  if (!(seconds >= 0)) misuse("time_limit is a number of seconds, and not " + shown("time_limit"));
  if (seconds > 0 && seconds <= longest) made.time_limit = seconds;
  return made;
}

Engine Keywords::engine() const {
  Engine made = Engine::Cegar;
  choose<Engine>("engine", made,
                 {{"cegar", Engine::Cegar}, {"plain", Engine::Plain}, {"reference", Engine::Reference}});
  return made;
}

std::optional<Horizon> Keywords::horizon() const {
  if (!has("horizon")) return std::nullopt;
  std::tuple<std::string, std::int64_t, std::int64_t> given;
  read("horizon", given);
  return Horizon{std::get<0>(given), std::get<1>(given), std::get<2>(given)};
}

void Keywords::set_as_in_clingo(const char* name, const std::string& option, SolveOptions& options) const {
  if (!has(name)) return;
  std::string value;
  read(name, value);
  try {
    options.set(option, value);
  } catch (const InputError& error) {
    misuse(name + (": " + error.diagnostics()[0].message));
  }
}

SolveOptions Keywords::solve_options() const {
  SolveOptions made;
  count("models", made.models);
  if (has("project") && py::make_tuple("auto", "show", "project").contains(values_["project"]))
    set_as_in_clingo("project", "project", made);
  else
    read("project", made.project);
  set_as_in_clingo("enum_mode", "enum-mode", made);
  set_as_in_clingo("opt_mode", "opt-mode", made);
  read("dom_mod", made.dom_mod);
  made.engine = engine();
  count("threads", made.threads, 1, most_threads);
  made.horizon = horizon();
  read("minimal_events", made.minimal_events);
  read("timeline", made.timeline);
  count("fresh", made.fresh, 0, most_of_a_few);
  return made;
}

CompareOptions Keywords::compare_options() const {
  CompareOptions made;
  std::vector<std::string> names;
  read("among", names);
  for (const std::string& name : names) made.semantics.push_back(semantics_called(name));
  std::vector<std::pair<std::string, std::optional<std::string>>> policies;
  read("policies", policies);
  for (const auto& [minimize, vary] : policies) made.policies.push_back({minimize, vary});
  made.engine = engine();
  return made;
}

EquivalenceOptions Keywords::equivalence_options() const {
  using Mode = EquivalenceMode;
  EquivalenceOptions made;
  choose<Mode>("mode", made.mode,
               {{"strong", Mode::Strong},
                {"uniform", Mode::Uniform},
                {"ordinary", Mode::Ordinary},
                {"external", Mode::External}});
  choose<Direction>("direction", made.direction,
                    {{"universal", Direction::Universal},
                     {"forward", Direction::Forward},
                     {"backward", Direction::Backward}});
  if (has("fresh")) count("fresh", made.fresh.emplace(), 0, most_of_a_few);
  count("threads", made.threads, 1, most_threads);
  read("proof_only", made.proof_only);
  read("smtlib", made.write_obligations);
  return made;
}

VerifyOptions Keywords::verify_options() const {
  constexpr std::uint64_t most_theories = 1'000'000'000'000;
  VerifyOptions made;
  read("drop_hypotheses", made.drop_hypotheses);
  count("search", made.theories, 1, most_theories);
  count("seed", made.seed, 0, std::numeric_limits<std::uint64_t>::max());
  std::pair shard{made.shard, made.shards};
  read("shard", shard);
  std::tie(made.shard, made.shards) = shard;
  count("threads", made.threads, 1, most_of_a_few);
  count("atoms", made.atoms, 1, most_of_a_few);
  count("rules", made.rules, 0, most_of_a_few);
  made.settings = input();
  return made;
}

ExplainOptions Keywords::explain_options() const {
  ExplainOptions made;
  read("model", made.model);
  read("why", made.why);
  read("minimal_events", made.minimal_events);
  made.horizon = horizon();
  return made;
}

}  // namespace smcirc::python
