#pragma once

#include <type_traits>
#include <utility>

namespace smcirc {

template <class Signature>
class FunctionRef;

/// A borrowed callable, for parameters only: C++26's `std::function_ref`. Unlike `std::function` it never
/// allocates, which matters inside joins.
template <class Result, class... Args>
class FunctionRef<Result(Args...)> {
 public:
  template <class Callable>
  FunctionRef(const Callable& callable)  // NOLINT(google-explicit-constructor): converts like a lambda
      : callable_(&callable), call_([](const void* target, Args... args) -> Result {
          return (*static_cast<const Callable*>(target))(std::forward<Args>(args)...);
        }) {}

  Result operator()(Args... args) const { return call_(callable_, std::forward<Args>(args)...); }

 private:
  const void* callable_;
  Result (*call_)(const void*, Args...);
};

}  // namespace smcirc
