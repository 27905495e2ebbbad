// Each option, once: its target, bounds and help, the commands that take it, and when it has no effect. Its
// default is its target's.
#include <filesystem>

#include "front/options/rows.hpp"
#include "front/options/values.hpp"

namespace smcirc::options {
namespace {

using enum Command;
using Kind = Option::Kind;

constexpr unsigned most_threads = 64;
constexpr std::size_t most_of_a_few = 1000;

constexpr const char* on_consequences = "on brave and cautious consequences";
constexpr const char* on_reference = "on the reference engine";
constexpr const char* on_syntax = "on analyze, which looks only at the syntax";
constexpr const char* on_sampled = "on the theories that a search makes";
constexpr const char* on_formula = "on a claim with a formula";
constexpr const char* without_circ = "without circ among the columns";
constexpr const char* without_models = "when no model is printed";
constexpr const char* without_output = "when nothing is printed";

template <class... Commands>
bool is(const Request& r, Commands... commands) {
  return ((r.command == commands) || ...);
}

/// The tests for idle options, which are asked once all options are set.
struct When {
  using Test = std::function<bool()>;

  template <class... Commands>
  [[nodiscard]] Test in(Commands... commands) const {
    return [holds = is(r, commands...)] { return holds; };
  }

  const Request& r;
  Test consequences = [&r = r] { return r.solve.enum_mode != EnumMode::Models; };
  Test reference = [&r = r] {
    return r.solve.engine == Engine::Reference || r.compare.engine == Engine::Reference;
  };
  Test sampling = [&r = r] { return r.searches(); };
  Test deciding = [&r = r] { return r.is_bounded(); };
  Test proving = [&r = r] { return r.equivalence.proof_only; };
  Test no_output = [&r = r] { return r.format == Format::Nothing; };
  Test no_models = [&r = r] { return r.quiet == 2 && r.timeline_svg.empty(); };
  Test sentence = [&r = r] { return r.form == "second-order" || r.form.starts_with("latex"); };
  Test no_circ = [&r = r] {
    return is(r, Compare) && std::ranges::count(r.compare.semantics, Semantics::Circ) == 0;
  };
};

void add_theory(Rows& o, Request& r, const When& when) {
  Input& in = r.input;
  std::vector<std::pair<std::string, Semantics>> semantics;
  for (const Semantics one : all_semantics()) semantics.emplace_back(to_string(one), one);
  const auto needs_no_intensional = [&](Semantics s) {
    return s == Semantics::Classical || (s == Semantics::Circ && in.minimize);
  };
  o.choice("semantics", in.semantics, semantics, "Default: what #semantics says, or sm")
      .idle(when.in(Compare), "on compare; --among chooses the columns")
      .idle(when.deciding, on_formula)
      .idle(
          [&] { return is(r, Analyze) && in.semantics != Semantics::Classical && !in.minimize && !in.vary; },
          on_syntax);
  o.predicates("intensional", in.intensional, "The p of SM[F; p], as in p/1,q/0")
      .idle(when.deciding, on_formula)
      .idle(
          [&r, needs_no_intensional] {
            return is(r, Compare) && r.has("among") &&
                   std::ranges::all_of(r.compare.semantics, needs_no_intensional);
          },
          "on these columns");
  o.predicates("minimize", in.minimize, "The p of CIRC[F; p; z]; > separates priorities")
      .idle(when.no_circ, without_circ)
      .idle(when.deciding, on_formula);
  o.predicates("vary", in.vary, "The z of CIRC[F; p; z]")
      .idle(when.no_circ, without_circ)
      .idle(when.deciding, on_formula);
  o.predicates("show", in.show,
               "The predicates to print")  // equiv tells for itself, as it depends on the sides.
      .idle([&r, unseen = when.no_models] { return unseen() && !r.solve.project; }, without_models)
      .idle(when.in(Verify), "on verify, which compares whole models")
      .idle(when.in(Analyze), on_syntax)
      .idle(
          [&r, sentence = when.sentence] { return sentence() || r.form == "qdimacs" || r.form == "smtlib"; },
          "on this form");
  o.list("universe", in.universe, "TERMS", "More members of the universe, as in a,b,1..5")
      .idle(when.deciding, on_formula)
      .idle(when.in(Analyze), on_syntax)
      .idle(when.sentence, "on this form");
  o.add("include-dir", Kind::List, "DIR", "A further folder in which #include and load look",
        [&](Text path) {
          if (std::error_code ignored;
              path.find('\0') != std::string::npos || !std::filesystem::is_directory(path, ignored))
            fail({}, "there is no folder called " + path);
          in.search_path.push_back(path);
        })
      .alias("-I")
      .keyword("include_dirs")
      .idle(when.sampling, on_sampled)
      .idle(when.deciding, on_formula);
  o.list("const", in.constants, "NAME=TERM", "A value for a constant")
      .alias("-c")
      .keyword("constants")
      .idle(when.sampling, on_sampled)
      .idle(when.deciding, on_formula);
  o.choice<Dialect>("dialect", in.dialect,
                    {{"clingo", Dialect::Clingo}, {"lparse", Dialect::Lparse}, {"dec", Dialect::Dec}},
                    "Default: guessed from the files")
      .idle(when.sampling, on_sampled)
      .idle(when.deciding, on_formula);
  o.choice<Minus>("minus", in.minus, {{"strong", Minus::Strong}, {"default", Minus::Default}},
                  "The negation that - is in formulas")
      .idle(when.sampling, on_sampled)
      .idle(when.deciding, on_formula);
  o.choice<Encoding>("encoding", in.encoding,
                     {{"utf-8", Encoding::Utf8}, {"windows-1252", Encoding::Windows1252}},
                     "Of files without a byte-order mark");
}

void add_general(Rows& o, Request& r, const When& when) {
  Limits& limits = r.input.limits;
  const Limits& most = largest_limits;
  o.choice<Format>("format", r.format, {{"text", Format::Text}, {"json", Format::Json}}, "Of the answer")
      .shell_only();
  o.add("warn", Kind::List, "WORD", "none, all, NAME or no-NAME, for " + joined(warning_names(), ", "),
        [&](Text words) { set_warnings(words, r.silenced); })
      .alias("-W")
      .shell_only();
  o.choice<Backend>("backend", r.backend,
                    {{"auto", Backend::Auto}, {"z3", Backend::Z3}, {"cadical", Backend::Cadical}},
                    "The SAT solver; auto is Z3, and CaDiCaL for large or hard searches")
      .idle(when.reference, on_reference)
      .idle(when.proving, "on a proof")
      .idle(when.sampling, "on a search, which uses brute force")
      .idle(when.in(Analyze, Translate), "on this command, which solves nothing");
  o.add("time-limit", Kind::Seconds, "SECONDS", "Stop with UNKNOWN after this long; 0 for never",
        [&](Text text) { r.time_limit = seconds_in(text); });
  o.count("max-file-size", limits.file_size, "Bytes in one file", 1, most.file_size);
  o.count("max-nesting", limits.nesting, "Depth of a written formula or term", 1, most.nesting);
  o.count("max-term-depth", limits.term_depth, "Depth of a term that rules build", 1, most.term_depth)
      .idle(when.in(Analyze), on_syntax);
  o.count("max-include-depth", limits.include_depth, "Files that include one another", 1, most.include_depth)
      .idle(when.sampling, on_sampled);
  o.count("max-ground-size", limits.ground_size, "Atoms, literals and connectives after grounding", 1,
          most.ground_size);
}

/// Those that several commands take.
void add_shared(Rows& o, Request& r, const When& when) {
  if (is(r, Solve, Query, Compare))
    o.choice<Engine>("engine", is(r, Compare) ? r.compare.engine : r.solve.engine,
                     {{"cegar", Engine::Cegar}, {"plain", Engine::Plain}, {"reference", Engine::Reference}},
                     "The tuned loop, the literal loop, or brute force");
  if (is(r, Solve, Query, Equiv))
    o.add("threads", Kind::Count, "N", "Race this many SAT solvers on hard checks",
          [&](Text text) {
            const std::string mode = text.substr(std::min(text.find(','), text.size()));
            const bool is_clingos = mode == ",compete" || mode == ",split";
            if (is_clingos) r.tuning.push_back("--parallel-mode's " + mode.substr(1));
            r.equivalence.threads = r.solve.threads =
                Rows::count_in(is_clingos ? text.substr(0, text.find(',')) : text, 1U, most_threads);
          })
        .usually("1")
        .alias("-t")
        .alias("--parallel-mode")
        .idle(when.reference, on_reference)
        .idle(when.proving, "on a proof");
  if (is(r, Solve, Explain))
    o.add("horizon", Kind::Text, "NAME=LO..HI",
          "Find the least value of a constant, or last time of a DEC file, that has a model",
          [&](Text text) { r.explain.horizon = r.solve.horizon = horizon_in(text); });
  if (!is(r, Solve, Query, Explain)) return;
  o.flag("minimal-events", is(r, Explain) ? r.explain.minimal_events : r.solve.minimal_events,
         "Only models with a subset-minimal set of events, for abduction");
  o.add("fluents", Kind::List, "TERMS", "The fluents that timelines show, by name or whole",
        [&](Text text) { add_terms(text, r.fluents); })
      .shell_only()
      .idle(when.no_models, without_models);
  o.add("events", Kind::List, "TERMS", "The events that timelines show, by name or whole",
        [&](Text text) { add_terms(text, r.events); })
      .shell_only()
      .idle(when.no_models, without_models);
  o.flag("no-fold", r.no_fold, "Show every timepoint of a timeline, and the fluents that never change")
      .shell_only()
      .idle(when.no_models, without_models);
  if (is(r, Explain)) return;
  o.flag("timeline", r.solve.timeline, "Print models as timelines (the default for DEC files), or as atoms")
      .alias("!--no-timeline")
      .idle(when.consequences, on_consequences)
      .idle(when.no_output, without_output)
      .idle(when.no_models, without_models);
  o.text("timeline-svg", r.timeline_svg, "FILE", "Draw the first model, or the best, into this file")
      .shell_only();
  o.flag("stats", r.statistics, "Print statistics")
      .alias("-s")
      .shell_only()
      .idle(when.no_output, without_output);
  o.flag("trace", r.trace, "Print each candidate, counterexample and refinement").shell_only();
  o.add("quiet", Kind::Flag, "", "Print no models; with --quiet=1, only the last, or the optimal ones",
        [&](Text text) {
          r.quiet = number_in(text.substr(0, text.find(',')), "0, 1 or 2", 0,
                              2);  // clingo's second number is of costs.
        })
      .among({"0", "1", "2"}, "2")
      .alias("-q")
      .shell_only()
      .idle(when.no_output, without_output)
      .idle([&] { return is(r, Query) && r.quiet == 1; }, "on a query, which prints at most one model");
}

void add_solve(Rows& o, Request& r, const When& when) {
  SolveOptions& s = r.solve;
  const auto as_in_clingo = [&](Text name, Kind kind, Text help) {
    return o.add(name, kind, "", help, [&r, name](Text value) {
      r.solve.set(name, value);
      if (value == "bt" || value == "record") r.tuning.push_back("--" + name + "=" + value);
    });
  };
  o.count("models", s.models, "Models to list, 0 for all")
      .alias("-n")
      .idle([&] { return s.enum_mode != EnumMode::Models && s.models > 0; }, on_consequences);
  as_in_clingo("project", Kind::Flag,
               "List each shown part once, or each part that #project names; =show or =project says which")
      .among({"auto", "show", "project"}, "auto")
      .usually("false")
      .idle(when.consequences, on_consequences);
  as_in_clingo("enum-mode", Kind::Text,
               "Models, the atoms true in some or in all, or the models that --dom-mod and #heuristic prefer")
      .among({"auto", "brave", "cautious", "domRec"})
      .usually("auto")
      .alias("-e");
  o.text("dom-mod", s.dom_mod, "VALUE,ATOMS", "For domRec: false,show asks for minimal sets of shown atoms");
  as_in_clingo("opt-mode", Kind::Text,
               "Improve to one optimum, list optimal models, list all, or drop the costs; enum,3 bounds them")
      .among({"opt", "optN", "enum", "ignore"})
      .usually("opt")
      .idle(
          [&] {
            return s.enum_mode != EnumMode::Models &&
                   (s.opt_mode == OptMode::Opt || s.opt_mode == OptMode::OptN) && s.cost_bound.empty();
          },
          on_consequences);
  o.choice<Format>(
       "outf", r.outf,
       {{"0", Format::Clingo}, {"1", Format::Competition}, {"2", Format::Json}, {"3", Format::Nothing}},
       "As in clingo: its text, the competitions' text, JSON, or nothing")
      .shell_only()
      .idle([&] { return r.outf != r.format; }, "beside --format");
  o.count("verbose", r.verbosity, "0 prints atoms and the result only", 0, 5)
      .alias("-V")
      .shell_only()
      .idle([&] { return r.format != Format::Text && r.format != Format::Clingo; }, "on this output format");
}

void add_query(Rows& o, Request& r) {
  o.text("goal", r.goal, "FORMULA", "A formula in the language of the input").required();
  o.count("fresh", r.solve.fresh, "Ask also with up to this many more individuals in the universe", 0,
          most_of_a_few);
}

void add_compare(Rows& o, Request& r) {
  o.add("among", Kind::List, "SEMANTICS", "The columns. Default: all but classical",
        [&](Text names) { add_semantics(names, r.compare.semantics); });
  o.add("policy", Kind::List, "MINIMIZED;VARIED", "A column for a circumscription, as in 'p/1 > q/1; z/1'",
        [&](Text text) { r.compare.policies.push_back(policy_in(text)); })
      .keyword("policies");
  o.text("svg", r.svg, "FILE", "Draw the classical models, ordered by inclusion, into this file")
      .shell_only();
}

void add_equiv(Rows& o, Request& r) {
  using Mode = EquivalenceMode;
  EquivalenceOptions& e = r.equivalence;
  o.choice<Mode>("mode", e.mode,
                 {{"strong", Mode::Strong},
                  {"uniform", Mode::Uniform},
                  {"ordinary", Mode::Ordinary},
                  {"external", Mode::External}},
                 "The kind of equivalence; any of the next four makes it external");
  o.text("guide", r.guide, "FILE.ug",
         "The inputs and outputs for --mode external. Default: what no rule defines, and what is shown");
  o.list("instance", r.instances, "FILE", "A file to add to both sides");
  o.text("outline", r.outline, "FILE.po", "Definitions and lemmas for the proof")
      .idle([&] { return e.fresh && !e.write_obligations; }, "on the bounded question of --fresh");
  o.choice<Direction>("direction", e.direction,
                      {{"universal", Direction::Universal},
                       {"forward", Direction::Forward},
                       {"backward", Direction::Backward}},
                      "Ask only from the specification or left side to the other, or only back");
  o.text("obligations", r.obligations, "DIR", "Write the proof's obligations into this folder, in SMT-LIB")
      .shell_only();
  o.flag("proof-only", e.proof_only, "Look for no counterexample");
  o.add("fresh", Kind::Count, "N", "Ask only about the constants of both sides and up to this many new ones",
        [&](Text text) { e.fresh = Rows::count_in<std::size_t>(text, 0, most_of_a_few); });
}

void add_verify(Rows& o, Request& r, const When& when) {
  VerifyOptions& v = r.verify;
  o.flag("list", r.list_claims, "List the bundled claims").shell_only();
  o.flag("drop-hypotheses", v.drop_hypotheses, "Test the conclusion whether or not the hypotheses hold")
      .idle(when.deciding, on_formula);
  o.count("search", v.theories, "Try this many theories that meet the hypotheses, smallest first", 1,
          1'000'000'000'000)
      .usually("");
  o.count("atoms", v.atoms, "Decide a claim with a formula for up to this many atoms", 1, most_of_a_few);
  o.count("rules", v.rules, "And up to this many rules or clauses", 0, most_of_a_few);
  o.count("seed", v.seed, "For the random part of a search");
  o.count("threads", v.threads, "Default: one on each core", 1, 1024)
      .alias("-t")
      .idle([&] { return !r.files.empty(); }, "on a file");
  o.add("shard", Kind::Text, "I/N", "Do part I of a search that is split N ways",
        [&](Text text) { set_shard(text, v); });
}

void add_translate(Rows& o, Request& r) {
  std::vector<std::pair<std::string, std::string>> forms;
  for (const TranslationForm& form : translation_forms()) forms.emplace_back(form.name, form.name);
  o.choice("to", r.form, forms, "One of the forms below").required().option.placeholder = "FORM";
}

void add_explain(Rows& o, Request& r) {
  o.text("model", r.explain.model, "ATOMS", "Is this a model? As in 'p(a) q(b)'");
  o.text("why", r.explain.why, "ATOM", "Why is this atom true, or false? It may follow 'not' or '!'");
}

}  // namespace

const std::vector<CommandName>& commands() {
  static const std::vector<CommandName> all{
      {Solve, "solve", "List the models"},
      {Query, "query", "Does every model satisfy a formula?"},
      {Compare, "compare", "Which semantics accepts which model?"},
      {Equiv, "equiv", "Are two theories equivalent?"},
      {Verify, "verify", "Does a claim hold of an example, or of all small ones?"},
      {Analyze, "analyze", "Which syntactic classes is the theory in?"},
      {Translate, "translate", "Print the theory in another form"},
      {Explain, "explain", "Why is there no model? Why is this not one? Why is this atom true, or false?"}};
  return all;
}

Table::Table(Request& request) : request_(request) {
  Request& r = request;
  const When when{r};
  Rows o{{}, "Options"};
  switch (r.command) {
    case Solve: add_solve(o, r, when); break;
    case Query: add_query(o, r); break;
    case Compare: add_compare(o, r); break;
    case Equiv: add_equiv(o, r); break;
    case Verify: add_verify(o, r, when); break;
    case Translate: add_translate(o, r); break;
    case Explain: add_explain(o, r); break;
    case Analyze:
      o.flag("graph", r.graph, "Print only the predicate dependency graph, for Graphviz")
          .shell_only()
          .idle([&] { return r.format == Format::Json; }, "on JSON, which always has the graph");
      break;
    case Parse: break;
  }
  add_shared(o, r, when);
  o.group = "The theory";
  add_theory(o, r, when);
  o.group = "Output and limits";
  add_general(o, r, when);
  rows_ = std::move(o.made);
}

}  // namespace smcirc::options
