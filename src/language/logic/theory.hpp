// A theory: the conjunction of its blocks, over data that closed predicates give.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "language/logic/formula.hpp"
#include "language/logic/location.hpp"
#include "smcirc/input.hpp"

namespace smcirc {

/// In clingo's incremental mode, the step that grounds something. It sees only the atoms derived by then.
using Stage = std::uint32_t;

/// Free variables are universal. One written statement may give several of these, at one location.
struct Statement {
  Formula formula;
  Location where;
  bool generated = false;  ///< Not written by the user, like the constraint against `p` with `-p`.
  Stage stage = 0;
  bool observes =
      false;  ///< It stands for a `#show` or a false `#external`, so its terms are not in the universe.
};

using Statements = std::vector<Statement>;

/// SM[F; p], CIRC[F; p; z] or a relative of theirs, where F is the conjunction of the statements.
struct Block {
  Semantics semantics = Semantics::Classical;
  std::vector<Predicates> priorities;  ///< p, highest priority first. Only CIRC has more than one level.
  Predicates varied;                   ///< z.
  Statements statements;
  Location where;

  /// All of p.
  [[nodiscard]] Predicates intensional() const;
};

/// The instances of `pattern` for which `condition`, over closed predicates, holds.
struct Range {
  Formula pattern;
  Formula condition;
  Location where;
};

/// A tuple of terms, wherever a condition holds: a shown term, or a weight, a priority and a label.
struct Output {
  Terms tuple;
  Formula condition;
  Location where;
  Stage stage = 0;
};

struct Display {
  bool all = true;    ///< Whether predicates are shown by default.
  Predicates shown;   ///< The exceptions when they are not.
  Predicates hidden;  ///< The exceptions when they are.
  std::vector<Output> terms;

  [[nodiscard]] bool shows(const Predicate& p) const {
    return !p.name.is_internal() && (shown.contains(p) || (all && !hidden.contains(p)));
  }
};

/// The settings of `#include <incmode>`.
struct Incremental {
  enum class Stop : std::uint8_t { Satisfiable, Unsatisfiable, Never };

  Stage least_steps = 0;
  std::optional<Stage> most_steps;
  Stop stop = Stop::Satisfiable;
  bool has_steps = false;  ///< There is a part `step` or `check`.
  Location where;
  Predicates predicates;  ///< Of all parts, also those that later steps ground.
};

/// What `#const` or `-c` makes of a name.
struct NamedValue {
  Symbol value;  ///< Undefined where the definition has none, which is an error only if the name is used.
  Location where;
  Names uses;  ///< The names in its definition.
};

struct Theory {
  std::vector<Block> blocks;
  Predicates closed;
  Statements definitions;  ///< The stratified rules of the closed predicates.
  /// A predicate listed here is false outside its ranges. Others range over the universe.
  std::map<Predicate, std::vector<Range>> ranges;
  bool ranges_are_guarded = false;  ///< No statement can derive an atom outside its predicate's ranges.
  Predicates declared;              ///< In the signature even if no statement uses them.
  Predicates extensional;           ///< Declared so. The blocks say it too, unless they are classical.
  Predicates auxiliary;             ///< For `#edge` and `#external`. The other atoms determine theirs.
  /// Ground terms and intervals that are in the universe besides those of the statements.
  Terms universe;
  bool universe_declared = false;
  Display display;
  std::vector<Output> costs;
  /// Each is an atom and its value. They are declared wherever grounding cannot rule the condition out.
  std::vector<Output> externals;
  std::vector<Output> projected;  ///< The atoms of `#project`, declared in the same way.
  /// Where the reader was asked for them: each `#heuristic`'s atom, weight, priority and modifier. The atom
  /// is part of the condition.
  std::vector<Output> heuristics;
  std::optional<Statement> goal;  ///< Of a query.
  std::optional<Incremental> incremental;
  Stage last_stage = 0;
  /// For a DEC file: its constants, fluents, events and other symbols.
  Predicates declared_symbols;
  /// For a DEC file: its first and last timepoint.
  std::optional<std::pair<std::int64_t, std::int64_t>> time_range;
  std::map<Name, NamedValue> constants;        ///< They have been replaced everywhere.
  Predicates named_formulas;                   ///< By `#define`. They have been put in too.
  std::map<std::string, Location> directives;  ///< The first use of each, by its word without the `#`.
  std::optional<Location> part_left_out;       ///< The first `#program` part that nothing grounds.
  std::vector<std::shared_ptr<const SourceFile>> files;
  std::multimap<std::string, std::string>
      includes;  ///< Which file includes which, each by its `identity_of`.
};

/// Whether an atom of it is false unless a rule derives it, as under SM and its kin.
bool needs_rule(const Predicate& predicate, const Theory& theory);
/// Whether an `#external` can change a model: its value is not the constant `false`, or its atom needs no
/// rule.
bool may_act(const Output& external, const Theory& theory);

/// Definitions first, then the statements of each block.
void for_each_statement(const Theory& theory, FunctionRef<void(const Statement&)> visitor);
void for_each_statement(Theory& theory, FunctionRef<void(Statement&)> visitor);
Predicates signature(const Theory& theory);
/// The same, with those that only other steps of an incremental program have.
Predicates nameable_predicates(const Theory& theory);
/// The first in which the predicate is intensional or minimized, if any.
const Block* block_of(const Predicate& predicate, const Theory& theory);
/// Whether the pattern of a range has a term, as in `#extensional p(f(X))`.
bool declares_terms(const Theory& theory);
/// As the element of a set, which binds all its variables.
Formula closed_element(const Terms& tuple, const Formula& condition);

/// The values and ground intervals that put terms into the universe: the declared ones and those written as
/// arguments of atoms and comparisons, in a goal too. Their subterms and the arguments of closed predicates
/// come on top.
Terms written_terms(const Theory& theory);
/// The same, as a set with subterms and with intervals spelled out; a `LimitError` past `most` terms.
std::set<Symbol> written_universe(const Theory& theory, std::size_t most);

/// Every formula of the theory, those of ranges, outputs and the goal included.
void for_each_formula(Theory& theory, FunctionRef<void(Formula&)> visitor);
/// Everywhere: in formulas, blocks, ranges and the display.
void rename_predicates(Theory& theory, FunctionRef<Name(const Predicate&)> new_name);
/// Declares the theory's signature and universe, so that they survive a change to its statements.
void pin_signature(Theory& theory);
/// The definitions and the statements of all blocks.
Statements all_statements(const Theory& theory);
/// The closed and the intensional predicates.
Predicates minimized_predicates(const Theory& theory);

/// SM[F; p] or a relative, with p all the predicates of F.
Theory theory_of(Statements statements, Semantics semantics);

/// The sorts, if the ranges are what `#predicate` declares.
std::optional<std::vector<Name>> sorts_of(const Predicate& predicate, const std::vector<Range>& ranges);

/// That the predicate is false outside the ranges.
Statement range_constraint(const Predicate& predicate, const std::vector<Range>& ranges);

/// The constraints that keep `p` and `-p` apart, for each such pair in the signature.
Statements consistency_constraints(const Predicates& signature);
/// Adds those that it lacks, inside each block that can change either, so that no smaller u is inconsistent.
void add_consistency(Theory& theory);

}  // namespace smcirc
