// Sorts and function tables, as closed predicates.
#pragma once

#include "language/logic/theory.hpp"
#include "language/read/dec/description.hpp"

namespace smcirc::dec {

class Sorts {
 public:
  Sorts(const Description& description, Run& run) : description_(description), run_(run) {}

  /// The atom that says that the term has the sort.
  Formula member(const std::string& sort, Term term, const Location& where);
  [[nodiscard]] bool has(const std::string& sort, Symbol value) const;
  /// Whether some value could have both sorts.
  [[nodiscard]] bool overlap(const std::string& a, const std::string& b) const;
  const Symbols& domain(const std::string& sort, const Location& where);

  /// Takes `F(c1,...,cn)=v` as an entry of F's table, if the formula has that form.
  bool take_table_entry(const Expression& e);
  /// The undefined symbol when there is no entry.
  [[nodiscard]] Symbol entry(const std::string& function, const Symbols& arguments) const;
  /// `F(arguments) = value`, as an atom.
  static Formula table_atom(const std::string& function, Terms arguments, Term value);

  /// Adds the rules for the tables and for every sort that `member` was asked about.
  void define(Theory& theory);

 private:
  void define_sort(const std::string& name, Theory& theory);

  const Description& description_;
  Run& run_;
  std::map<std::string, std::map<Symbols, Symbol>> tables_;
  std::map<std::string, Symbols> domains_;
  std::set<std::string> in_progress_;
  std::vector<std::string> used_;
};

}  // namespace smcirc::dec
