// Files as people save them, and input that passes a limit.
#include <filesystem>
#include <fstream>
#include <sstream>

#include "../../../fuzz/targets.hpp"
#include "support/support.hpp"

namespace smcirc::test {
namespace {

std::string replaced(std::string text, const std::string& old_text, const std::string& new_text) {
  for (std::size_t at = text.find(old_text); at != std::string::npos;
       at = text.find(old_text, at + new_text.size()))
    text.replace(at, old_text.size(), new_text);
  return text;
}

std::string repeated(const std::string& text, std::size_t times) { return joined(Strings(times, text), ""); }

/// The ways in which editors save an ASCII text.
Strings savings_of(const std::string& text) {
  std::string little = "\xFF\xFE";
  std::string big = "\xFE\xFF";
  for (const char c : text) {
    little += std::string{c, '\0'};
    big += std::string{'\0', c};
  }
  return {"\xEF\xBB\xBF" + text,
          little,
          big,
          little.substr(2),
          replaced(text, "\n", "\r\n"),
          replaced(text, "\n", "\r"),
          replaced(text, " ", "\xC2\xA0"),
          replaced(text, " ", "\xA0"),
          text.substr(0, text.size() - 1)};
}

bool passes_limit(const Input& input, const std::string& option) {
  try {
    models(input);
  } catch (const LimitError& error) {
    return contains(error.what(), option);
  }
  return false;
}

}  // namespace

TEST_CASE("Every encoding and line end gives the clean file's result") {
  for (const std::string& text : savings_of("% note\np(a).\nq(X) :- p(X).\n"))
    CHECK(models(text) == Models{"p(a) q(a)"});
  for (const std::string& text : savings_of("; note\nload foundations/Root.e\nload foundations/EC.e\nfluent "
                                            "F()\nHoldsAt(F(), 0).\nrange time 0 1\n"))
    CHECK(models(input_of(text, "test.e"), {.timeline = false}) == Models{"HoldsAt(F,0) HoldsAt(F,1)"});
  for (const std::string& text : savings_of("% note\ninput: p/0.\noutput: q/0.\n"))
    CHECK(check_equivalence(input_of("q :- p."), input_of("q :- r. r :- p."),
                            {EquivalenceMode::External, Source{"test.ug", text}, 0}, deadline())
              .status == EquivalenceStatus::Equivalent);
  for (const std::string& text :
       savings_of("% note\nclaim: c\nfamily: sentences\nconclusion: sm(P) = circ(P)\n"))
    CHECK(verify_example({"test.claim", text}, input_of("not p -> q.")).status ==
          VerifyStatus::Counterexample);
}

TEST_CASE("An empty guide does not make two programs equivalent") {
  const EquivalenceOptions options{EquivalenceMode::External, Source{"test.ug", ""}};
  CHECK(contains(error_of([&] { check_equivalence(input_of("p."), input_of("q."), options, deadline()); }),
                 "no input or output"));
}

TEST_CASE("Text pasted from a paper is read") {
  CHECK(models("p(−1). q ← p(–1). r(“a”).") == Models{"p(-1) q r(\"a\")"});
  CHECK(models("p(\"caf\xE9\").") == Models{"p(\"café\")"});
}

TEST_CASE("Each limit names its option") {
  for (const std::string& text :
       {repeated("(", 100'000) + "p", repeated("not ", 100'000) + "p.", "p(" + repeated("f(", 100'000),
        "p(" + repeated("1+", 100'000) + "1).", repeated("p -> ", 100'000) + "p."})
    CHECK(passes_limit(input_of(text), "--max-nesting"));
  CHECK(passes_limit(input_of("n(0). n(s(X)) :- n(X)."), "--max-term-depth"));
  Input input = input_of("n(0).\nn(X+1) :- n(X).");
  input.limits.ground_size = 10'000;
  CHECK(passes_limit(input, "--max-ground-size"));
  CHECK(contains(error_of(input), "test.lp:2:1"));
  input.limits.file_size = 5;
  CHECK(passes_limit(input, "--max-file-size"));
}

TEST_CASE("Long flat input is ordinary") {
  CHECK(models(repeated("p & ", 20'000) + "p.") == Models{"p"});
  CHECK(models("{a(0)}. a(X+1) :- a(X), not b(X), X < 20000. b(X) :- a(X), X < 0. #show a/0.") ==
        Models{"", ""});
}

TEST_CASE("The fuzzer's kept inputs end in an answer or an input error") {
  std::size_t count = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(SMCIRC_SOURCE_DIR "/tests/fuzz/inputs")) {
    if (!entry.is_regular_file()) continue;
    INFO(entry.path());
    std::ostringstream bytes;
    bytes << std::ifstream(entry.path(), std::ios::binary).rdbuf();
    CHECK_NOTHROW(fuzz::exercise(entry.path().parent_path().filename().string(), bytes.str()));
    ++count;
  }
  CHECK(count > 0);
}

}  // namespace smcirc::test
