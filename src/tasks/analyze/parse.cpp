#include "language/transform/theory_syntax.hpp"
#include "language/transform/theory_text.hpp"
#include "tasks/input/load.hpp"

namespace smcirc {

std::optional<TheorySyntax> parse(const Input& input, const Control& control) {
  Run run(control, input.limits);
  try {
    Theory theory = extensible_theory(input, run);
    use_plain_names(theory);
    return theory_syntax(theory);
  } catch (const Undecided&) {
    return std::nullopt;
  }
}

}  // namespace smcirc
