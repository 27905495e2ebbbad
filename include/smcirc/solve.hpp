// Models of a theory, and what holds in all of them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "smcirc/control.hpp"
#include "smcirc/input.hpp"
#include "smcirc/timeline.hpp"

namespace smcirc {

enum class Engine {
  Cegar,     ///< The tuned loop.
  Plain,     ///< The literal loop: the whole of F*(u), and a Z3 check for every candidate.
  Reference  ///< Brute force from each paper's definition; for tiny theories.
};
enum class EnumMode { Models, Brave, Cautious };
enum class OptMode {
  Opt,    ///< Better and better models, up to an optimal one.
  OptN,   ///< Optimal models only.
  Enum,   ///< All models within `cost_bound`, each with its costs.
  Ignore  ///< As if nothing had a cost.
};

/// Tries the values of a constant in rising order, and stops at the first that has a model.
/// For a DEC file the name is an integer sort, such as `time`, and the value its upper end.
struct Horizon {
  std::string name;
  std::int64_t low = 0;
  std::int64_t high = 0;
};

struct SolveOptions {
  std::size_t models = 1;  ///< How many; 0 for all. When optimizing, this counts optimal models.
  bool project = false;    ///< List each shown part once, or each part that `#project` names.
  EnumMode enum_mode = EnumMode::Models;
  OptMode opt_mode = OptMode::Opt;
  Engine engine = Engine::Cegar;
  unsigned threads = 1;
  std::optional<Horizon> horizon;
  bool minimal_events = false;   ///< Only models whose set of events is minimal among all models.
  std::optional<bool> timeline;  ///< Fill in `Model::timeline`. Default: for DEC files.
  /// Called with a line for each candidate, counterexample and refinement.
  std::function<void(const std::string&)> on_trace;
  /// For `query`: ask also over the universe with one new individual, with two, and so on up to this many.
  std::size_t fresh = 0;
  /// Called each time the input has been read without error, before it is grounded.
  std::function<void()> on_read;

  /// What `project` tells models apart by. `Auto` is `Project` if the input has a `#project`, and else
  /// `Show`.
  enum class Projection { Auto, Show, Project };
  Projection projection = Projection::Auto;
  /// Only models whose costs are lexicographically at most these, highest priority first.
  std::vector<std::int64_t> cost_bound;
  /// clingo's `--enum-mode=domRec`: one model for each subset-minimal way to go against the preferences of
  /// `#heuristic` and `dom_mod`.
  bool dom_rec = false;
  std::string dom_mod;  ///< As clingo's `--dom-mod`, such as `false,show`.

  /// Takes the value of clingo's `project`, `opt-mode` or `enum-mode`, such as `enum,3`. Throws `InputError`.
  void set(const std::string& option, const std::string& value);
};

struct Model {
  std::vector<std::string> atoms;   ///< The shown atoms and terms, sorted.
  std::vector<std::int64_t> costs;  ///< Highest priority first; empty unless optimizing.
  bool optimal = false;
  std::optional<Timeline> timeline;
  std::size_t call = 0;  ///< The step of an incremental program that has this model.
};

struct Statistics {
  std::size_t atoms = 0;  ///< Ground atoms that grounding left undecided.
  std::size_t rules = 0;
  std::size_t candidates = 0;
  std::size_t refinements = 0;
  std::size_t z3_calls = 0;
  double ground_seconds = 0;  ///< Reading included.
  double solve_seconds = 0;
  std::size_t races = 0;  ///< With several threads: the checks that more than one solver worked on.
  /// The part of `solve_seconds` that had passed at the first model, and at the last.
  double first_model_seconds = 0;
  double last_model_seconds = 0;
  std::size_t cadical_calls = 0;
};

enum class SolveStatus { Satisfiable, OptimumFound, Unsatisfiable, Unknown };

struct SolveResult {
  /// `Unknown` whenever the call was stopped, even after some models.
  SolveStatus status = SolveStatus::Unknown;
  std::size_t models = 0;
  std::size_t optimal_models = 0;
  bool more = true;                 ///< There may be models that were not listed.
  std::vector<std::int64_t> costs;  ///< Of the best model found.
  std::optional<std::int64_t> horizon;
  std::string reason;  ///< Why the status is `Unknown`.
  Statistics statistics;
  std::size_t calls = 1;  ///< The steps of an incremental program. The status is that of the last one.
};

/// Returns false to end the listing.
using ModelCallback = std::function<bool(const Model&)>;

/// Streams models to `on_model`; without one they are only counted. Brave or cautious consequences
/// arrive as one model. Throws `InputError`.
SolveResult solve(const Input& input, const SolveOptions& options, const ModelCallback& on_model,
                  const Control& control = {});

enum class QueryStatus { Entailed, NotEntailed, Inconsistent, Unknown };

struct QueryResult {
  QueryStatus status = QueryStatus::Unknown;
  std::optional<Model> countermodel;
  std::string reason;
  Statistics statistics;
  std::vector<std::string> new_individuals;  ///< Those in the universe of the countermodel.
  std::string scope;                         ///< The universes that the answer is about, in words.
};

/// Does every model satisfy `goal`, a formula in the input's language? When the input optimizes, the
/// question is about its optimal models. Uses `engine`, `threads`, `timeline`, `on_trace` and `fresh` of the
/// options, and `OptMode::Ignore`.
QueryResult query(const Input& input, const std::string& goal, const SolveOptions& options = {},
                  const Control& control = {});

/// Which semantics accepts which model.
struct Comparison {
  struct Column {
    Semantics semantics = Semantics::Sm;
    std::string inapplicable;  ///< Why the theory is outside this semantics; empty when it is inside.
    bool complete = false;     ///< False when the call was stopped before this column was decided.
    std::string label;         ///< The name of the semantics, `circ[...]` for a policy, or `written`.
  };
  struct Row {
    std::vector<std::string> atoms;
    std::vector<bool> accepted;  ///< One for each column.
  };
  std::vector<Column> columns;
  std::vector<Row> rows;
  std::string reason;  ///< Why some column is not complete.

  /// None where that column does not apply, or was not decided.
  [[nodiscard]] std::optional<bool> accepts(std::size_t column, const Row& row) const {
    const bool is_known =
        row.accepted[column] || (columns[column].complete && columns[column].inapplicable.empty());
    return is_known ? std::optional<bool>(row.accepted[column]) : std::nullopt;
  }
};

Comparison compare(const Input& input, const std::vector<Semantics>& semantics, Engine engine = Engine::Cegar,
                   const Control& control = {});

/// The lists of a circumscription, as `Input` has them.
struct Policy {
  std::string minimize;
  std::optional<std::string> vary;
};

struct CompareOptions {
  /// A theory with blocks gets a first column for those as written. In the others, each block is read under
  /// that semantics.
  std::vector<Semantics> semantics;
  std::vector<Policy> policies;  ///< A column each.
  Engine engine = Engine::Cegar;
};

Comparison compare_with(const Input& input, const CompareOptions& options, const Control& control = {});

constexpr std::size_t most_drawn_models = 100;

/// The rows ordered by inclusion, each marked with the columns that accept it. With `Semantics::Classical`
/// among those, it shows what the others reject. Throws `InputError` for more rows than that number.
std::string to_svg(const Comparison& table);

}  // namespace smcirc
