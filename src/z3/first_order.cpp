#include "z3/first_order.hpp"

#include "z3/context.hpp"

namespace smcirc {

Satisfiability check_first_order(const std::string& smtlib, std::chrono::milliseconds patience, Run& run) {
  const std::shared_ptr<Z3Context> context = Z3Context::shared(0);
  Z3_context z3 = context->get();
  // Parsed apart from the solver, so that the declarations of one question do not meet those of the next.
  Z3_ast_vector parsed = Z3_parse_smtlib2_string(z3, smtlib.c_str(), 0, nullptr, nullptr, 0, nullptr, nullptr);
  context->check_error();
  Z3_ast_vector_inc_ref(z3, parsed);
  Z3_solver solver = Z3_mk_solver(z3);
  Z3_solver_inc_ref(z3, solver);
  context->set(solver, "ctrl_c", false);
  for (unsigned i = 0; i < Z3_ast_vector_size(z3, parsed); ++i) Z3_solver_assert(z3, solver, Z3_ast_vector_get(z3, parsed, i));
  const Run::Clock::time_point deadline = Run::Clock::now() + patience;
  const Z3_lbool answer = context->check(solver, {}, [&] { return run.must_stop() || Run::Clock::now() > deadline; });
  Z3_solver_dec_ref(z3, solver);
  Z3_ast_vector_dec_ref(z3, parsed);
  if (answer != Z3_L_UNDEF) return answer == Z3_L_TRUE ? Satisfiability::Satisfiable : Satisfiability::Unsatisfiable;
  run.check();
  return Satisfiability::Unknown;
}

}  // namespace smcirc
