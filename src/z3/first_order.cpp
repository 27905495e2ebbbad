#include "z3/first_order.hpp"

#include <charconv>

#include "z3/context.hpp"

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

}  // namespace

FirstOrderAnswer check_first_order(const std::string& smtlib, std::chrono::milliseconds patience, Run& run) {
  const std::shared_ptr<Z3Context> context = Z3Context::shared(0);
  Z3_context z3 = context->get();
  // Parsed apart from the solver, so that the declarations of one question do not meet those of the next.
  Z3_ast_vector parsed =
      Z3_parse_smtlib2_string(z3, smtlib.c_str(), 0, nullptr, nullptr, 0, nullptr, nullptr);
  context->check_error();
  Z3_ast_vector_inc_ref(z3, parsed);
  Z3_solver solver = Z3_mk_solver(z3);
  Z3_solver_inc_ref(z3, solver);
  context->configure(solver, [](const Z3Context::Settings&) {});
  for (unsigned i = 0; i < Z3_ast_vector_size(z3, parsed); ++i)
    Z3_solver_assert(z3, solver, Z3_ast_vector_get(z3, parsed, i));
  const Run::Clock::time_point deadline = Run::Clock::now() + patience;
  const Z3_lbool answer =
      context->check(solver, {}, [&] { return run.must_stop() || Run::Clock::now() > deadline; });
  FirstOrderAnswer result;
  if (answer != Z3_L_UNDEF)
    result.verdict = answer == Z3_L_TRUE ? Satisfiability::Satisfiable : Satisfiability::Unsatisfiable;
  if (Z3_model model = answer == Z3_L_TRUE ? Z3_solver_get_model(z3, solver) : nullptr) {
    Z3_model_inc_ref(z3, model);
    result.integers = integers_in(Z3_model_to_string(z3, model));
    Z3_model_dec_ref(z3, model);
  }
  Z3_solver_dec_ref(z3, solver);
  Z3_ast_vector_dec_ref(z3, parsed);
  if (answer == Z3_L_UNDEF) run.check();
  return result;
}

}  // namespace smcirc
