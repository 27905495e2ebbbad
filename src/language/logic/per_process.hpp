// A forked process has copies of its parent's objects, and none of the threads that they speak of.
#pragma once

#include <unistd.h>

#include <memory>

#include "language/logic/pinned.hpp"

namespace smcirc {

/// A value that a forked process makes anew. The parent's is left alone there, as destroying it could wait
/// for a thread or a lock that will never come.
template <class Value>
class PerProcess : Pinned {
 public:
  ~PerProcess() { forget_inherited(); }

  Value& get() {
    forget_inherited();
    if (!value_) value_ = std::make_unique<Value>();
    return *value_;
  }

 private:
  void forget_inherited() {
    const pid_t now = getpid();
    if (now != process_) [[maybe_unused]]
      const Value* const inherited = value_.release();
    process_ = now;
  }

  std::unique_ptr<Value> value_;
  pid_t process_ = getpid();
};

}  // namespace smcirc
