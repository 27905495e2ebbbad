#include "engine/z3/first_order.hpp"

#include <charconv>
#include <sstream>

#include "engine/z3/context.hpp"
#include "engine/z3/isolated.hpp"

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

/// These settings are global, so only a copy of the process may make them.
void choose(Tactics tactics, unsigned seed) {
  z3::set_param("smt.random_seed", static_cast<int>(seed));
  if (tactics == Tactics::Shallow || tactics == Tactics::ManyPatterns || tactics == Tactics::Unconfigured)
    for (const char* threshold : {"smt.qi.eager_threshold", "smt.qi.lazy_threshold"})
      z3::set_param(threshold, static_cast<int>(3 + seed % 3));
  if (tactics == Tactics::ManyPatterns) {
    z3::set_param("pi.max_multi_patterns", 5);
    z3::set_param("smt.qi.max_multi_patterns", 100);
  }
  if (tactics == Tactics::Unconfigured || tactics == Tactics::ModelsOnly)
    z3::set_param("smt.auto_config", false);
  if (tactics == Tactics::ModelsOnly) z3::set_param("smt.ematching", false);
}

/// `unsat`, `unknown`, `sat` and a model, `memory`, or `error` and a message.
std::string answer_of(Z3Context& context, const std::string& question, Tactics tactics, unsigned seed) {
  std::string answer;
  try {
    context.guarded([&] {
      choose(tactics, seed);
      z3::solver solver(context.z3());
      solver.set(context.settings());
      solver.add(context.z3().parse_string(question.c_str()));
      const z3::check_result verdict = solver.check();
      std::ostringstream text;
      text << verdict;
      if (verdict == z3::sat) text << " " << solver.get_model();
      answer = text.str();
    });
  } catch (const std::bad_alloc&) {
    return "memory";
  } catch (const std::runtime_error& error) {
    return std::string("error") + error.what();
  }
  return answer;
}

}  // namespace

FirstOrderAnswer check_first_order(const std::string& question, Tactics tactics, unsigned seed,
                                   Run::Clock::time_point deadline, Run& run) {
  const std::shared_ptr<Z3Context> context = Z3Context::shared(0);  // Made once, and not in each copy.
  const std::string answer = run_isolated([&] { return answer_of(*context, question, tactics, seed); },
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
