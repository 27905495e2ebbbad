#include "commands.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

namespace smcirc::cli {
namespace {

[[noreturn]] void misuse(const std::string& message) {
  throw InputError({{Severity::Error, {}, message, {}}});
}

/// Brackets may follow the last one, as for a weak constraint or an `#external`, and so may a comment.
bool lacks_full_stop(const std::string& text) {
  std::string code;
  bool in_string = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (!in_string && text[i] == '%') {
      const bool is_block = text.compare(i, 2, "%*") == 0;
      i = std::min(text.find(is_block ? "*%" : "\n", i), text.size()) + (is_block ? 1 : 0);
    } else if (in_string && text[i] == '\\') {
      ++i;
    } else {
      in_string = in_string != (text[i] == '"');
      if (!in_string && std::isspace(static_cast<unsigned char>(text[i])) == 0) code += text[i];
    }
  }
  if (const std::size_t brackets = code.rfind('[');
      code.ends_with(']') && brackets > 0 && brackets < code.size())
    code.resize(brackets);
  return !code.empty() && !code.ends_with('.');
}

class Commands {
 public:
  Commands(const Arguments& arguments, const Control& control, Console& console, Printer& printer)
      : arguments_(arguments), control_(control), console_(console), printer_(printer) {}

  ExitStatus run() {
    switch (arguments_.command) {
      case Command::Solve: return run_solve();
      case Command::Query: return run_query();
      case Command::Compare: return run_compare();
#ifdef SMCIRC_CORE_ONLY  // What ./run builds for a first answer.
      case Command::Equiv:
      case Command::Verify:
      case Command::Explain: misuse("this command needs the whole program, which ./run builds for it");
#else
      case Command::Equiv: return run_equiv();
      case Command::Verify: return run_verify();
      case Command::Explain: return run_explain();
#endif
      case Command::Analyze: {
        const Analysis analysis = analyze(input(), control_);
        return reported(analysis, analysis.unknown);
      }
      case Command::Parse:
      case Command::Translate: break;
    }
    const TranslationResult result = translate(input(), arguments_.form, control_);
    return reported(result, result.reason);
  }

 private:
  template <class Result>
  ExitStatus concluded(const Result& result) {
    reported(result, {});
    if (result.status == decltype(result.status)::Unknown) return Undecided;
    return is_yes(result.status) ? Yes : No;
  }

  ExitStatus reported(const views::Result& report, const std::string& why_unknown) {
    const std::scoped_lock lock(printer_.in_use);
    console_.write(printer_.view->result(report));
    printer_.has_concluded = true;
    return why_unknown.empty() ? Yes : Undecided;
  }

  void show(const Model& model, std::size_t number) {
    const std::scoped_lock lock(printer_.in_use);
    console_.write_soon(printer_.view->model(model, number));
  }

  Source source(const std::string& path) {
    if (path != "-") return read_file(path, arguments_.input.limits);
    if (std::exchange(standard_input_is_read_, true)) misuse("standard input can be read only once");
    return read_standard_input(arguments_.input.limits, control_);
  }

  Input input() {
    Input made = arguments_.input;
    for (const std::string& path : arguments_.files) made.sources.push_back(source(path));
    if (made.sources.empty()) made.sources.push_back(source("-"));
    return made;
  }

  [[nodiscard]] SolveOptions solve_options() const {
    SolveOptions options = arguments_.solve;
    if (!arguments_.timeline_svg.empty()) options.timeline = true;
    if (!options.timeline && (arguments_.format != Format::Text || arguments_.verbosity == 0 ||
                              options.enum_mode != EnumMode::Models))
      options.timeline = false;
    if (arguments_.trace)
      options.on_trace = [this](const std::string& line) {
        arguments_.format == Format::Json ? console_.report(line + "\n") : console_.write_soon(line + "\n");
      };
    return options;
  }

  /// Keeps what the options choose, and notes which of their names a timeline has had.
  void select_in(std::optional<Timeline>& timeline) {
    if (!timeline) return;
    had_timeline_ = true;
    for (const std::string& name : arguments_.fluents.value_or(std::vector<std::string>()))
      for (const Timepoint& point :
           matched_.contains(name) ? Timeline().timepoints : selected(*timeline, {{name}}, {}).timepoints)
        if (!point.holding.empty() || !point.released.empty()) matched_.insert(name);
    for (const std::string& name : arguments_.events.value_or(std::vector<std::string>()))
      for (const Timepoint& point :
           matched_.contains(name) ? Timeline().timepoints : selected(*timeline, {}, {{name}}).timepoints)
        if (!point.events.empty()) matched_.insert(name);
    timeline = selected(std::move(*timeline), arguments_.fluents, arguments_.events);
  }

  void warn_of_idle_selection() const {
    const auto warn = [&](const std::string& message) {
      if (control_.on_warning) control_.on_warning({Severity::Warning, {}, message, "ignored"});
    };
    for (const char* option : {"fluents", "events", "no-fold"})
      if (!had_timeline_ && arguments_.has(option) && arguments_.quiet < 2)
        warn("--" + std::string(option) + " has no effect, as no timeline is shown");
    for (const auto* names : {&arguments_.fluents, &arguments_.events})
      for (const std::string& name : names->value_or(std::vector<std::string>()))
        if (had_timeline_ && !matched_.contains(name)) warn("no timeline has " + name);
  }

  ExitStatus run_explain() {
    Explanation result = explain(input(), arguments_.explain, control_);
    select_in(result.timeline);
    select_in(result.other_timeline);
    warn_of_idle_selection();
    return concluded(result);
  }

  void draw(const std::optional<Timeline>& timeline) const {
    if (arguments_.timeline_svg.empty()) return;
    if (timeline)
      write_file(arguments_.timeline_svg, to_svg(*timeline, {!arguments_.no_fold}));
    else
      console_.report("smcirc: note: there is no model to draw, so " + arguments_.timeline_svg +
                      " was not written\n");
  }

  ExitStatus run_solve() {
    std::size_t count = 0;
    std::size_t call = 0;
    std::optional<Model> last;
    std::optional<Timeline> picture;
    bool picture_is_final = false;
    ModelCallback on_model = [&](const Model& found) {
      std::optional<Model> narrowed;
      had_timeline_ = had_timeline_ || found.timeline;
      if (found.timeline && (arguments_.fluents || arguments_.events))
        select_in(narrowed.emplace(found).timeline);
      const Model& model = narrowed ? *narrowed : found;
      if (last && call != model.call) show(*last, count);
      last.reset();
      count = std::exchange(call, model.call) == model.call ? count + 1 : 1;
      if (arguments_.quiet == 0 || (arguments_.quiet == 1 && model.optimal))
        show(model, count);
      else if (arguments_.quiet == 1)
        last = model;
      if (arguments_.timeline_svg.empty() || picture_is_final) return true;
      picture = model.timeline;
      picture_is_final = model.costs.empty() || model.optimal;
      return true;
    };
    if (arguments_.quiet == 2 && arguments_.timeline_svg.empty()) on_model = nullptr;
    const SolveResult result = solve(input(), solve_options(), on_model, control_);
    if (last) show(*last, count);
    warn_of_idle_selection();
    const ExitStatus status = concluded(result);
    if (arguments_.format != Format::Json &&
        (arguments_.format != Format::Text || arguments_.verbosity == 0) && !result.reason.empty())
      console_.report("smcirc: note: " + result.reason + "\n");  // clingo's layouts have no place for it.
    draw(picture);
    return status;
  }

  ExitStatus run_query() {
    QueryResult result = query(input(), arguments_.goal, solve_options(), control_);
    if (result.countermodel) select_in(result.countermodel->timeline);
    warn_of_idle_selection();
    const ExitStatus status = concluded(result);
    draw(result.countermodel ? result.countermodel->timeline : std::nullopt);
    return status;
  }

  ExitStatus run_compare() {
    const Comparison table = compare_with(input(), arguments_.compare, control_);
    if (!arguments_.svg.empty() && table.reason.empty()) write_file(arguments_.svg, to_svg(table));
    return reported(table, table.reason);
  }

  Input side(std::size_t index) {
    auto [is_formula, text] = arguments_.sides.at(index);
    Input made = arguments_.input;
    if (is_formula && lacks_full_stop(text)) text += text.find('%') == std::string::npos ? "." : "\n.";
    made.sources.push_back(is_formula ? Source{index == 0 ? "<left>" : "<right>", text} : source(text));
    return made;
  }

  ExitStatus run_equiv() {
    EquivalenceOptions options = arguments_.equivalence;
    if (!arguments_.guide.empty()) options.guide = source(arguments_.guide);
    if (!arguments_.outline.empty()) options.outline = source(arguments_.outline);
    Input left = side(0);
    Input right = side(1);
    for (const std::string& path : arguments_.instances)
      left.sources.push_back(right.sources.emplace_back(source(path)));
    const EquivalenceResult result = check_equivalence(left, right, options, control_);
    const ExitStatus status = concluded(result);
    if (options.write_obligations) make_folder(arguments_.obligations);
    for (const Obligation& obligation :
         options.write_obligations ? result.obligations : std::vector<Obligation>())
      write_file(arguments_.obligations + "/" + obligation.name + ".smt2", obligation.smtlib);
    return status;
  }

  ExitStatus run_verify() {
    if (arguments_.list_claims) return reported(bundled_claims(), {});
    std::optional<Source> claim = bundled_claim(arguments_.claim);
    try {
      if (!claim) claim = source(arguments_.claim);
    } catch (const InputError&) {
      if (arguments_.claim.find_first_of("./") != std::string::npos) throw;
      misuse("there is no claim or file called " + arguments_.claim +
             "; 'smcirc verify --list' shows the claims");
    }
    const bool decides = arguments_.is_bounded() || (!arguments_.searches() && arguments_.files.empty() &&
                                                     summary_of_claim(*claim, arguments_.verify).schematic);
    if (decides) return concluded(verify_within_bounds(*claim, arguments_.verify, control_));
    return concluded(arguments_.searches() ? verify_by_search(*claim, arguments_.verify, control_)
                                           : verify_example(*claim, input(), arguments_.verify, control_));
  }

  const Arguments& arguments_;
  const Control& control_;
  Console& console_;
  Printer& printer_;
  bool standard_input_is_read_ = false;
  bool had_timeline_ = false;
  std::set<std::string> matched_;
};

}  // namespace

ExitStatus run_command(const Arguments& arguments, const Control& control, Console& console,
                       Printer& printer) {
  return Commands(arguments, control, console, printer).run();
}

}  // namespace smcirc::cli
