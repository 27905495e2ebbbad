// A call means its definition with the arguments put in.
//
// Nothing is captured. The definition's bound variables get names that the caller does not use, and each
// bound predicate has had a name of its own since it was parsed. An operator binds nothing, so a name that is
// put in for a parameter goes into its lists too. A set goes into the operator's value, which reads the
// operator there.
#pragma once

#include <variant>
#include <vector>

#include "language/logic/run.hpp"
#include "language/read/native/meanings.hpp"

namespace smcirc {

struct Definition {
  std::vector<Parameter> parameters;
  Formula in_body;
  Formula in_head;  ///< Braces choose there.
};

/// The name of a predicate, or a set.
using PredicateArgument = std::variant<Name, Formula>;

class Calls {
 public:
  explicit Calls(Run& run) : run_(run) {}

  void add(Definition definition) { definitions_.push_back(std::move(definition)); }
  /// `fresh` must avoid the caller's variables. Fails at the call when the expansions so far are too large.
  Formula expanded(const phrase::Call& call, const Terms& terms,
                   const std::vector<PredicateArgument>& predicates, FreshVariables& fresh);

 private:
  void put_in(Formula& f, const Predicate& parameter, const Formula& set, FreshVariables& fresh);
  Formula is_member(const Terms& tuple, Formula member, FreshVariables& fresh);
  /// Counts `f` with the values put in, before that is done.
  void charge(const Formula& f, const Substitution& values);
  void check_depth(std::size_t depth) const;

  Run& run_;
  std::vector<Definition> definitions_;
  std::size_t size_ = 0;
  Location where_;
};

}  // namespace smcirc
