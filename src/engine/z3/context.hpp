// Z3 contexts. Only this folder includes Z3.
#pragma once

#include <z3++.h>

#include <atomic>
#include <condition_variable>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "engine/sat/literal.hpp"
#include "language/logic/function_ref.hpp"
#include "language/logic/run.hpp"

namespace smcirc {

/// A context takes tens of milliseconds to make, so each thread keeps those it has made.
///
/// A context is lost when Z3 has run out of memory in it, or has not come back from a check. Nothing calls Z3
/// on a lost context again, and the next request gets a new one.
class Z3Context : public std::enable_shared_from_this<Z3Context>, Pinned {
 public:
  using MustStop = std::function<bool()>;

  /// Number 0 is for the calling thread's own work; the others are lent to its portfolio.
  static std::shared_ptr<Z3Context> shared(std::size_t number);

  Z3Context();
  ~Z3Context();

  [[nodiscard]] z3::context& z3() { return *z3_; }
  const z3::expr& term(Literal literal);
  /// Of a variable that `term` has been asked for.
  [[nodiscard]] const z3::func_decl& declaration(SatVariable variable) const {
    return declarations_[variable];
  }
  /// Settings that keep Z3 from taking over Ctrl-C, and from compacting each model where the solver lets it.
  z3::params settings(z3::solver& solver);

  /// Runs calls to Z3, and turns its ways of running out of memory into `std::bad_alloc`.
  void guarded(FunctionRef<void()> calls);
  /// Destroys objects of this context, now or once that is safe.
  void dispose(std::shared_ptr<void> objects);

  /// Checks on this thread, and interrupts Z3 when `must_stop`, which another thread calls, says so.
  z3::check_result check(z3::solver& solver, const z3::expr_vector& assumptions, const MustStop& must_stop);
  /// The same on a thread of its own, which is left behind if Z3 does not heed the interrupt. Both objects
  /// must end in `dispose`.
  z3::check_result check_aside(z3::solver& solver, const z3::expr_vector& assumptions,
                               const MustStop& must_stop);
  [[nodiscard]] bool is_lost() const { return lost_; }

 private:
  void watch();

  std::unique_ptr<z3::context> z3_;
  std::vector<z3::expr> terms_;  // By literal.
  std::vector<z3::func_decl> declarations_;
  std::vector<std::shared_ptr<void>> disposed_;
  std::atomic<bool> lost_{false};
  std::optional<bool> can_spare_compacting_;
  std::shared_ptr<Z3Context> self_;

  std::mutex mutex_;
  std::condition_variable wake_;
  Z3_solver running_ = nullptr;
  const MustStop* must_stop_ = nullptr;
  bool watchdog_sleeps_ = false;
  bool closing_ = false;
  std::thread watchdog_;
};

}  // namespace smcirc
