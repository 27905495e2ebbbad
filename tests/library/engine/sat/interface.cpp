// The interface of a SAT solver, which the public headers do not show.

#include <memory>

#include "engine/cadical/sat.hpp"
#include "engine/sat/shortcuts.hpp"
#include "engine/z3/sat.hpp"
#include "support/support.hpp"

namespace smcirc::test {

TEST_CASE("A SAT solver gives models and cores, and keeps to a budget") {
  for (const unsigned setting : {0U, 1U, 2U, 3U}) {
    const unsigned members = 1 + setting % 2;
    const bool cadical = setting >= 2 && has_cadical();
    std::size_t races = 0;
    const std::unique_ptr<SatSolver> solver = portfolio(members, cadical ? cadical_solver : z3_solver, races);
    const Budget unlimited{[] { return false; }, std::nullopt};
    const Literal a(1, true);
    const Literal b(2, true);
    const Literal c(3, true);
    solver->add(Literals{!a, b});
    if (cadical) {  // It takes no sums.
      solver->add(Literals{a, b});
      solver->add(Literals{a, c});
    } else {
      solver->add(WeightedSum{{a, b, c}, {2, 1, 1}, 2});
    }
    REQUIRE(solver->solve(Literals{!c}, unlimited) == SatAnswer::Satisfiable);
    CHECK((solver->value(1) && solver->value(2)));
    REQUIRE(solver->solve(Literals{Literal(4, true), !b}, unlimited) == SatAnswer::Unsatisfiable);
    CHECK(solver->core() == Literals{!b});

    constexpr SatVariable holes = 7;  // For one pigeon more.
    const auto sits = [](SatVariable pigeon, SatVariable hole) {
      return Literal(10 + pigeon * holes + hole, true);
    };
    for (SatVariable pigeon = 0; pigeon <= holes; ++pigeon) {
      Literals somewhere;
      for (SatVariable hole = 0; hole < holes; ++hole) {
        somewhere.push_back(sits(pigeon, hole));
        for (SatVariable other = 0; other < pigeon; ++other)
          solver->add(Literals{!sits(pigeon, hole), !sits(other, hole)});
      }
      solver->add(somewhere);
    }
    CHECK(solver->solve({}, {unlimited.must_stop, 10}) == SatAnswer::Stopped);
    CHECK(solver->solve({}, unlimited) == SatAnswer::Unsatisfiable);
  }
}

}  // namespace smcirc::test
