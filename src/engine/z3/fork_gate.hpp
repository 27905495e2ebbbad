// Z3 has locks of its own, and a child that is forked while another thread holds one would wait for ever. So
// each call to Z3 passes a gate, which a fork closes until no thread is inside.
#pragma once

namespace smcirc {

class InsideZ3 {
 public:
  /// Waits while a fork is under way. A thread that is inside must not enter again.
  InsideZ3();
  /// For a thread that is started from inside.
  InsideZ3(const InsideZ3& other);
  ~InsideZ3();
  InsideZ3& operator=(const InsideZ3&) = delete;
};

/// Whether a check should pause.
bool fork_is_waiting();

/// Whether this process was forked from one in which Z3 did not heed that.
bool z3_is_damaged();

}  // namespace smcirc
