// Each SAT solver behind the loop, and the move from one to the other.

#include "search/thresholds.hpp"
#include "support/property.hpp"
#include "support/second_order.hpp"

namespace smcirc::test {
namespace {

/// While this lives, the smallest search moves to CaDiCaL at one of the three occasions.
class EarlyMove {
 public:
  explicit EarlyMove(std::uint32_t occasion) {
    if (occasion == 0) thresholds().z3_conflicts = 1;
    if (occasion == 1) thresholds().z3_checks = 1;
    if (occasion == 2) thresholds().z3_literals = 0;
  }
  ~EarlyMove() { thresholds() = {}; }
  EarlyMove(const EarlyMove&) = delete;
  EarlyMove& operator=(const EarlyMove&) = delete;
};

Models models_with(const Input& input, Backend backend, unsigned threads, Statistics& statistics) {
  Control control;
  control.deadline = deadline().deadline;
  control.backend = backend;
  SolveOptions options;
  options.models = 0;
  options.opt_mode = OptMode::OptN;
  options.threads = threads;
  Models found;
  const auto keep = [&](const Model& model) {
    found.insert(joined(model.atoms, " "));
    return true;
  };
  statistics = solve(input, options, keep, control).statistics;
  return found;
}

}  // namespace

TEST_CASE("The back ends agree", "[property]") {
  const auto generate = [](Generator& g) {
    return g.below(3) == 0 ? second_order_sentences(g) : g.search_problem(12 + g.below(6));
  };
  for_all(300, {has_cadical() ? "CaDiCaL" : "Z3 alone"}, generate,
          [](const Theory& theory, std::uint32_t seed) {
            const Input input = input_of(to_text(theory));
            Statistics statistics;
            const Models expected = models_with(input, Backend::Z3, 1, statistics);
            if (statistics.cadical_calls > 0) return Outcome{"--backend z3 used CaDiCaL", ""};
            const EarlyMove early(seed % 4);
            const Backend backend = seed % 4 == 3 && has_cadical() ? Backend::Cadical : Backend::Auto;
            const Models found = models_with(input, backend, seed % 5 == 0 ? 2 : 1, statistics);
            return Outcome{same_models(found, expected, "the other back end").failure,
                           statistics.cadical_calls > 0 ? "CaDiCaL" : "Z3 alone"};
          });
}

}  // namespace smcirc::test
