#include "engine/z3/context.hpp"

#include <pthread.h>

#include <future>

#include "language/logic/per_process.hpp"
#include "language/logic/threads.hpp"

namespace smcirc {
namespace {

/// How often a running check is asked whether it must stop.
constexpr std::chrono::milliseconds watch_interval(10);
/// How long Z3 gets to heed an interrupt.
constexpr std::chrono::milliseconds grace(300);

/// Z3 sets up its global state with the first context, which a fork must not see half done.
std::mutex making;
[[maybe_unused]] const int forks_wait =
    pthread_atfork([] { making.lock(); }, [] { making.unlock(); }, [] { making.unlock(); });
/// The last process that has used Z3; negated if it found one of Z3's locks held.
std::atomic<pid_t> checked_process{0};

std::unique_ptr<z3::context> new_context() {
  const std::scoped_lock lock(making);
  constexpr std::size_t needed = std::size_t{32} << 20U;  // Twice what Z3 4.8.12 takes. It crashes without.
  ::operator delete(::operator new(needed));
  return std::make_unique<z3::context>();
}

/// Takes each of Z3's global locks: those of its memory, settings, tables of symbols and resource limits.
void take_locks() {
  constexpr int symbols_for_all_tables = 1000;
  z3::context context;
  for (int i = 0; i < symbols_for_all_tables; ++i) context.str_symbol(std::to_string(i).c_str());
  z3::solver(context, "QF_FD").check();
  context.interrupt();
}

/// A lock that another thread held at a fork stays locked in the child. That is rare, as Z3 holds them for
/// moments. Pausing the parent's checks for the fork would be worse: Z3 can lose assertions when it is
/// interrupted.
bool z3_is_usable() {
  constexpr std::chrono::seconds patience(10);
  const pid_t own = getpid();
  pid_t known = 0;
  if (checked_process.compare_exchange_strong(known, own) || std::abs(known) == own) return known >= 0;
  std::packaged_task<void()> probe(take_locks);
  const std::future<void> end = probe.get_future();
  std::thread prober = start_thread(std::move(probe));
  const bool is_usable = end.wait_for(patience) == std::future_status::ready;
  is_usable ? prober.join() : prober.detach();
  checked_process = is_usable ? own : -own;
  return is_usable;
}

bool speaks_of_memory(std::string_view reason) {
  return reason.find("memory") != std::string_view::npos || reason.find("memout") != std::string_view::npos ||
         reason.find("bad_alloc") != std::string_view::npos;
}

z3::check_result checked(z3::solver& solver, const z3::expr_vector& assumptions) {
  const z3::check_result answer = solver.check(assumptions);
  if (answer == z3::unknown && speaks_of_memory(solver.reason_unknown())) throw std::bad_alloc();
  return answer;
}

}  // namespace

std::shared_ptr<Z3Context> Z3Context::shared(std::size_t number) {
  if (!z3_is_usable())
    throw Undecided("this process was forked while Z3 held a lock, so it can use only CaDiCaL");
  thread_local PerProcess<std::vector<std::shared_ptr<Z3Context>>> own;
  std::vector<std::shared_ptr<Z3Context>>& contexts = own.get();
  if (contexts.size() <= number) contexts.resize(number + 1);
  if (!contexts[number] || contexts[number]->is_lost()) contexts[number] = std::make_shared<Z3Context>();
  return contexts[number];
}

Z3Context::Z3Context() : z3_(new_context()), watchdog_(start_thread([this] { watch(); })) {}

Z3Context::~Z3Context() {
  {
    const std::scoped_lock lock(mutex_);
    closing_ = true;
  }
  wake_.notify_one();
  watchdog_.join();
}

void Z3Context::watch() {
  std::unique_lock lock(mutex_);
  while (!closing_) {
    wake_.wait_for(lock, watch_interval);
    if (running_ != nullptr && (*must_stop_)())
      Z3_solver_interrupt(z3(), running_);  // z3++.h lacks this call.
    watchdog_sleeps_ = true;
    wake_.wait(lock, [&] { return closing_ || running_ != nullptr; });
    watchdog_sleeps_ = false;
  }
}

const z3::expr& Z3Context::term(Literal literal) {
  if (terms_.size() <= (literal.code() | 1U)) {
    terms_.resize((literal.code() | 1U) + 1, z3::expr(z3()));
    declarations_.resize(literal.variable() + 1, z3::func_decl(z3()));
  }
  z3::expr& known = terms_[literal.code()];
  if (static_cast<Z3_ast>(known) != nullptr) return known;
  if (!literal.positive()) return known = !term(!literal);
  known = z3().constant(z3().int_symbol(static_cast<int>(literal.variable())), z3().bool_sort());
  declarations_[literal.variable()] = known.decl();
  return known;
}

z3::params Z3Context::settings(z3::solver& solver) {
  z3::params made(z3());
  made.set("ctrl_c", false);
  if (!can_spare_compacting_)
    can_spare_compacting_ = solver.get_param_descrs().kind(z3().str_symbol("compact")) == Z3_PK_BOOL;
  if (*can_spare_compacting_) made.set("compact", false);
  return made;
}

void Z3Context::guarded(FunctionRef<void()> calls) {
  if (lost_) throw Undecided("Z3 did not come back from an earlier check");
  try {
    return calls();
  } catch (const z3::exception& error) {
    if (!speaks_of_memory(error.msg())) throw std::runtime_error(std::string("Z3 failed: ") + error.msg());
  } catch (const std::bad_alloc&) {  // Handled below, like Z3's own.
  }
  // Z3's tables may be half updated, so the context keeps itself alive and is never torn down.
  lost_ = true;
  self_ = shared_from_this();
  throw std::bad_alloc();
}

void Z3Context::dispose(std::shared_ptr<void> objects) {
  if (lost_) disposed_.push_back(std::move(objects));
}

z3::check_result Z3Context::check(z3::solver& solver, const z3::expr_vector& assumptions,
                                  const MustStop& must_stop) {
  const auto watch_over = [&](Z3_solver running) {
    const std::scoped_lock lock(mutex_);
    running_ = running;
    must_stop_ = &must_stop;
    if (running != nullptr && watchdog_sleeps_) wake_.notify_one();
  };
  watch_over(solver);
  try {
    const z3::check_result answer = checked(solver, assumptions);
    watch_over(nullptr);
    return answer;
  } catch (...) {
    watch_over(nullptr);
    throw;
  }
}

z3::check_result Z3Context::check_aside(z3::solver& solver, const z3::expr_vector& assumptions,
                                        const MustStop& must_stop) {
  std::packaged_task<z3::check_result()> task([&] { return checked(solver, assumptions); });
  std::future<z3::check_result> answer = task.get_future();
  std::thread worker = start_thread(
      on_behalf_of_caller([self = shared_from_this(), own = std::move(task)]() mutable { own(); }));
  Run::Clock::time_point last_chance = Run::Clock::time_point::max();
  while (answer.wait_for(watch_interval) == std::future_status::timeout) {
    if (!must_stop()) continue;
    Z3_solver_interrupt(z3(), solver);
    last_chance = std::min(last_chance, Run::Clock::now() + grace);
    if (Run::Clock::now() < last_chance) continue;
    lost_ = true;
    worker.detach();
    return z3::unknown;
  }
  worker.join();
  return answer.get();
}

}  // namespace smcirc
