#include "smcirc/verify.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "language/read/files.hpp"
#include "tasks/verify/evaluation.hpp"
#include "tasks/verify/families.hpp"
#include "tasks/verify/searches.hpp"

namespace smcirc {
namespace {

constexpr std::string_view claims_folder = "claims/";
constexpr std::string_view claim_extension = ".claim";

bool has_word(const ClaimExpression& e, const std::string& word) {
  return e.name == word ||
         std::ranges::any_of(e.arguments, [&](const ClaimExpression& part) { return has_word(part, word); });
}

VerifyResult unless_stopped(FunctionRef<void(VerifyResult&)> work) {
  const Run::Clock::time_point start = Run::Clock::now();
  VerifyResult result;
  try {
    work(result);
  } catch (const Undecided& undecided) {
    result.status = VerifyStatus::Unknown;
    result.reason = undecided.what();
  }
  const double seconds = std::chrono::duration<double>(Run::Clock::now() - start).count();
  if (result.search) result.search->seconds = seconds;
  if (result.decision) result.decision->seconds = seconds;
  return result;
}

VerifyResult with_claim(const Source& source, const Input& settings, Run& run,
                        FunctionRef<void(const Claim&, VerifyResult&)> work) {
  return unless_stopped([&](VerifyResult& result) {
    const Claim claim = read_claim(source, settings.encoding, run);
    check_names(claim);
    if (!claim.formula && settings.semantics && !settings.minimize && !settings.vary &&
        std::ranges::none_of(claim.conclusions,
                             [](const ClaimExpression& e) { return has_word(e, "models"); }))
      run.warn("ignored", {}, spelled("--semantics has no effect, as the claim names its own semantics"));
    result.claim = claim.summary;
    work(claim, result);
  });
}

void check_shard(const VerifyOptions& options) {
  if (options.shard < 1 || options.shard > options.shards) fail({}, "a shard is I/N, with I from 1 to N");
}

}  // namespace

std::optional<Source> bundled_claim(const std::string& name) {
  const FilePointer file = bundled_file(fmt::format("{}{}{}", claims_folder, name, claim_extension));
  return file ? std::optional(Source{file->name, file->text}) : std::nullopt;
}

std::vector<ClaimSummary> bundled_claims() {
  const Control control;
  Run run(control, {});
  std::vector<ClaimSummary> claims;
  for (const std::string& path : bundled_paths(claims_folder))
    claims.push_back(read_claim({path, bundled_file(path)->text}, Encoding::Utf8, run).summary);
  return claims;
}

VerifyResult verify_example(const Source& claim, const Input& example, const VerifyOptions& options,
                            const Control& control) {
  Run run(control, example.limits);
  return with_claim(claim, example, run, [&](const Claim& read, VerifyResult& result) {
    if (read.formula) return decide_on_example(read, example, run, result);
    judge(read, read_theories(example, read, run), options, run, result);
  });
}

VerifyResult verify_by_search(const Source& claim, const VerifyOptions& options, const Control& control) {
  check_shard(options);
  Run run(control, options.settings.limits);
  return with_claim(claim, options.settings, run, [&](const Claim& read, VerifyResult& made) {
    if (read.formula)
      fail(*read.formula, spelled("a claim with a formula is decided and not sampled; give --atoms N --rules "
                                  "K in place of --search"));
    sample(read, *written_conjecture(read, options), options, run, made);
  });
}

VerifyResult verify_function(const FunctionClaim& claim, const VerifyOptions& options,
                             const Control& control) {
  check_shard(options);
  if (claim.arity < 1 || claim.arity > theory_names.size()) fail({}, "a claim speaks of 1 to 3 theories");
  VerifyOptions alone = options;
  alone.threads = 1;
  Run run(control, options.settings.limits);
  return unless_stopped([&](VerifyResult& result) {
    Claim read = read_hypotheses(claim.family, options.settings.encoding, run);
    check_names(read);
    if (read.formula || !read.conclusions.empty() || !read.definitions.empty())
      fail({}, "a claim that is a function has no other conclusion, formula or definition");
    if (read.theory_count() > claim.arity)
      fail({}, "a hypothesis names a theory that the function does not take");
    read.least_theories = claim.arity;
    result.claim = read.summary;
    sample(read, *function_conjecture(read, claim, alone, !Family(read, alone.settings, run).has_rules()),
           alone, run, result);
  });
}

ClaimSummary summary_of_claim(const Source& claim, const VerifyOptions& options) {
  const Control control;
  Run run(control, options.settings.limits);
  return read_claim(claim, options.settings.encoding, run).summary;
}

VerifyResult verify_within_bounds(const Source& claim, const VerifyOptions& options, const Control& control) {
  Run run(control, options.settings.limits);
  return with_claim(claim, options.settings, run, [&](const Claim& read, VerifyResult& made) {
    if (!read.formula)
      fail(read.conclusions[0].where, spelled("only a claim with a line 'formula: ...' is decided within "
                                              "bounds; --search N samples this one"));
    decide_within_bounds(read, options, run, made);
  });
}

}  // namespace smcirc
