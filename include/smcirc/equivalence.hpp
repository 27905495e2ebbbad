// Whether one theory can replace another.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "smcirc/control.hpp"
#include "smcirc/input.hpp"

namespace smcirc {

enum class EquivalenceMode {
  Strong,    ///< The same models in every context.
  Uniform,   ///< The same models in every context of facts.
  Ordinary,  ///< The same models.
  External   ///< The same outputs on every input that a user guide allows.
};

/// Forward: each model of the specification, or else of the left side, has one of the other side with its
/// outputs.
enum class Direction { Universal, Forward, Backward };

struct EquivalenceOptions {
  EquivalenceMode mode = EquivalenceMode::Strong;
  /// anthem's `.ug` format; for `External`. Without one, the outputs are what is shown and the inputs are
  /// what no rule defines.
  std::optional<Source> guide;
  /// Ask the bounded question: the constants of both sides, and up to this many new ones.
  std::optional<std::size_t> fresh;
  unsigned threads = 1;
  std::optional<Source> outline;  ///< anthem's `.po` format: definitions and lemmas for the proof.
  Direction direction = Direction::Universal;  ///< For `External`: the only direction to ask about.
  bool proof_only = false;                     ///< Look for no counterexample, not even to check a proof.
  bool write_obligations = false;              ///< Fill in `Obligation::smtlib`.
};

enum class Side { Left, Right };

/// A pair (H, T) that satisfies one side and not the other.
struct HereAndThere {
  std::vector<std::string> here;
  std::vector<std::string> there;
  Side violated = Side::Left;
  Place statement;       ///< A statement of that side which the pair violates.
  std::string instance;  ///< Its violated ground instance.
};

/// Confirmed by solving both sides in the context.
struct Counterexample {
  std::optional<HereAndThere> pair;  ///< For strong equivalence.
  std::string context;               ///< The text of a file to solve each side with.
  std::vector<std::string> model;
  Side only_in = Side::Left;  ///< The side that has the model in that context.
  /// Where the sides optimize: what the model costs on that side, as `weight@priority`. The other side lacks
  /// it at this cost.
  std::vector<std::string> costs;
  std::optional<std::vector<std::string>>
      other_costs;  ///< A cost at which the other side has it, if it does.
};

enum class ObligationStatus { Proved, Open, Untried };

/// A first-order entailment that a proof for all universes rests on.
struct Obligation {
  std::string name;  ///< Unique, and fit for a file.
  std::string description;
  ObligationStatus status = ObligationStatus::Untried;
  std::string smtlib;  ///< Unsatisfiable if the obligation holds.
};

enum class EquivalenceStatus { Equivalent, NotEquivalent, Unknown };

struct EquivalenceResult {
  EquivalenceStatus status = EquivalenceStatus::Unknown;
  bool all_universes = false;  ///< An `Equivalent` that is not confined to the universes tried.
  /// The sizes of the universes that were searched to the end without finding a counterexample.
  std::vector<std::size_t> sizes;
  std::string established;  ///< One sentence on exactly what is known, and how.
  std::optional<Counterexample> counterexample;
  std::vector<std::string> argument;    ///< Of a proof: the methods used, and the conditions checked.
  std::vector<Obligation> obligations;  ///< Of the proof that was found or attempted.
  std::string assumed_guide;            ///< For `External` without a guide.

  // What the verdict is about. Predicates are written as `p/1`.
  std::vector<std::string> inputs;        ///< Those that a context may add to.
  std::vector<std::string> outputs;       ///< Those that are compared. `#show` stands for all that is shown.
  std::vector<std::string> placeholders;  ///< As in a guide: `n -> integer`.
  std::vector<std::string> assumed;       ///< Of an `Equivalent`: a sentence for each further limit on it.
  /// Set when a proof was complete and yet a counterexample was confirmed, which is a fault of smcirc's.
  std::string fault;
};

/// Whether it is a specification in anthem's `.spec` format, which can be a side in `External` mode.
bool is_specification(const Source& source);

/// Both inputs should have the same options. Sources that end both lists are an instance, whose facts belong
/// to the input that a guide's assumptions speak of. Throws `InputError`.
EquivalenceResult check_equivalence(const Input& left, const Input& right,
                                    const EquivalenceOptions& options = {}, const Control& control = {});

}  // namespace smcirc
