// Terms in SMT-LIB, for the proof over all universes.
//
// Without functions, arithmetic and order, the universe is an uninterpreted sort with distinct constants.
// Otherwise it is a datatype: integers, named constants, and a constructor for each function symbol. What Z3
// cannot interpret, such as powers, becomes an uninterpreted function, so a proof still holds.
#pragma once

#include <map>
#include <string>

#include "language/logic/theory.hpp"

namespace smcirc {

class SmtTerms {
 public:
  /// Each placeholder is an unknown integer, unless it is among the `general` ones.
  /// With `linear`, products and quotients of unknowns are functions that obey `laws_of_products`.
  SmtTerms(const Formulas& sentences, Names general, bool linear);

  /// Call it after the last use of anything else.
  [[nodiscard]] std::string declarations() const;

  /// The variable and its sort, for a quantifier. An integer variable has the sort Int.
  std::string declare(Name variable, bool integer);
  /// The conditions under which the term has a value join `defined`.
  std::string value(const Term& term, std::vector<std::string>& defined);
  std::string comparison(const Formula& f);

  bool abstracted = false;  ///< Something is uninterpreted, so a model need not be a real one.

 private:
  std::string constant(Symbol symbol);
  std::string number(const Term& term, std::vector<std::string>& defined);
  std::string operation(const Term& term, std::vector<std::string>& defined);
  std::string constructor(Name name, std::size_t arity);
  [[nodiscard]] bool is_number(const Term& term) const;

  std::string unknown(const Term& term, std::vector<std::string>& defined);
  std::string ordered(const Term& left, const Term& right, bool strictly, std::vector<std::string>& defined);

  Names general_;
  bool linear_;
  bool has_products_ = false;
  std::map<std::string, std::string> unknowns_;  // With their sorts.
  bool interpreted_ = false;
  bool ranks_symbols_ = false;
  bool negates_symbols_ = false;
  std::map<Name, bool> integer_variables_;
  std::map<Symbol, std::size_t> constants_;
  std::map<Predicate, std::size_t> functions_;
};

/// `(word a b ...)`; the one argument alone, and `unit` for none.
std::string smt_junction(const std::string& word, const std::vector<std::string>& arguments,
                         const char* unit);

}  // namespace smcirc
