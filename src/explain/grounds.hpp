// The value of a condition in one model, and ground literals that are enough for it to have that value.
#pragma once

#include "explain/reasons.hpp"
#include "explain/subject.hpp"

namespace smcirc {

struct Ground {
  Fact fact;
  bool decides = false;   ///< It is closed, and all there is to an alternative that was picked.
  bool is_plain = false;  ///< It is not worth following up.
};

using Grounds = std::vector<Ground>;
/// The atoms to do without, where there is a choice.
using Avoided = FunctionRef<bool(Symbol)>;

class GroundsFinder {
 public:
  GroundsFinder(Subject& subject, Valuation& model) : subject_(subject), model_(model) {}

  /// The statement in the form that the others take: closed, with its ranges explicit.
  static Formula prepared(const Formula& statement);

  /// Whether it speaks of closed predicates only.
  [[nodiscard]] bool is_static(const Formula& f) const;
  /// For each question, the arguments of its term wherever its condition holds in the model. The first is its
  /// number.
  std::vector<std::set<Symbols>> answers(const std::vector<Output>& questions);

  /// Of a true disjunction one true part, of a true existential one witness, and so on.
  Grounds grounds_of(const Formula& sentence, Avoided avoided);
  /// Those of an instance that the model violates, among the ones that mention the atom, if it is defined.
  std::optional<Grounds> grounds_against(const Statement& statement, Symbol atom, Avoided avoided);

 private:
  struct Verdict {
    bool value = false;
    Grounds grounds;
  };

  [[nodiscard]] bool is_closed(Symbol atom) const;
  [[nodiscard]] std::pair<std::size_t, std::size_t> cost_of(const Grounds& grounds, Avoided avoided) const;
  [[nodiscard]] Formula needed_for(const Formula& f, bool value, bool prunes) const;
  Formulas instances(const std::vector<Name>& variables, const Formula& body, bool value,
                     const Formula& also);
  Verdict verdict_on(const Formula& f, Avoided avoided);
  Verdict verdict_on_atom(const Formula& f);
  Verdict verdict_on_set_atom(const Formula& f, Avoided avoided);
  [[nodiscard]] Verdict junction(std::vector<Verdict> parts, bool decisive, Avoided avoided) const;

  Subject& subject_;
  Valuation& model_;
};

/// The atom, if the formula is a ground one.
std::optional<Symbol> ground_atom_of(const Formula& f);

}  // namespace smcirc
