#include "z3/context.hpp"

#include <new>

namespace smcirc {
namespace {

Z3_context new_context() {
  static std::mutex mutex;  // Z3 sets up its global state with the first context.
  const std::scoped_lock lock(mutex);
  Z3_global_param_set("model.compact", "false");
  Z3_config config = Z3_mk_config();
  Z3_context context = Z3_mk_context_rc(config);
  Z3_del_config(config);
  if (context == nullptr) throw std::bad_alloc();
  Z3_set_error_handler(context, nullptr);
  return context;
}

}  // namespace

std::shared_ptr<Z3Context> Z3Context::shared(std::size_t number) {
  thread_local std::vector<std::shared_ptr<Z3Context>> contexts;
  if (contexts.size() <= number) contexts.resize(number + 1);
  if (!contexts[number]) contexts[number] = std::make_shared<Z3Context>();
  return contexts[number];
}

Z3Context::Z3Context() : context_(new_context()), watchdog_([this] { watch(); }) {}

Z3Context::~Z3Context() {
  {
    const std::scoped_lock lock(mutex_);
    closing_ = true;
  }
  wake_.notify_one();
  watchdog_.join();
  for (Z3_ast term : terms_)
    if (term != nullptr) Z3_dec_ref(context_, term);
  Z3_del_context(context_);
}

void Z3Context::watch() {
  std::unique_lock lock(mutex_);
  while (!closing_) {
    wake_.wait_for(lock, std::chrono::milliseconds(10));
    if (running_ != nullptr && (*must_stop_)()) Z3_solver_interrupt(context_, running_);
    watchdog_sleeps_ = true;
    wake_.wait(lock, [&] { return closing_ || running_ != nullptr; });
    watchdog_sleeps_ = false;
  }
}

Z3_ast Z3Context::term(Literal literal) {
  if (terms_.size() <= (literal.code() | 1U)) {
    terms_.resize((literal.code() | 1U) + 1, nullptr);
    declarations_.resize(literal.variable() + 1, nullptr);
  }
  if (terms_[literal.code()] != nullptr) return terms_[literal.code()];
  Z3_ast made = literal.positive()
                    ? Z3_mk_const(context_, Z3_mk_int_symbol(context_, static_cast<int>(literal.variable())),
                                  Z3_mk_bool_sort(context_))
                    : Z3_mk_not(context_, term(!literal));
  check_error();
  Z3_inc_ref(context_, made);
  if (literal.positive())
    declarations_[literal.variable()] = Z3_get_app_decl(context_, Z3_to_app(context_, made));
  return terms_[literal.code()] = made;
}

void Z3Context::check_error() const {
  const Z3_error_code code = Z3_get_error_code(context_);
  if (code == Z3_MEMOUT_FAIL) throw std::bad_alloc();
  if (code != Z3_OK) throw std::runtime_error(std::string("Z3 failed: ") + Z3_get_error_msg(context_, code));
}

void Z3Context::configure(Z3_solver solver, FunctionRef<void(const Settings&)> fill) const {
  Z3_params params = Z3_mk_params(context_);
  Z3_params_inc_ref(context_, params);
  Z3_params_set_bool(context_, params, Z3_mk_string_symbol(context_, "ctrl_c"), false);
  fill({context_, params});
  Z3_solver_set_params(context_, solver, params);
  Z3_params_dec_ref(context_, params);
}

Z3_lbool Z3Context::check(Z3_solver solver, const std::vector<Z3_ast>& assumptions,
                          const std::function<bool()>& must_stop) {
  {
    const std::scoped_lock lock(mutex_);
    running_ = solver;
    must_stop_ = &must_stop;
    if (watchdog_sleeps_) wake_.notify_one();
  }
  const Z3_lbool answer = Z3_solver_check_assumptions(
      context_, solver, static_cast<unsigned>(assumptions.size()), assumptions.data());
  const std::scoped_lock lock(mutex_);
  running_ = nullptr;
  return answer;
}

}  // namespace smcirc
