#include "load/load.hpp"
#include "translate/theory_syntax.hpp"
#include "translate/theory_text.hpp"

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
