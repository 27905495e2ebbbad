// The prover as its callers see it, and the library as a guest of a process that forks.
#include "engine/prover/prover.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <future>
#include <thread>

#include "engine/prover/attempts.hpp"
#include "language/logic/first_order.hpp"
#include "support/support.hpp"
#include "tasks/input/read.hpp"

namespace smcirc::test {
namespace {

ProofProgress attempted(const std::string& premise, const std::string& conclusion,
                        const Control& control = deadline()) {
  Run run(control, {});
  const auto sentence = [&](const std::string& text) {
    return sentence_over_all_terms(
        read_theory(input_of(text + ".", Semantics::Classical), run, {}).blocks[0].statements[0].formula);
  };
  return Prover({}).prove({sentence(premise)}, sentence(conclusion), attempts_per_round, run);
}

constexpr const char* cubes = "![X,Y,Z]:(q(X,Y,Z) & X > 0 & Y > 0 & Z > 0 -> X*X*X + Y*Y*Y != Z*Z*Z)";

bool has_child() { return waitpid(-1, nullptr, WNOHANG) >= 0; }

}  // namespace

TEST_CASE("The prover proves, or gives a countermodel, and leaves no process behind") {
  CHECK(attempted("![X]:(p(X) -> q(X+1))", "![X]:(p(X-1) -> q(X))").outcome == ProofOutcome::Proved);
  const ProofProgress refuted = attempted("![X]:(p(X) <-> X = -7)", "![X]:(p(X) -> X > 0)");
  CHECK(refuted.outcome == ProofOutcome::Countermodel);
  CHECK(std::ranges::count(integers_in(refuted.countermodel), -7) > 0);
  CHECK(!has_child());
}

TEST_CASE("A model of an abstraction is no countermodel") {
  const ProofProgress found = attempted("p(1)", "![X]:(p(X) & X > 0 -> X**X > 0)");
  CHECK(found.outcome != ProofOutcome::Countermodel);
  CHECK(!found.countermodel.empty());
}

TEST_CASE("An attempt ends at its budget, and at the caller's deadline") {
  const WorkClock::time_point start = WorkClock::now();
  CHECK(attempted("p(1)", cubes).outcome == ProofOutcome::Unknown);
  CHECK(WorkClock::now() - start >= first_budget / 2);  // The prover's work is the caller's.
  Control late;
  late.deadline = std::chrono::steady_clock::now() + first_budget;
  CHECK_THROWS_AS(attempted("p(1)", cubes, late), Undecided);
  CHECK(!has_child());
}

TEST_CASE("Waiting is no work, and a helping thread's work is") {
  const Control control;
  const Run run = Run(control, {}).until(WorkClock::now() + first_budget);
  std::this_thread::sleep_for(2 * first_budget);
  CHECK(!run.must_stop());
  std::thread([&, ledger = WorkLedger::of_this_thread()] {
    const WorkLedger::Helper helper(ledger);
    for (const auto end = WorkClock::now() + first_budget; WorkClock::now() < end;) continue;
  }).join();
  CHECK(run.must_stop());
}

TEST_CASE("A child that is forked while Z3 works can use Z3, and the parent's search goes on") {
  const std::string pigeons =
      "1 {in(P,1..14)} 1 :- P = 1..15. :- in(P,H), in(Q,H), P < Q, not free. {free}. :- free.";
  Control control;
  control.backend = Backend::Z3;
  REQUIRE(solve(input_of("a | b."), {.engine = Engine::Plain}, {}, control).models ==
          1);  // This thread has a context.
  auto search = std::async(std::launch::async,
                           [&] { return solve(input_of(pigeons), {.engine = Engine::Plain}, {}, control); });
  for (int i = 0; i < 5; ++i) {
    std::this_thread::sleep_for(first_budget);
    const pid_t child = fork();
    if (child == 0) {
      alarm(60);
      Control brief;  // Only a watchdog of the child's own can end this.
      brief.backend = Backend::Z3;
      brief.deadline = std::chrono::steady_clock::now() + 3 * first_budget;
      const bool stops =
          solve(input_of(pigeons), {.engine = Engine::Plain}, {}, brief).status == SolveStatus::Unknown;
      _exit(stops &&
                    solve(input_of("a | b."), {.models = 0, .engine = Engine::Plain}, {}, control).models == 2
                ? 0
                : 1);
    }
    int status = -1;
    waitpid(child, &status, 0);
    CHECK(status == 0);
  }
  control.cancelled = true;
  CHECK(search.get().reason == "interrupted");
}

}  // namespace smcirc::test
