#include "idle_options.hpp"

#include <algorithm>
#include <initializer_list>

namespace smcirc::cli {
namespace {

class IdleOptions {
 public:
  explicit IdleOptions(const Arguments& arguments) : a_(arguments) {}

  std::vector<std::string> find() {
    switch (a_.command) {
      case Command::Solve: of_listing(); [[fallthrough]];
      case Command::Query: of_search(); break;
      case Command::Compare: of_compare(); break;
      case Command::Verify: of_verify(); break;
      case Command::Analyze: of_analyze(); break;
      case Command::Translate: of_translate(); break;
      case Command::Equiv: of_equiv(); break;
      case Command::Explain: break;
    }

    return found_;
  }

 private:
  void idle(bool condition, std::initializer_list<const char*> options, const std::string& when) {
    for (const char* option : options)
      if (condition && a_.given.contains(option) && told_.insert(option).second)
        found_.push_back(option + (" has no effect " + when));
  }

  void of_listing() {
    const bool consequences = a_.solve.enum_mode != EnumMode::Models;
    idle(consequences, {"--project", "--timeline"}, "on brave and cautious consequences");
    const bool optimizes = a_.solve.opt_mode == OptMode::Opt || a_.solve.opt_mode == OptMode::OptN;
    idle(consequences && optimizes && a_.solve.cost_bound.empty(), {"--opt-mode"},
         "on brave and cautious consequences");
    idle(consequences && a_.solve.models > 0, {"--models"}, "on brave and cautious consequences");
    idle(a_.overridden_outf, {"--outf"}, "beside --format");
    idle(a_.format != Format::Text && a_.format != Format::Clingo, {"--verbose"}, "on this output format");
    idle(a_.format == Format::Nothing, {"--quiet", "--stats", "--timeline"}, "when nothing is printed");
  }

  void of_search() {
    idle(a_.solve.engine == Engine::Reference, {"--threads", "--backend"}, "on the reference engine");
    idle(a_.quiet == 2 && a_.timeline_svg.empty(), {"--timeline", "--fluents", "--events", "--no-fold"},
         "when no model is printed");
    idle(a_.quiet == 2 && a_.timeline_svg.empty() && !a_.solve.project, {"--show"},
         "when no model is printed");
    idle(a_.command == Command::Query && a_.quiet == 1, {"--quiet"},
         "on a query, which prints at most one model");
  }

  void of_compare() {
    const auto has = [&](auto test) { return a_.among.empty() || std::ranges::any_of(a_.among, test); };
    idle(a_.solve.engine == Engine::Reference, {"--backend"}, "on the reference engine");
    idle(true, {"--semantics"}, "on compare; --among chooses the columns");
    idle(!has([](Semantics s) { return s == Semantics::Circ; }) || (a_.among.empty() && !a_.policies.empty()),
         {"--minimize", "--vary"}, "without circ among the columns");
    idle(!has([&](Semantics s) {
      return s != Semantics::Classical && (s != Semantics::Circ || !a_.input.minimize);
    }),
         {"--intensional"}, "on these columns");
  }

  // The library tells of --show, which acts in some modes.
  void of_equiv() {
    idle(a_.equivalence.fresh && !a_.equivalence.write_obligations, {"--outline"},
         "on the bounded question of --fresh");
    idle(a_.equivalence.proof_only, {"--threads", "--backend"}, "on a proof");
  }

  void of_verify() {
    for (const std::string& option : a_.given)
      idle(a_.list_claims && option != "--list" && option != "--format" && option != "--warn",
           {option.c_str()}, "on the list of claims");
    idle(true, {"--show"}, "on verify, which compares whole models");
    idle(a_.search, {"--const", "--dialect", "--minus", "--include-dir", "--max-include-depth"},
         "on the theories that a search makes");
    idle(!a_.search && !a_.files.empty(), {"--threads"}, "on a file");
    idle(a_.search, {"--backend"}, "on a search, which uses brute force");
    idle(a_.bounded,
         {"--drop-hypotheses", "--semantics", "--intensional", "--minimize", "--vary", "--universe",
          "--const", "--dialect", "--minus", "--include-dir"},
         "on a claim with a formula");
  }

  void of_analyze() {
    idle(true, {"--show", "--universe", "--max-term-depth"}, "on analyze, which looks only at the syntax");
    idle(a_.input.semantics != Semantics::Classical && !a_.input.minimize && !a_.input.vary, {"--semantics"},
         "on analyze, which looks only at the syntax");
    idle(a_.format == Format::Json, {"--graph"}, "on JSON, which always has the graph");
  }

  void of_translate() {
    const bool sentence = a_.form == "second-order" || a_.form.starts_with("latex");
    idle(sentence || a_.form == "qdimacs" || a_.form == "smtlib", {"--show"}, "on the form " + a_.form);
    idle(sentence, {"--universe"}, "on the form " + a_.form);
  }

  const Arguments& a_;
  std::set<std::string> told_;
  std::vector<std::string> found_;
};

}  // namespace

std::vector<std::string> idle_options(const Arguments& arguments) { return IdleOptions(arguments).find(); }

}  // namespace smcirc::cli
