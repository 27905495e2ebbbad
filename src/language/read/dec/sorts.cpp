#include "language/read/dec/sorts.hpp"

#include <algorithm>

namespace smcirc::dec {

Formula Sorts::member(const std::string& sort, Term term, const Location& where) {
  if (std::ranges::count(used_, sort) == 0) {
    const bool has_values = std::ranges::any_of(description_.sorts, [&](const auto& entry) {
      return description_.is_subsort(entry.first, sort) &&
             (entry.second.range || !entry.second.constants.empty());
    });
    if (!has_values && description_.is_subsort(sort, "integer"))
      fail(
          where.file != nullptr && !where.file->bundled ? where : Location{description_.files[0].get(), 0, 0},
          "the sort " + sort + " needs a range, as in 'range " + sort + " 0 3'");
    used_.push_back(sort);
  }
  return atom(Name("$" + sort), {std::move(term)});
}

bool Sorts::has(const std::string& sort, Symbol value) const {
  const auto constructor = description_.constructors.find(value.name().text());
  if (constructor != description_.constructors.end()) {
    const std::vector<std::string>& sorts = constructor->second.arguments;
    return description_.is_subsort(constructor->second.sort, sort) &&
           std::ranges::equal(sorts, value.arguments(),
                              [&](const std::string& s, Symbol argument) { return has(s, argument); });
  }
  return std::ranges::any_of(description_.sorts, [&](const auto& entry) {
    const Sort& part = entry.second;
    const bool in_range = value.is_integer() && part.range && part.range->first <= value.number() &&
                          value.number() <= part.range->second;
    return (in_range || part.constants.contains(value)) && description_.is_subsort(entry.first, sort);
  });
}

bool Sorts::overlap(const std::string& a, const std::string& b) const {
  return std::ranges::any_of(description_.sorts, [&](const auto& entry) {
    const bool above_a = description_.is_subsort(a, entry.first);
    if (above_a && description_.is_subsort(b, entry.first)) return true;
    return description_.is_subsort(entry.first, a) &&
           std::ranges::any_of(entry.second.constants, [&](Symbol constant) { return has(b, constant); });
  });
}

const Symbols& Sorts::domain(const std::string& sort, const Location& where) {
  if (const auto known = domains_.find(sort); known != domains_.end()) return known->second;
  if (!in_progress_.insert(sort).second)
    fail(where, "the sort " + sort + " contains itself, so it is not finite");
  std::set<Symbol> values;
  const auto check_size = [&](std::size_t size) {
    run_.poll();
    if (size > run_.limits().ground_size / 4)
      fail_limit(where, "the sort " + sort + " is too large", run_.limits().ground_size, "--max-ground-size");
  };
  for (const auto& [name, part] : description_.sorts) {
    if (!description_.is_subsort(name, sort)) continue;
    values.insert(part.constants.begin(), part.constants.end());
    if (!part.range || part.range->first > part.range->second) continue;
    check_size(static_cast<std::size_t>(part.range->second) - static_cast<std::size_t>(part.range->first));
    for (std::int64_t i = 0; i <= part.range->second - part.range->first; ++i)
      values.insert(Symbol::integer(part.range->first + i));
  }
  for (const auto& [name, constructor] : description_.constructors) {
    if (!description_.is_subsort(constructor.sort, sort)) continue;
    std::vector<Symbols> tuples(1);
    for (const std::string& argument : constructor.arguments) {
      const Symbols& options = domain(argument, where);
      check_size(tuples.size() * options.size());
      for (const Symbols& shorter : std::exchange(tuples, {}))
        for (const Symbol option : options) tuples.emplace_back(shorter).push_back(option);
    }
    for (const Symbols& tuple : tuples) values.insert(Symbol::function(Name(name), tuple));
  }
  in_progress_.erase(sort);
  return domains_[sort] = {values.begin(), values.end()};
}

bool Sorts::take_table_entry(const Expression& e) {
  if (e.kind != Expression::Kind::Operation || e.text != "=" ||
      e.operands[0].kind != Expression::Kind::Symbol)
    return false;
  const auto function = description_.constructors.find(e.operands[0].text);
  if (function == description_.constructors.end() || function->second.sort != "function") return false;
  const auto plain = [&](const Expression& operand) {
    if (operand.kind == Expression::Kind::Number) return Symbol::integer(operand.number);
    const bool constant = operand.kind == Expression::Kind::Symbol && operand.operands.empty() &&
                          description_.constants.contains(operand.text);
    return constant ? Symbol::constant(Name(operand.text)) : Symbol();
  };
  Symbols arguments;
  for (const Expression& operand : e.operands[0].operands) arguments.push_back(plain(operand));
  const Symbol value = plain(e.operands[1]);
  if (!value.is_defined() || std::ranges::count(arguments, Symbol()) > 0 ||
      arguments.size() != function->second.arguments.size())
    return false;
  tables_[function->first][arguments] = value;
  return true;
}

Symbol Sorts::entry(const std::string& function, const Symbols& arguments) const {
  const auto table = tables_.find(function);
  return table != tables_.end() && table->second.contains(arguments) ? table->second.at(arguments) : Symbol();
}

Formula Sorts::table_atom(const std::string& function, Terms arguments, Term value) {
  arguments.push_back(std::move(value));
  return atom(Name("$" + function), std::move(arguments));
}

void Sorts::define_sort(const std::string& name, Theory& theory) {
  const Sort& sort = description_.sorts.at(name);
  const auto add = [&](Formula condition, Term term, const Location& where) {
    theory.definitions.push_back(
        {provided(std::move(condition), member(name, std::move(term), where)), where});
  };
  theory.closed.insert({Name("$" + name), 1});
  for (const auto& [other, part] : description_.sorts) {
    if (!description_.is_subsort(other, name)) continue;
    for (const Symbol constant : part.constants) add(truth(true), Term::value(constant), sort.where);
    if (part.range)
      add(truth(true), Term::interval(Term::integer(part.range->first), Term::integer(part.range->second)),
          part.where);
  }
  for (const auto& [symbol, constructor] : description_.constructors) {
    if (!description_.is_subsort(constructor.sort, name)) continue;
    const Terms variables = as_terms(numbered_variables("X", constructor.arguments.size()));
    Formulas conditions;
    for (std::size_t i = 0; i < variables.size(); ++i)
      conditions.push_back(member(constructor.arguments[i], variables[i], constructor.where));
    add(conjunction(std::move(conditions)), Term::function(Name(symbol), variables), constructor.where);
  }
}

void Sorts::define(Theory& theory) {
  for (std::size_t done = 0; done < used_.size();)
    define_sort(std::string(used_[done++]), theory);  // Each may use more.
  for (const auto& [function, constructor] : description_.constructors) {
    if (constructor.sort != "function") continue;
    theory.closed.insert({Name("$" + function), constructor.arguments.size() + 1});
    for (const auto& [arguments, value] : tables_[function]) {
      Terms terms;
      for (const Symbol argument : arguments) terms.push_back(Term::value(argument));
      theory.definitions.push_back(
          {table_atom(function, std::move(terms), Term::value(value)), constructor.where});
    }
  }
}

}  // namespace smcirc::dec
