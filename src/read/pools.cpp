#include "read/pools.hpp"

#include <algorithm>

namespace smcirc {
namespace {

bool has_pool(const Term& term) { return contains(term, Term::Kind::Pool); }

bool has_pool(const Formula& f) {
  return any_subformula(f, [](const Formula& g) {
    return g.is(Connective::Alternatives) ||
           std::ranges::any_of(g.terms, [](const Term& term) { return has_pool(term); });
  });
}

class Unpooler {
 public:
  Unpooler(const Location& where, Run& run) : where_(where), run_(run) {}

  Formulas expand(const Formula& f) {
    if (!has_pool(f)) return {f};
    if (f.is(Connective::Alternatives)) return expand_all(f.parts);
    if (f.is(Connective::Set)) return {compound(f.kind, expand_all(f.parts))};
    if (f.is(Connective::BodyConditional) || f.is(Connective::HeadConditional)) return {conditional(f)};
    Formula shell = f;
    shell.terms.clear();
    shell.parts.clear();
    Formulas results{shell};
    for (const Term& term : f.terms) multiply(results, &Formula::terms, expand(term));
    for (const Formula& part : f.parts) multiply(results, &Formula::parts, expand(part));
    if (f.is(Connective::Forall)) return {conjunction(std::move(results))};
    if (f.is(Connective::Exists)) return {disjunction(std::move(results))};
    return results;
  }

 private:
  Terms expand(const Term& term) {
    if (!has_pool(term)) return {term};
    if (term.kind == Term::Kind::Pool) return expand_all(term.arguments);
    Terms results{{term.kind, term.op, term.symbol, term.name, {}}};
    for (const Term& argument : term.arguments) multiply(results, &Term::arguments, expand(argument));
    return results;
  }

  template <class Item>
  std::vector<Item> expand_all(const std::vector<Item>& items) {
    std::vector<Item> results;
    for (const Item& item : items) std::ranges::move(expand(item), std::back_inserter(results));
    return results;
  }

  /// Extends each result by each option.
  template <class Whole, class Part>
  void multiply(std::vector<Whole>& results, std::vector<Part> Whole::*list,
                const std::vector<Part>& options) {
    if (options.size() == 1) {
      for (Whole& result : results) (result.*list).push_back(options[0]);
      charge(results.size() - 1, 1);
      return;
    }
    std::vector<Whole> extended;
    for (const Whole& result : results)
      for (const Part& option : options) {
        charge(1, (result.*list).size() + 1);
        (extended.emplace_back(result).*list).push_back(option);
      }
    results = std::move(extended);
  }

  void charge(std::size_t copies, std::size_t size) {
    run_.poll();
    size_ += copies * size;
    if (size_ > run_.limits().ground_size / 2)
      fail_limit(where_, "the pools of this statement give too many statements", run_.limits().ground_size,
                 "--max-ground-size");
  }

  Formula conditional(const Formula& f) {
    const bool body = f.is(Connective::BodyConditional);
    const Formula literal = body ? disjunction(expand(f.parts[0])) : conjunction(expand(f.parts[0]));
    Formulas copies;
    for (Formula& condition : expand(f.parts[1]))
      copies.push_back(compound(f.kind, literal, std::move(condition)));
    return body ? conjunction(std::move(copies)) : disjunction(std::move(copies));
  }

  const Location& where_;
  Run& run_;
  std::size_t size_ = 0;
};

}  // namespace

Formulas unpooled(Formula f, const Location& where, Run& run) {
  if (has_pool(f)) return Unpooler(where, run).expand(f);
  Formulas one;
  one.push_back(std::move(f));
  return one;
}

}  // namespace smcirc
