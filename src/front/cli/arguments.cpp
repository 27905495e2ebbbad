#include "arguments.hpp"

#include <CLI/CLI.hpp>
#include <charconv>
#include <filesystem>
#include <map>
#include <sstream>

#include "clingo_tuning.hpp"
#include "console.hpp"

namespace smcirc::cli {
namespace {

template <class Number>
Number number_in(std::string_view text, const std::string& option, const std::string& expected) {
  Number value{};
  const auto [end, problem] = std::from_chars(text.begin(), text.end(), value);
  if (problem != std::errc() || end != text.end()) throw CLI::ValidationError(option, "expected " + expected);
  return value;
}

/// CLI11 would read `-1` as a huge count and `010` as octal.
template <class Number>
CLI::Option* add_count(CLI::App& app, const std::string& name, Number& target, const std::string& help,
                       Number least = 0, Number most = std::numeric_limits<Number>::max()) {
  const auto parse = [=, &target](const std::string& text) {
    const std::string range =
        "a whole number from " + std::to_string(least) +
        (most == std::numeric_limits<Number>::max() ? " up" : " to " + std::to_string(most));
    target = number_in<Number>(text, name, range);
    if (target < least || target > most) throw CLI::ValidationError(name, "expected " + range);
  };
  return app.add_option_function<std::string>(name, parse, help)->type_name("N");
}

template <class Target, class Value>
CLI::Option* add_choice(CLI::App& app, const std::string& name, Target& target,
                        const std::vector<std::pair<std::string, Value>>& choices, const std::string& help) {
  std::string words;
  for (const auto& [word, value] : choices) words += (words.empty() ? "" : "|") + word;
  const auto parse = [=, &target](const std::string& text) {
    const auto found = std::ranges::find(choices, text, &std::pair<std::string, Value>::first);
    if (found == choices.end())
      throw CLI::ValidationError(name, "expected one of " + words + ", found '" + text + "'");
    target = found->second;
  };
  return app.add_option_function<std::string>(name, parse, help)->type_name(words);
}

/// Given twice, the lists are joined.
void add_list(CLI::App& app, const std::string& name, std::optional<std::string>& target,
              const std::string& help) {
  const auto parse = [&target](const std::vector<std::string>& texts) {
    target = "";
    for (const std::string& text : texts) *target += (target->empty() || text.empty() ? "" : ",") + text;
  };
  app.add_option_function<std::vector<std::string>>(name, parse, help)
      ->type_name("PREDICATES")
      ->allow_extra_args(false);
}

bool is_file(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::exists(path, ignored);
}

/// smcirc's name for a warning of clingo's; empty for one that it has no need of.
std::string own_warning_name(const std::string& name) {
  if (name == "atom-undefined") return "undefined-predicate";
  if (name == "operation-undefined") return "undefined-arithmetic";
  const bool unneeded =
      name == "file-included" || name == "variable-unbounded" || name == "global-variable" || name == "other";
  return unneeded ? "" : name;
}

/// Split at the commas outside brackets, and written as models print them: without blanks or empty brackets.
std::vector<std::string> terms_in(const std::string& text) {
  std::vector<std::string> terms(1);
  int depth = 0;
  bool in_string = false;
  for (const char c : text) {
    in_string = in_string != (c == '"');
    if (!in_string) depth += static_cast<int>(c == '(') - static_cast<int>(c == ')');
    if (!in_string && c == ',' && depth == 0)
      terms.emplace_back();
    else if (!in_string && c == ')' && terms.back().ends_with('('))
      terms.back().pop_back();
    else if (in_string || c != ' ')
      terms.back() += c;
  }
  std::erase(terms, "");
  return terms;
}

Horizon horizon_in(const std::string& text) {
  const std::size_t start = text.find('=') + 1;  // 0 without a name.
  const std::size_t dots = text.find("..", start);
  const std::string expected = "NAME=LO..HI, as in n=0..10";
  if (dots == std::string::npos) throw CLI::ValidationError("--horizon", "expected " + expected);
  return {text.substr(0, start == 0 ? 0 : start - 1),
          number_in<std::int64_t>(text.substr(start, dots - start), "--horizon", expected),
          number_in<std::int64_t>(text.substr(dots + 2), "--horizon", expected)};
}

class Parser {
 public:
  Parser()
      : app_(
            "A second-order reasoner for finite domains: stable models, circumscription and their relatives.",
            "smcirc") {
    app_.set_version_flag("--version", "smcirc " + version());
    app_.require_subcommand(0, 1);
    app_.footer(
        "Exit status: 0 yes, 1 no, 2 bad input, 3 unknown, 4 internal error. 'smcirc COMMAND --help' lists a "
        "command's options.");
    add_solve(command(Command::Solve, "solve", "List the models"));
    add_query(command(Command::Query, "query", "Does every model satisfy a formula?"));
    add_compare(command(Command::Compare, "compare", "Which semantics accepts which model?"));
    add_equiv(command(Command::Equiv, "equiv", "Are two theories equivalent?"));
    add_verify(command(Command::Verify, "verify", "Does a claim hold of an example, or of all small ones?"));
    command(Command::Analyze, "analyze", "Which syntactic classes is the theory in?")
        .add_flag("--graph", arguments_.graph, "Print only the predicate dependency graph, for Graphviz");
    add_translate(command(Command::Translate, "translate", "Print the theory in another form"));
    add_explain(command(Command::Explain, "explain",
                        "Why is there no model? Why is this not one? Why is this atom true, or false?"));
  }

  std::variant<Arguments, EarlyExit> parse(int argc, const char* const* argv) {
    try {
      app_.parse(reversed_words(argc, argv));
      if (app_.get_subcommands().empty()) return EarlyExit{{}, app_.help(), BadInput};
      finish(*app_.get_subcommands()[0]);
      return arguments_;
    } catch (const CLI::Success& request) {
      std::ostringstream out;
      app_.exit(request, out, out);
      return EarlyExit{out.str(), {}, Yes};
    } catch (const CLI::Error& error) {
      const std::string name =
          app_.get_subcommands().empty() ? "" : app_.get_subcommands()[0]->get_name() + " ";
      return EarlyExit{{},
                       std::string("smcirc: error: ") + error.what() + "\nTry 'smcirc " + name + "--help'.\n",
                       BadInput};
    }
  }

 private:
  /// As CLI11 wants them. A command line as clingo takes it, without a command, is one for `solve`.
  std::vector<std::string> reversed_words(int argc, const char* const* argv) {
    std::vector<std::string> words(argv + 1, argv + argc);
    const auto is_command = [&](const std::string& word) {
      return !app_.get_subcommands([&](const CLI::App* app) { return app->get_name() == word; }).empty();
    };
    if (words.empty() && has_piped_input()) words.emplace_back("solve");
    const bool general = words.empty() || words[0] == "-h" || words[0] == "--help" || words[0] == "--version";
    if (!general && !is_command(words[0])) {
      const bool plain_word = std::ranges::all_of(words[0], [](char c) { return c >= 'a' && c <= 'z'; });
      if (plain_word && !is_file(words[0]))
        throw CLI::ValidationError("there is no command or file called " + words[0]);
      words.insert(words.begin(), "solve");
    }
    for (std::string& word : words)  // clingo's `-q1`.
      if (word.size() > 2 && word.starts_with("-q") && std::isdigit(static_cast<unsigned char>(word[2])) != 0)
        word = "--quiet=" + word.substr(2);
    if (!general && (words[0] == "solve" || words[0] == "query")) {
      std::vector<std::string> own;
      for (const CLI::Option* option : app_.get_subcommand(words[0])->get_options())
        std::ranges::copy(option->get_lnames(), std::back_inserter(own));
      arguments_.tuning = take_tuning_options(words, own);
    }
    std::ranges::reverse(words);
    return words;
  }

  CLI::App& command(Command which, const std::string& name, const std::string& description) {
    CLI::App& app = *app_.add_subcommand(name, description);
    app.parse_complete_callback([this, which] { arguments_.command = which; });
    if (which == Command::Verify)
      app.add_option("claim", arguments_.claim, "The name of a bundled claim, or a claim file");
    app.add_option("files", arguments_.files,
                   which == Command::Equiv ? "The left and the right side"
                                           : "Input files; - or none for standard input");
    add_theory_options(app);
    add_general_options(app);
    add_limits(app);
    app.option_defaults()->group("Options");
    if (which != Command::Analyze && which != Command::Translate)
      add_choice<Backend, Backend>(
          app, "--backend", arguments_.backend,
          {{"auto", Backend::Auto}, {"z3", Backend::Z3}, {"cadical", Backend::Cadical}},
          "The SAT solver. Default: Z3, and CaDiCaL for large or hard searches");
    return app;
  }

  void add_theory_options(CLI::App& app) {
    app.option_defaults()->group("The theory");
    Input& input = arguments_.input;
    std::vector<std::pair<std::string, Semantics>> semantics;
    for (const Semantics one : all_semantics()) semantics.emplace_back(to_string(one), one);
    add_choice(app, "--semantics", input.semantics, semantics, "Default: sm");
    add_list(app, "--intensional", input.intensional, "The p of SM[F; p], as in p/1,q/0");
    add_list(app, "--minimize", input.minimize, "The p of CIRC[F; p; z]; > separates priorities");
    add_list(app, "--vary", input.vary, "The z of CIRC[F; p; z]");
    add_list(app, "--show", input.show, "The predicates to print");
    app.add_option("--universe", input.universe, "More members of the universe, as in a,b,1..5")
        ->type_name("TERMS")
        ->allow_extra_args(false);
    app.add_option("-I,--include-dir", input.search_path, "A further folder in which #include and load look")
        ->type_name("DIR")
        ->allow_extra_args(false)
        ->check(CLI::Validator(CLI::ExistingDirectory).description(""));
    app.add_option("-c,--const", input.constants, "A value for a constant")
        ->type_name("NAME=TERM")
        ->allow_extra_args(false);
    add_choice<Dialect, Dialect>(
        app, "--dialect", input.dialect,
        {{"clingo", Dialect::Clingo}, {"lparse", Dialect::Lparse}, {"dec", Dialect::Dec}},
        "Default: guessed from the files");
    add_choice<Minus, Minus>(app, "--minus", input.minus,
                             {{"strong", Minus::Strong}, {"default", Minus::Default}},
                             "The negation that - is in formulas");
    add_choice<Encoding, Encoding>(app, "--encoding", input.encoding,
                                   {{"utf-8", Encoding::Utf8}, {"windows-1252", Encoding::Windows1252}},
                                   "Of files without a byte-order mark");
  }

  void add_general_options(CLI::App& app) {
    app.option_defaults()->group("Output");
    add_choice<Format, Format>(app, "--format", arguments_.format,
                               {{"text", Format::Text}, {"json", Format::Json}}, "Default: text");
    std::string names;
    for (const std::string& name : warning_names()) names += (names.empty() ? "" : ", ") + name;
    app.add_option_function<std::vector<std::string>>(
           "-W,--warn",
           [this, names](const std::vector<std::string>& words) {
             for (const std::string& word : words) set_warning(word, names);
           },
           "none, all, NAME or no-NAME, for " + names)
        ->type_name("WORD")
        ->allow_extra_args(false)
        ->delimiter(',');
  }

  void set_warning(const std::string& word, const std::string& names) {
    std::set<std::string>& silenced = arguments_.silenced;
    const bool off = word.starts_with("no-");
    const std::string name = own_warning_name(word.substr(off ? 3 : 0));
    if (name.empty() && word.size() > 3) return;
    if (word == "none")
      silenced.insert(warning_names().begin(), warning_names().end());
    else if (word == "all")
      silenced.clear();
    else if (std::ranges::count(warning_names(), name) == 0)
      throw CLI::ValidationError("--warn", "the warnings are " + names);
    else if (off)
      silenced.insert(name);
    else
      silenced.erase(name);
  }

  void add_limits(CLI::App& app) {
    app.option_defaults()->group("Limits");
    app.add_option_function<std::string>(
           "--time-limit",
           [this](const std::string& text) {
             constexpr double longest = 1e9;
             arguments_.time_limit = number_in<double>(text, "--time-limit", "a number of seconds");
             if (!(arguments_.time_limit >= 0 && arguments_.time_limit <= longest))
               throw CLI::ValidationError("--time-limit", "expected a number of seconds");
           },
           "Stop with UNKNOWN after this long; 0 for never")
        ->type_name("SECONDS");
    Limits& limits = arguments_.input.limits;
    const auto add = [&](const std::string& name, std::size_t& target, const std::string& what,
                         std::size_t most) {
      add_count<std::size_t>(app, name, target, what + " (default " + std::to_string(target) + ")", 1, most);
    };
    add("--max-file-size", limits.file_size, "Bytes in one file", largest_limits.file_size);
    add("--max-nesting", limits.nesting, "Depth of a written formula or term", largest_limits.nesting);
    add("--max-term-depth", limits.term_depth, "Depth of a term that rules build", largest_limits.term_depth);
    add("--max-include-depth", limits.include_depth, "Files that include one another",
        largest_limits.include_depth);
    add("--max-ground-size", limits.ground_size, "Atoms, literals and connectives after grounding",
        largest_limits.ground_size);
  }

  void add_engine(CLI::App& app) {
    add_choice<Engine, Engine>(
        app, "--engine", arguments_.solve.engine,
        {{"cegar", Engine::Cegar}, {"plain", Engine::Plain}, {"reference", Engine::Reference}},
        "The tuned loop (default), the literal loop, or brute force");
  }

  static void add_horizon(CLI::App& app, std::optional<Horizon>& horizon) {
    app.add_option_function<std::string>(
           "--horizon", [&](const std::string& text) { horizon = horizon_in(text); },
           "Find the least value of a constant, or last time of a DEC file, that has a model")
        ->type_name("NAME=LO..HI");
  }

  void add_timeline_style(CLI::App& app) {
    const auto add = [&](const std::string& what, std::optional<std::vector<std::string>>& target) {
      const auto parse = [&target](const std::vector<std::string>& texts) {
        target.emplace();
        for (const std::string& text : texts) std::ranges::move(terms_in(text), std::back_inserter(*target));
      };
      app.add_option_function<std::vector<std::string>>(
             "--" + what, parse, "The " + what + " that timelines show, by name or whole")
          ->type_name("TERMS")
          ->allow_extra_args(false);
    };
    add("fluents", arguments_.fluents);
    add("events", arguments_.events);
    app.add_flag("!--no-fold", arguments_.fold,
                 "Show every timepoint of a timeline, and the fluents that never change");
  }

  void add_search_options(CLI::App& app) {
    add_engine(app);
    add_count<unsigned>(app, "-t,--threads,--parallel-mode", arguments_.solve.threads,
                        "Race this many SAT solvers on hard checks", 1, 64)
        ->transform([this](const std::string& text) {
          const std::size_t comma = text.find(',');
          const std::string mode = text.substr(std::min(comma, text.size()));
          if (mode != ",compete" && mode != ",split") return text;
          arguments_.tuning.push_back("--parallel-mode's " + mode.substr(1));
          return text.substr(0, comma);
        });
    app.add_flag("-s,--stats", arguments_.statistics, "Print statistics");
    app.add_flag("--trace", arguments_.trace, "Print each candidate, counterexample and refinement");
    app.add_flag("--minimal-events", arguments_.solve.minimal_events,
                 "Only models with a subset-minimal set of events, for abduction");
    app.add_flag("--timeline,!--no-timeline", timeline_,
                 "Print models as timelines (the default for DEC files), or as atoms");
    app.add_option("--timeline-svg", arguments_.timeline_svg,
                   "Draw the first model, or the best, into this file")
        ->type_name("FILE");
    add_timeline_style(app);
    app.add_flag("-q{2},--quiet{2}", quiet_,
                 "Print no models; with --quiet=1, only the last, or the optimal ones")
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  }

  void set_as_in_clingo(const std::string& option, const std::string& value) {
    try {
      arguments_.solve.set(option, value);
    } catch (const InputError& error) {
      throw CLI::ValidationError("--" + option, error.diagnostics()[0].message);
    }
    if (value == "bt" || value == "record") arguments_.tuning.push_back("--enum-mode=" + value);
  }

  void add_solve(CLI::App& app) {
    SolveOptions& solve = arguments_.solve;
    add_count<std::size_t>(app, "-n,--models", solve.models, "Models to list, 0 for all (default 1)");
    app.add_flag("--project{auto}", project_,
                 "List each shown part once, or each part that #project names; =show or =project says which")
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    add_choice<Format, Format>(
        app, "--outf", outf_,
        {{"0", Format::Clingo}, {"1", Format::Competition}, {"2", Format::Json}, {"3", Format::Nothing}},
        "As in clingo: its text, the competitions' text, JSON, or nothing");
    add_count<unsigned>(app, "-V,--verbose", verbosity_, "0 prints atoms and the result only", 0, 5);
    app.add_option_function<std::string>(
           "-e,--enum-mode", [this](const std::string& text) { set_as_in_clingo("enum-mode", text); },
           "Models, the atoms true in some or in all, or the models that --dom-mod and #heuristic prefer")
        ->type_name("auto|brave|cautious|domRec");
    app.add_option("--dom-mod", solve.dom_mod, "For domRec: false,show asks for minimal sets of shown atoms")
        ->type_name("VALUE,ATOMS");
    app.add_option_function<std::string>(
           "--opt-mode", [this](const std::string& text) { set_as_in_clingo("opt-mode", text); },
           "Improve to one optimum (default), list optimal models, list all, or drop the costs; enum,3 "
           "bounds them")
        ->type_name("opt|optN|enum|ignore");
    add_horizon(app, solve.horizon);
    add_search_options(app);
  }

  void add_query(CLI::App& app) {
    app.add_option("--goal", arguments_.goal, "A formula in the language of the input")
        ->type_name("FORMULA")
        ->required();
    add_count<std::size_t>(app, "--fresh", arguments_.solve.fresh,
                           "Ask also with up to this many more individuals in the universe", 0, 1000);
    add_search_options(app);
  }

  void add_compare(CLI::App& app) {
    add_engine(app);
    app.add_option_function<std::vector<std::string>>(
           "--among",
           [this](const std::vector<std::string>& names) {
             for (const std::string& name : names) {
               const std::optional<Semantics> semantics = semantics_named(name);
               if (!semantics)
                 throw CLI::ValidationError("--among", "there is no semantics called '" + name + "'");
               arguments_.among.push_back(*semantics);
             }
           },
           "The columns (default: sm,flp,syrjanen,alog,slog,sci,circ)")
        ->type_name("SEMANTICS")
        ->allow_extra_args(false)
        ->delimiter(',');
    app.add_option_function<std::vector<std::string>>(
           "--policy",
           [this](const std::vector<std::string>& texts) {
             for (const std::string& text : texts) {
               const std::size_t sign = text.find(';');
               Policy& policy =
                   arguments_.policies.emplace_back(Policy{CLI::detail::trim_copy(text.substr(0, sign))});
               if (sign != std::string::npos) policy.vary = CLI::detail::trim_copy(text.substr(sign + 1));
             }
           },
           "A column for a circumscription, as in 'p/1 > q/1; z/1'")
        ->type_name("MINIMIZED;VARIED")
        ->allow_extra_args(false);
    app.add_option("--svg", arguments_.svg, "Draw the classical models, ordered by inclusion, into this file")
        ->type_name("FILE");
  }

  void add_equiv(CLI::App& app) {
    EquivalenceOptions& options = arguments_.equivalence;
    app.add_option("-e", formulas_, "A side given as text, in place of a file")
        ->type_name("FORMULA")
        ->allow_extra_args(false);
    add_choice<EquivalenceMode, EquivalenceMode>(app, "--mode", options.mode,
                                                 {{"strong", EquivalenceMode::Strong},
                                                  {"uniform", EquivalenceMode::Uniform},
                                                  {"ordinary", EquivalenceMode::Ordinary},
                                                  {"external", EquivalenceMode::External}},
                                                 "Default: strong; external with any of the next four");
    app.add_option(
           "--guide", arguments_.guide,
           "The inputs and outputs for --mode external. Default: what no rule defines, and what is shown")
        ->type_name("FILE.ug");
    app.add_option("--instance", arguments_.instances, "A file to add to both sides")
        ->type_name("FILE")
        ->allow_extra_args(false);
    app.add_option("--outline", arguments_.outline, "Definitions and lemmas for the proof")
        ->type_name("FILE.po");
    add_choice<Direction, Direction>(
        app, "--direction", options.direction,
        {{"universal", Direction::Universal},
         {"forward", Direction::Forward},
         {"backward", Direction::Backward}},
        "Ask only from the specification or left side to the other, or only back");
    app.add_option("--obligations", arguments_.obligations,
                   "Write the proof's obligations into this folder, in SMT-LIB")
        ->type_name("DIR");
    app.add_flag("--proof-only", options.proof_only, "Look for no counterexample");
    add_count<std::size_t>(app, "--fresh", fresh_,
                           "Ask only about the constants of both sides and up to this many new ones", 0,
                           1000);
    add_count<unsigned>(app, "-t,--threads", options.threads, "Race this many SAT solvers on hard checks", 1,
                        64);
  }

  void add_verify(CLI::App& app) {
    VerifyOptions& options = arguments_.verify;
    app.add_flag("--list", arguments_.list_claims, "List the bundled claims");
    app.add_flag("--drop-hypotheses", options.drop_hypotheses,
                 "Test the conclusion whether or not the hypotheses hold");
    add_count<std::size_t>(app, "--search", options.theories,
                           "Try this many theories that meet the hypotheses, smallest first", 1,
                           1'000'000'000'000);
    add_count<std::size_t>(app, "--atoms", options.atoms,
                           "Decide a claim with a formula for up to this many atoms (default 3)", 1, 1000);
    add_count<std::size_t>(app, "--rules", options.rules, "And up to this many rules or clauses (default 4)",
                           0, 1000);
    add_count<std::uint64_t>(app, "--seed", options.seed, "For the random part of a search (default 1)");
    add_count<unsigned>(app, "-t,--threads", options.threads, "Default: one on each core", 1, 1024);
    app.add_option_function<std::string>(
           "--shard",
           [&](const std::string& text) {
             const std::size_t slash = std::min(text.find('/'), text.size());
             const std::string expected = "I/N, with I from 1 to N";
             options.shard = number_in<std::size_t>(text.substr(0, slash), "--shard", expected);
             options.shards =
                 number_in<std::size_t>(text.substr(std::min(slash + 1, text.size())), "--shard", expected);
             if (options.shard < 1 || options.shard > options.shards)
               throw CLI::ValidationError("--shard", "expected " + expected);
           },
           "Do part I of a search that is split N ways")
        ->type_name("I/N");
  }

  void add_translate(CLI::App& app) {
    std::vector<std::pair<std::string, std::string>> forms;
    std::string footer = "Forms:";
    for (const TranslationForm& form : translation_forms()) {
      forms.emplace_back(form.name, form.name);
      footer += "\n  " + form.name + std::string(18 - form.name.size(), ' ') + form.description;
    }
    add_choice(app, "--to", arguments_.form, forms, "One of the forms below")->type_name("FORM")->required();
    app.footer(footer);
  }

  void add_explain(CLI::App& app) {
    ExplainOptions& options = arguments_.explain;
    app.add_option_function<std::string>(
           "--model", [&](const std::string& text) { options.model = text; },
           "Is this a model? As in 'p(a) q(b)'")
        ->type_name("ATOMS");
    app.add_option_function<std::string>(
           "--why", [&](const std::string& text) { options.why = text; },
           "Why is this atom true, or false? It may follow 'not' or '!'")
        ->type_name("ATOM");
    app.add_flag("--minimal-events", options.minimal_events,
                 "Only models with a subset-minimal set of events count");
    add_horizon(app, options.horizon);
    add_timeline_style(app);
  }

  /// clingo takes the number of models among the files.
  void finish_solve(const CLI::App& app) {
    Arguments& a = arguments_;
    for (const std::string& word : std::exchange(a.files, {})) {
      if (word.empty() || word.find_first_not_of("0123456789") != std::string::npos || is_file(word)) {
        a.files.push_back(word);
        continue;
      }
      if (!a.given.insert("--models").second)
        throw CLI::ValidationError("the number of models is given twice");
      a.solve.models = number_in<std::size_t>(word, "--models", "a smaller number");
    }
    set_as_in_clingo("project", project_);
    a.terse = verbosity_ == 0;
    a.overridden_outf = app.count("--outf") > 0 && app.count("--format") > 0 &&
                        (a.format == Format::Json) != (outf_ == Format::Json);
    if (app.count("--outf") > 0 && !a.overridden_outf) a.format = outf_;
  }

  void finish(const CLI::App& app) {
    Arguments& a = arguments_;
    for (const CLI::Option* option : app.get_options())
      if (option->count() > 0 && !option->get_lnames().empty())
        a.given.insert("--" + option->get_lnames()[0]);
    // Of clingo's `--quiet=1,2`, the first number is about models.
    a.quiet = number_in<int>(quiet_.substr(0, quiet_.find(',')), "--quiet", "0, 1 or 2");
    if (a.quiet < 0 || a.quiet > 2) throw CLI::ValidationError("--quiet", "expected 0, 1 or 2");
    if (a.backend == Backend::Cadical && !has_cadical())
      throw CLI::ValidationError("--backend", "this smcirc was built without CaDiCaL");
    if (a.command == Command::Solve) finish_solve(app);
    if (a.command == Command::Solve || a.command == Command::Query) {
      if (app.count("--timeline") > 0) a.solve.timeline = timeline_;
      a.timeline_text = a.solve.timeline.value_or(true);
      if (!a.timeline_svg.empty() && a.solve.enum_mode != EnumMode::Models)
        throw CLI::ValidationError("--timeline-svg", "consequences are no timeline");
      if (a.trace && a.solve.engine == Engine::Reference)
        throw CLI::ValidationError("--trace", "the reference engine has no loop to trace");
      if (!a.timeline_svg.empty()) a.solve.timeline = true;
    }
    if (a.command == Command::Equiv) finish_equiv(app);
    if (a.command != Command::Verify) return;
    a.search = app.count("--search") > 0;
    a.verify.settings = a.input;
    if (a.claim.empty() && !a.list_claims)
      throw CLI::ValidationError("name a claim; 'smcirc verify --list' shows them");
    a.bounded = app.count("--atoms") + app.count("--rules") > 0;
    if (a.bounded && (a.search || !a.files.empty()))
      throw CLI::ValidationError("--atoms and --rules stand in place of --search or a file");
    if (a.search && !a.files.empty())
      throw CLI::ValidationError("--search", "a search makes its own theories and takes no file");
    if (!a.search && app.count("--seed") + app.count("--shard") > 0)
      throw CLI::ValidationError("--seed and --shard need --search");
  }

  void finish_equiv(const CLI::App& app) {
    Arguments& a = arguments_;
    std::size_t files = 0;
    std::size_t formulas = 0;
    for (const CLI::Option* option : app.parse_order()) {
      if (option == app.get_option("files") && files < a.files.size())
        a.sides.emplace_back(false, a.files[files++]);
      if (option == app.get_option("-e") && formulas < formulas_.size())
        a.sides.emplace_back(true, formulas_[formulas++]);
    }
    if (a.sides.size() != 2) throw CLI::ValidationError("equiv takes two sides, each a file or -e FORMULA");
    if (app.count("--fresh") > 0) a.equivalence.fresh = fresh_;
    if (app.count("--guide") + app.count("--outline") + app.count("--instance") + app.count("--direction") >
            0 &&
        app.count("--mode") == 0)
      a.equivalence.mode = EquivalenceMode::External;
    if (!a.guide.empty() && a.equivalence.mode != EquivalenceMode::External)
      throw CLI::ValidationError("--guide is for --mode external");
    a.equivalence.write_obligations = !a.obligations.empty();
  }

  CLI::App app_;
  Arguments arguments_;
  bool timeline_ = false;
  std::string quiet_ = "0";
  std::string project_ = "no";
  Format outf_ = Format::Clingo;
  unsigned verbosity_ = 1;
  std::size_t fresh_ = 0;
  std::vector<std::string> formulas_;
};

}  // namespace

std::variant<Arguments, EarlyExit> parse_arguments(int argc, const char* const* argv) {
  return Parser().parse(argc, argv);
}

}  // namespace smcirc::cli
