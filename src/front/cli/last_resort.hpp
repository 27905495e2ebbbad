// Z3 does not survive every failed allocation: it may then throw from a destructor or follow a null pointer.
// Such a crash, with memory in fact exhausted, ends as any other lack of memory does.
#pragma once

#include <string_view>

namespace smcirc::cli {

constexpr std::string_view out_of_memory_message =
    "smcirc: error: out of memory; a lower --max-ground-size names the statement that takes it\n";

/// Any other crash keeps its signal.
void report_crashes_for_lack_of_memory();

}  // namespace smcirc::cli
