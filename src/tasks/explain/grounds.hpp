// The value of a condition in one model, and ground literals that are enough for it to have that value.
#pragma once

#include "tasks/explain/reasons.hpp"
#include "tasks/explain/subject.hpp"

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
  /// `rivals_have` tells whether some model satisfies a formula. With it, forced grounds are preferred.
  GroundsFinder(Subject& subject, Valuation& model, std::function<bool(Ref)> rivals_have = {})
      : subject_(subject), model_(model), rivals_have_(std::move(rivals_have)) {}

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
  /// The first of some alternatives with fewest grounds that another model lacks. Only a few are looked at.
  std::size_t least_accidental(std::size_t alternatives, FunctionRef<Grounds(std::size_t)> grounds_for);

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
  Formulas instances_outside_sorts(const std::vector<Name>& variables, const Formula& body);
  Formulas instances_where(const std::vector<Name>& variables, const Formula& body, Formula condition);
  Verdict verdict_on(const Formula& f, Avoided avoided);
  Verdict verdict_on_atom(const Formula& f);
  Verdict verdict_on_set_atom(const Formula& f, Avoided avoided);
  Verdict junction(std::vector<Verdict> parts, bool decisive, Avoided avoided);
  bool is_accidental(const Fact& fact);

  Subject& subject_;
  Valuation& model_;
  std::function<bool(Ref)> rivals_have_;
  std::map<Fact, bool> is_accidental_;
};

/// The atom, if the formula is a ground one.
std::optional<Symbol> ground_atom_of(const Formula& f);

}  // namespace smcirc
