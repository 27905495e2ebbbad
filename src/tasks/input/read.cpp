#include "tasks/input/read.hpp"

#include <algorithm>

#include "language/read/dec/dec.hpp"
#include "language/read/native/elaborate/assemble.hpp"
#include "language/read/native/elaborate/passes.hpp"
#include "language/read/native/file_parser.hpp"
#include "tasks/event_calculus/timepoints.hpp"

namespace smcirc {
namespace {

bool is_dec_input(const std::vector<FilePointer>& files, const Input& input) {
  if (input.dialect != Dialect::Guess) return input.dialect == Dialect::Dec;
  return std::ranges::any_of(files, [](const FilePointer& file) { return looks_like_dec(*file); });
}

void apply_show_option(Theory& theory, const std::string& text, Run& run) {
  PredicateNames names;
  parse_option("--show", text, false, theory.files, run,
               [&](TermParser& parser) { names = parser.predicate_names(); });
  const Predicates known = nameable_predicates(theory);
  theory.display = {false, resolve(names, known, false), {}, {}};
  for (const Predicate& shown : theory.display.shown)
    if (!known.contains(shown))
      run.warn("undefined-predicate", {},
               spelled("--show names ") + to_string(shown) + ", which the theory does not have");
}

}  // namespace

Theory read_theory(const Input& input, Run& run, const ReadOptions& options) {
  const Run::Activity activity(run, [] { return "reading"; });
  run.check();
  std::vector<FilePointer> files;
  for (const Source& source : input.sources) files.push_back(decode(source, input.encoding, run));
  Theory theory = is_dec_input(files, input)
                      ? read_dec(files, input, options, run)
                      : assemble(parse_files(files, input, options, run), input, options, run);
  mark_successor_auxiliary(theory);
  if (input.show) apply_show_option(theory, *input.show, run);
  return theory;
}

}  // namespace smcirc
