// Z3 contexts. Only this folder includes Z3, and only its C interface, which has been stable.
#pragma once

#include <z3.h>

#include <condition_variable>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "logic/run.hpp"
#include "z3/literal.hpp"

namespace smcirc {

/// A context takes tens of milliseconds to make, so each thread keeps those it has made.
class Z3Context {
 public:
  /// Number 0 is for the calling thread's own work; the others are lent to its portfolio.
  static std::shared_ptr<Z3Context> shared(std::size_t number);

  Z3Context();
  ~Z3Context();
  Z3Context(const Z3Context&) = delete;
  Z3Context& operator=(const Z3Context&) = delete;

  [[nodiscard]] Z3_context get() const { return context_; }
  Z3_ast term(Literal literal);
  [[nodiscard]] Z3_func_decl declaration(SatVariable variable) const { return declarations_[variable]; }
  /// Throws if the last call failed.
  void check_error() const;
  /// Ignores a parameter that this release of Z3 does not have.
  void set(Z3_solver solver, const char* name, unsigned value) const;
  void set(Z3_solver solver, const char* name, bool value) const;
  void set(Z3_solver solver, const char* name, const char* value) const;

  /// Runs the solver, and interrupts it when `must_stop`, which another thread calls, says so.
  Z3_lbool check(Z3_solver solver, const std::vector<Z3_ast>& assumptions, const std::function<bool()>& must_stop);

 private:
  void watch();
  void set(Z3_solver solver, const std::function<void(Z3_params)>& fill) const;

  Z3_context context_;
  std::vector<Z3_ast> terms_;  // By literal.
  std::vector<Z3_func_decl> declarations_;

  std::mutex mutex_;
  std::condition_variable wake_;
  Z3_solver running_ = nullptr;
  const std::function<bool()>* must_stop_ = nullptr;
  bool watchdog_sleeps_ = false;
  bool closing_ = false;
  std::thread watchdog_;
};

}  // namespace smcirc
