// Checking a claim on an example, and searching for its smallest counterexample.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "smcirc/control.hpp"
#include "smcirc/input.hpp"
#include "smcirc/syntax.hpp"

namespace smcirc {

struct ClaimSummary {
  std::string name;
  std::string source;
  std::string statement;
  bool schematic = false;  ///< It has a `formula:`, so it is decided and not sampled.
};

std::vector<ClaimSummary> bundled_claims();
/// The claim file of that name, if smcirc has one.
std::optional<Source> bundled_claim(const std::string& name);

struct VerifyOptions {
  bool drop_hypotheses = false;
  // For searches only.
  std::size_t theories = 1000;  ///< How many that meet the hypotheses; over all shards.
  std::uint64_t seed = 1;
  std::size_t shard = 1;  ///< From 1 to `shards`. The shards together try just what one search would.
  std::size_t shards = 1;
  unsigned threads = 0;  ///< 0 for one on each core. The result does not depend on it.
  /// Its semantics, predicate lists and universe apply to each theory of a search, and its encoding and
  /// limits to the claim. Its sources play no part.
  Input settings;

  // For decisions only.
  std::size_t atoms = 3;
  std::size_t rules = 4;
};

struct HypothesisResult {
  std::string name;
  bool holds = false;
  std::string reason;
  Place place;
};

/// One side of a conclusion.
struct ClaimSide {
  std::string expression;
  std::vector<std::vector<std::string>> models;
};

struct ConclusionResult {
  std::string text;
  bool holds = false;
  std::vector<ClaimSide> sides;
  std::string reason;  ///< What makes it fail.
};

struct SearchReport {
  std::size_t generated = 0;
  std::size_t tried = 0;        ///< Those that met the hypotheses.
  std::size_t with_models = 0;  ///< Those of them for which some side had a model.
  std::string counterexample;   ///< A runnable file, shrunk until nothing can be removed.
  double seconds = 0;
  std::size_t complete_size = 0;  ///< Every theory of the family up to this size was looked at.
};

/// Of a claim with a `formula:`.
struct DecisionReport {
  /// The bounds; or the size of the counterexample, or of the example.
  std::size_t atoms = 0;
  std::size_t rules = 0;
  std::size_t decided_size =
      0;  ///< It holds within the bounds wherever atoms and rules together are no more.
  std::string
      counterexample;  ///< A runnable file. None has fewer atoms and rules, or a part of its literals.
  std::vector<std::string>
      witnesses;           ///< The values that falsify the outermost quantifiers, as in `t = {a}`.
  bool confirmed = false;  ///< The reference engine found the failure too.
  bool on_example = false;
  double seconds = 0;
};

enum class VerifyStatus { Holds, NotApplicable, Counterexample, Unknown };

struct VerifyResult {
  VerifyStatus status = VerifyStatus::Unknown;
  ClaimSummary claim;
  std::string reason;  ///< For `NotApplicable` and `Unknown`; for `Holds`, what it leaves out.
  // Of the example, or of the counterexample that a search found.
  std::vector<HypothesisResult> hypotheses;
  std::vector<ConclusionResult> conclusions;
  std::optional<SearchReport> search;
  std::optional<DecisionReport> decision;

  /// What the verdict covers: `this example`, `the theories searched` or `bounded`.
  [[nodiscard]] std::string scope() const {
    if (decision && !decision->on_example) return "bounded";
    return search ? "the theories searched" : "this example";
  }
};

enum class ClaimAnswer { Holds, Fails, DoesNotApply };

/// A claim whose conclusion is a function.
struct FunctionClaim {
  /// A claim file without a conclusion: the family, and perhaps a name, a vocabulary, a size and hypotheses.
  Source family;
  std::size_t arity =
      1;  ///< How many theories it speaks of, from 1 to 3. They share a vocabulary and a universe.
  /// Runs on the calling thread. Its last call is on the counterexample, if there is one.
  std::function<ClaimAnswer(const std::vector<TheorySyntax>&)> test;
};

// All of these throw `InputError`.

ClaimSummary summary_of_claim(const Source& claim, const VerifyOptions& options = {});

/// For a claim about P, Q and R, the example has one source for each, or one with the lines `% Theory Q` and
/// `% Theory R` between them.
VerifyResult verify_example(const Source& claim, const Input& example, const VerifyOptions& options = {},
                            const Control& control = {});
VerifyResult verify_by_search(const Source& claim, const VerifyOptions& options = {},
                              const Control& control = {});

/// Searches and shrinks as `verify_by_search` does, on one thread.
VerifyResult verify_function(const FunctionClaim& claim, const VerifyOptions& options = {},
                             const Control& control = {});

/// Decides a claim with a `formula:` for every theory within the bounds, smallest first.
VerifyResult verify_within_bounds(const Source& claim, const VerifyOptions& options = {},
                                  const Control& control = {});

}  // namespace smcirc
