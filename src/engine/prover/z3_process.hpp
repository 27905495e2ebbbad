// Z3 in a process of its own. On nonlinear arithmetic it can compute for hours without looking at its
// interrupt, and its settings for quantifiers are global.
//
// The process is spawned, not forked, so it has none of the host's memory, threads, locks or files. Its
// program is compiled into the library, so nothing has to be installed or found.
#pragma once

#include <sys/types.h>

#include <memory>
#include <span>
#include <string>

#include "language/logic/run.hpp"

namespace smcirc {

/// The bytes of helper/main.cpp, compiled.
std::span<const unsigned char> helper_program();

struct Z3Reply {
  enum class Kind : std::uint8_t { Unsatisfiable, Satisfiable, Unknown, OutOfBudget };
  Kind kind = Kind::Unknown;
  std::string model;
};

/// It starts with the first question, and ends with this object.
class Z3Process : Pinned {
 public:
  /// The one that the calling thread already holds, if any.
  static std::shared_ptr<Z3Process> shared();

  ~Z3Process() { end(); }

  /// Whether the declarations and assertions in SMT-LIB are satisfiable, with those global settings as pairs
  /// of words. The work goes into the caller's ledger. Throws `Undecided` only when the run must stop.
  Z3Reply check(const std::string& question, const std::string& settings, WorkClock::duration budget,
                Run& run);

  /// Why a question went unanswered; else empty.
  [[nodiscard]] const std::string& trouble() const { return trouble_; }

 private:
  void start();
  void end();

  pid_t process_ = -1;
  pid_t owner_ = -1;
  int socket_ = -1;
  std::string trouble_;
};

}  // namespace smcirc
