// A theory as it was read, open to inspection.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "smcirc/control.hpp"
#include "smcirc/input.hpp"

namespace smcirc {

struct TermSyntax {
  enum class Kind { Value, Variable, Function, Operation };

  Kind kind = Kind::Value;
  /// A value as models print it; a name, which is empty for a tuple; or a sign, which is `..` for an
  /// interval.
  std::string name;
  std::vector<TermSyntax> arguments;
};

/// docs/python.md lists the kinds, and what each has.
struct FormulaSyntax {
  std::string kind;
  std::string text;
  std::string name;  ///< Of a predicate, of an aggregate function, or of a second-order binder.
  std::vector<std::string> relations;
  std::vector<std::string> variables;  ///< Those that it binds.
  std::vector<TermSyntax> terms;
  std::vector<FormulaSyntax> parts;
};

/// The disjunction of `head` follows from the conjunction of `body`. What is no implication is all head.
struct StatementSyntax {
  std::string text;  ///< A whole line of the theory's text.
  FormulaSyntax formula;
  std::vector<FormulaSyntax> head;
  std::vector<FormulaSyntax> body;
};

struct TheorySyntax {
  std::string text;                         ///< A file that reads back as the same theory, without options.
  std::vector<StatementSyntax> statements;  ///< In the order of `text`.
  std::vector<std::string> predicates;      ///< As in `p/1`.
  std::vector<std::string> minimized;       ///< Those of them that are intensional, minimized or closed.
  std::vector<std::string> universe;        ///< The terms and intervals that are written or declared.
};

/// With constants, pools and options applied, as `translate` has it for the form `theory`. None when the call
/// was stopped. Throws `InputError`.
std::optional<TheorySyntax> parse(const Input& input, const Control& control = {});

}  // namespace smcirc
