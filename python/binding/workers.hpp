// The threads that calls run on.
#pragma once

#include <chrono>
#include <cstddef>
#include <functional>

namespace smcirc::python {

/// Does its work, and returns how to announce that. Neither may throw.
using Task = std::function<std::function<void()>()>;

/// Starts the task at once, on a thread with at least that much stack. The caller holds the interpreter lock.
void start_on_worker(std::size_t stack_size, Task task);

/// Lets the threads end, and waits for that, as none may be in Z3 while the process destroys its tables.
void end_workers(std::chrono::steady_clock::time_point patience);

}  // namespace smcirc::python
