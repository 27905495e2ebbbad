// The user's files as parsed, before constants, pools, scopes and options have been applied.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "language/logic/theory.hpp"
#include "language/read/files.hpp"
#include "language/read/native/domains.hpp"
#include "language/read/native/meanings.hpp"
#include "language/read/native/phrase.hpp"

namespace smcirc {

/// `p/2`, or a bare `p` for every arity.
struct PredicateName {
  Name name;
  std::optional<std::size_t> arity;
  Location where;
};

using PredicateNames = std::vector<PredicateName>;

/// The `#program` parts that the incremental mode grounds, and the others, which nothing grounds.
enum class Part : std::uint8_t { Base, Step, Check, Other };

/// Where and how something was written.
struct Origin {
  Location where;
  bool lparse = false;
  Part part = Part::Base;
  Name parameter;  ///< The constant that stands for the step, outside the base part.
};

struct ParsedStatement {
  Phrase phrase;
  Origin origin;
  bool is_also_head = false;  ///< A formula such as `a | true.`, which clingo reads too.
};

/// A tuple and its condition.
struct ParsedOutput {
  phrase::Element element;
  Origin origin;
};

struct ParsedBlock {
  Semantics semantics = Semantics::Classical;
  std::optional<std::vector<PredicateNames>> priorities;  ///< None: every predicate that is not varied.
  PredicateNames varied;
  std::vector<ParsedStatement> statements;
  Location where;
};

struct Constant {
  Term value;
  Location where;
  bool overrides = false;
};

struct ParsedDefinition {
  Name name;
  std::vector<Parameter> parameters;
  Phrase body;
  Origin origin;
};

/// `#function f(sorts): sort.`
struct DeclaredFunction {
  std::vector<Name> sorts;  ///< Of the arguments, and last of the value.
  Location where;
};

using DeclaredFunctions = std::map<Predicate, DeclaredFunction>;

struct Syntax {
  std::vector<ParsedBlock> blocks{1};  ///< The first holds the statements outside all blocks.
  std::map<Name, Constant> constants;
  Domains domains;
  Meanings meanings;
  std::vector<ParsedDefinition> definitions;
  DeclaredFunctions functions;
  PredicateNames closed;
  PredicateNames extensional;
  PredicateNames defined;
  PredicateNames circumscribed;
  std::optional<PredicateNames> intensional;
  PredicateNames projected;
  std::vector<ParsedStatement> extensional_atoms;
  std::vector<Range> sorts;
  std::vector<std::pair<Pool, Location>> universe;
  std::optional<Semantics> semantics;

  Display display;  ///< Without its terms.

  std::vector<ParsedOutput> shown_terms;
  std::vector<ParsedOutput> hidden_atoms;
  std::vector<ParsedOutput> costs;
  std::vector<ParsedOutput> externals;        ///< The atom and its value.
  std::vector<ParsedOutput> projected_atoms;  ///< The atom.
  std::vector<ParsedOutput> edges;            ///< The two ends.
  std::vector<ParsedOutput> heuristics;       ///< The atom, weight, priority and modifier.
  std::int64_t cost_statements = 0;

  std::map<std::string, Location> directives;

  Part part = Part::Base;  ///< The one being read.
  Name parameter;
  std::optional<Location> incremental;           ///< Of `#include <incmode>`.
  std::vector<std::pair<Part, Location>> parts;  ///< The `#program` lines.

  bool lparse = false;
  bool forward_arrow = false;  ///< `->` or `<->` occurs in the user's files.
  bool backward_arrow = false;
  std::vector<FilePointer> files;
  std::multimap<std::string, std::string> includes;
};

}  // namespace smcirc
