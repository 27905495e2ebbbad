#include "z3/first_order.hpp"

#include <charconv>
#include <sstream>

#include "z3/context.hpp"
#include "z3/isolated.hpp"

namespace smcirc {
namespace {

/// Z3 prints a negative number as `(- 3)`, and numbers within names after a `!`.
std::vector<std::int64_t> integers_in(std::string_view text) {
  std::vector<std::int64_t> found;
  for (std::size_t at = 1; at < text.size(); ++at) {
    std::int64_t value = 0;
    if (text[at - 1] != ' ' ||
        std::from_chars(text.data() + at, text.data() + text.size(), value).ec != std::errc())
      continue;
    found.push_back(at >= 3 && text.substr(at - 3, 3) == "(- " ? -value : value);
  }
  return found;
}

/// `unsat`, `unknown`, `sat` and a model, `memory`, or `error` and a message.
std::string answer_of(Z3Context& context, const std::string& premises,
                      const std::vector<std::string>& cases) {
  std::string answer = "unsat";
  try {
    context.guarded([&] {
      for (const std::string& formula : cases) {
        z3::solver solver(context.z3());
        solver.set(context.settings());
        // Parsed apart from the solver, so that the declarations of one question do not meet those of the
        // next.
        solver.add(context.z3().parse_string((premises + "(assert " + formula + ")").c_str()));
        const z3::check_result verdict = solver.check();
        if (verdict == z3::unsat) continue;
        std::ostringstream text;
        if (verdict == z3::sat) text << "sat " << solver.get_model();
        answer = verdict == z3::sat ? text.str() : "unknown";
        return;
      }
    });
  } catch (const std::bad_alloc&) {
    return "memory";
  } catch (const std::runtime_error& error) {
    return std::string("error") + error.what();
  }
  return answer;
}

}  // namespace

FirstOrderAnswer check_first_order(const std::string& premises, const std::vector<std::string>& cases,
                                   Run::Clock::time_point deadline, Run& run) {
  if (cases.empty()) return {Satisfiability::Unsatisfiable, {}};
  const std::shared_ptr<Z3Context> context = Z3Context::shared(0);  // Made once, and not in each copy.
  const std::string answer = run_isolated([&] { return answer_of(*context, premises, cases); },
                                          [&] { return run.must_stop() || Run::Clock::now() > deadline; })
                                 .value_or("unknown");
  if (answer == "unsat") return {Satisfiability::Unsatisfiable, {}};
  if (answer.starts_with("sat")) return {Satisfiability::Satisfiable, integers_in(answer)};
  if (answer == "memory") throw std::bad_alloc();
  if (answer.starts_with("error")) throw std::runtime_error(answer.substr(std::string_view("error").size()));
  run.check();
  return {};
}

}  // namespace smcirc
