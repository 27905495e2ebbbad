// Z3 contexts. Only this folder includes Z3, and only its C interface, which has been stable.
#pragma once

#include <z3.h>

#include <condition_variable>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "logic/function_ref.hpp"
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

  class Settings {
   public:
    Settings(Z3_context context, Z3_params params) : context_(context), params_(params) {}
    void set(const char* name, unsigned value) const {
      Z3_params_set_uint(context_, params_, symbol(name), value);
    }
    void set(const char* name, const char* value) const {
      Z3_params_set_symbol(context_, params_, symbol(name), symbol(value));
    }

   private:
    [[nodiscard]] Z3_symbol symbol(const char* text) const { return Z3_mk_string_symbol(context_, text); }
    Z3_context context_;
    Z3_params params_;
  };
  /// Also keeps Z3 from taking over Ctrl-C.
  void configure(Z3_solver solver, FunctionRef<void(const Settings&)> fill) const;

  /// Runs the solver, and interrupts it when `must_stop`, which another thread calls, says so.
  Z3_lbool check(Z3_solver solver, const std::vector<Z3_ast>& assumptions,
                 const std::function<bool()>& must_stop);

 private:
  void watch();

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
