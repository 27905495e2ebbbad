// Each SAT solver behind the loop, and the move from one to the other.

#include "engine/search/thresholds.hpp"
#include "support/property.hpp"
#include "support/second_order.hpp"

namespace smcirc::test {
namespace {

/// While this lives, the smallest search moves to CaDiCaL at one of the three occasions, or at none for 3.
/// Optimization has the shortest turns, and acyclic support comes at once.
class LowThresholds {
 public:
  explicit LowThresholds(std::uint32_t occasion) {
    thresholds().first_turn_conflicts = 1;
    thresholds().first_turn_cores = occasion;
    thresholds().refuted_before_acyclicity = 1;
    if (occasion == 0) thresholds().z3_conflicts = 1;
    if (occasion == 1) thresholds().z3_checks = 1;
    if (occasion == 2) thresholds().z3_literals = 0;
  }
  ~LowThresholds() { thresholds() = {}; }
  LowThresholds(const LowThresholds&) = delete;
  LowThresholds& operator=(const LowThresholds&) = delete;
};

/// Loops, a weighted sum, and costs of both signs at two priorities.
Theory looping_problem(Generator& random) {
  const auto atom = [&](const char* name) { return name + std::to_string(random.below(5)); };
  Theory theory{{"{c0; c1; c2; c3; c4}", {}, true}};
  for (int i = 0; i < 12; ++i) {
    Statement& rule =
        theory.emplace_back(Statement{random.below(6) == 0 ? "{" + atom("a") + "}" : atom("a"), {}, false});
    if (i > 1) rule.body.push_back(atom("a"));
    if (random.below(4) == 0)
      rule.body.push_back(random.pick({atom("a"), "not " + atom("a"), "2 {a0; a1; c0}"}));
    if (i < 2 || random.below(2) == 0) rule.body.push_back(atom("c"));
  }
  theory.push_back({":- not " + atom("a"), {}, false});
  if (random.below(4) == 0) return theory;
  Strings sum;
  Strings costs;
  for (int i = 0; i < 10; ++i) {
    const std::string own = (i < 5 ? "c" : "a") + std::to_string(i % 5);
    sum.push_back(std::to_string(1 + random.below(9)) + "," + own + " : " + own);
    costs.push_back(std::to_string(random.below(15) - 11) + random.pick({"@0,", "@0,", "@0,", "@1,"}) + own +
                    " : " + own);
  }
  theory.push_back(
      {":- #sum {" + joined(sum, "; ") + "} > " + std::to_string(15 + random.below(15)), {}, false});
  theory.push_back({"#minimize {" + joined(costs, "; ") + "}", {}, false});
  return theory;
}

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
            const LowThresholds early(seed % 4);
            const Backend backend = seed % 4 == 3 && has_cadical() ? Backend::Cadical : Backend::Auto;
            const Models found = models_with(input, backend, seed % 5 == 0 ? 2 : 1, statistics);
            return Outcome{same_models(found, expected, "the other back end").failure,
                           statistics.cadical_calls > 0 ? "CaDiCaL" : "Z3 alone"};
          });
}

TEST_CASE("Acyclic support, cores and relaxations keep the models and the optima", "[property]") {
  for_all(1000, {"models"}, looping_problem, [](const Theory& theory, std::uint32_t seed) {
    const Input input = input_of(to_text(theory));
    const Models expected = models(input, Engine::Reference);
    const Outcome usual = same_models(models(input), expected, "the usual thresholds");
    const LowThresholds low(seed % 4);
    return usual.failure.empty() ? same_models(models(input), expected, "low thresholds") : usual;
  });
}

}  // namespace smcirc::test
