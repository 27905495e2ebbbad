// What all tests of the library share. They use its public headers only.
#pragma once

#if __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_test_macros.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <algorithm>
#include <functional>
#include <set>
#include <string>
#include <vector>

#include "smcirc/smcirc.hpp"

namespace smcirc::test {

using Strings = std::vector<std::string>;
/// Each is its atoms, sorted and separated by blanks. A model listed twice counts twice.
using Models = std::multiset<std::string>;

std::string joined(const Strings& parts, const std::string& separator);
bool contains(const std::string& text, const std::string& part);

Input input_of(const std::string& text, const std::string& name = "test.lp");
Input input_of(const std::string& text, Semantics semantics);

/// Stops a call after a minute, so that a hang fails the test and is shrunk like any failure. It is valid
/// until the next one is asked for on this thread.
const Control& deadline();

/// All models; when the theory optimizes, the optimal ones.
Models models(const Input& input, SolveOptions options = {});
Models models(const std::string& text);
Models models(const Input& input, Engine engine);
Models projected_models(const Input& input, Engine engine = Engine::Cegar);
std::string to_text(const Models& models);

/// The messages of the `InputError` that the call throws, or nothing.
std::string error_of(const std::function<void()>& call);
std::string error_of(const Input& input);
std::vector<Diagnostic> warnings_of(const Input& input);

}  // namespace smcirc::test
