#include "language/read/native/elaborate/passes.hpp"

#include <algorithm>

#include "language/logic/dependencies.hpp"
#include "language/logic/text.hpp"

namespace smcirc {
namespace {

class Roles {
 public:
  Roles(const Theory& theory, const Predicates& known, bool strict)
      : theory_(theory), known_(known), strict_(strict) {}

  /// Closed predicates stay closed, and no other predicate may have two roles.
  Predicates take(const PredicateNames& names, bool varied = false) {
    Predicates taken;
    for (const PredicateName& name : names)
      for (const Predicate& predicate : resolve({name}, known_, strict_)) {
        if (predicate.name.is_graph() && !varied)
          fail(name.where, to_string(predicate) +
                               " is a function, which is fixed or varied and never minimized or intensional");
        if (assigned_.contains(predicate))
          fail(name.where, to_string(predicate) +
                               " is listed twice; a predicate is either varied or minimized at one priority");
        if (!theory_.closed.contains(predicate)) taken.insert(predicate);
      }
    assigned_.insert(taken.begin(), taken.end());
    return taken;
  }

  [[nodiscard]] Predicates others(Predicates candidates, const Predicates& extensional) const {
    std::erase_if(candidates, [&](const Predicate& p) {
      return assigned_.contains(p) || extensional.contains(p) || theory_.closed.contains(p) ||
             p.name.is_graph();
    });
    return candidates;
  }

 private:
  const Theory& theory_;
  const Predicates& known_;
  bool strict_;
  Predicates assigned_;
};

void warn_of_unused(const PredicateNames& names, const Predicates& known, Run& run) {
  for (const PredicateName& name : names)
    for (const Predicate& predicate : resolve({name}, known, false))
      if (!known.contains(predicate))
        run.warn("undefined-predicate", name.where, to_string(predicate) + " occurs nowhere in the theory");
}

void warn_of_closed(const PredicateNames& varied, const Theory& theory, Run& run) {
  for (const PredicateName& name : varied)
    for (const Predicate& predicate : resolve({name}, theory.closed, false))
      if (theory.closed.contains(predicate))
        run.warn("ignored", name.where,
                 to_string(predicate) + " is declared closed or is a sort, so it cannot vary");
}

/// A block for each `#circumscribe` predicate that no block lists, over the statements that conclude it.
void add_default_blocks(Theory& theory, Predicates unlisted) {
  for (const Block& block : theory.blocks)
    std::erase_if(unlisted, [&](const Predicate& p) {
      return theory.closed.contains(p) || block.intensional().contains(p) || block.varied.contains(p);
    });
  for (const Predicate& predicate : unlisted) {
    Block added{Semantics::Circ, {{predicate}}, {}, {}, {}};
    for (Block& block : theory.blocks) {
      const auto concludes = [&](const Statement& s) {
        return head_predicates(s.formula).contains(predicate);
      };
      std::ranges::copy_if(block.statements, std::back_inserter(added.statements), concludes);
      if (block.semantics == Semantics::Classical) std::erase_if(block.statements, concludes);
    }
    theory.blocks.push_back(std::move(added));
  }
}

}  // namespace

Predicates resolve(const PredicateNames& names, const Predicates& signature, bool strict) {
  Predicates found;
  for (const PredicateName& name : names) {
    const Predicate written{name.name, name.arity.value_or(0)};
    bool known = false;
    for (auto p = signature.lower_bound({name.name.graph(), 0});
         p != signature.end() && p->name == name.name.graph(); ++p) {
      if (name.arity && p->arity != *name.arity + 1) continue;
      found.insert(*p);
      known = true;
    }
    for (auto p = signature.lower_bound(written); p != signature.end() && p->name == name.name; ++p) {
      if (name.arity && p->arity != *name.arity) break;
      found.insert(*p);
      known = true;
    }
    if (known) continue;
    found.insert(written);
    if (!strict) continue;
    std::vector<std::string> spellings;
    for (const Predicate& p : signature) spellings.push_back(to_string(p));
    const std::string text = name.arity ? to_string(written) : name.name.text();
    fail(name.where, "the theory has no predicate " + text + suggestion(to_string(written), spellings));
  }
  return found;
}

void assign_roles(Theory& theory, const Syntax& syntax, Semantics semantics, const RoleOptions& options,
                  const Predicates& extensional, bool strict, Run& run) {
  const Predicates known = signature(theory);
  if (syntax.blocks.size() == 1) {
    Block& block = theory.blocks[0];
    block.semantics = semantics;
    if (semantics == Semantics::Classical) return;
    const Predicates nameable = nameable_predicates(theory);
    Roles roles(theory, nameable, strict);
    if (options.priorities)
      for (const PredicateNames& level : *options.priorities) block.priorities.push_back(roles.take(level));
    if (options.varied) block.varied = roles.take(*options.varied, true);
    if (options.varied) warn_of_closed(*options.varied, theory, run);
    if (!options.priorities) block.priorities = {roles.others(known, extensional)};
    return;
  }
  for (std::size_t i = 1; i < syntax.blocks.size(); ++i) {
    const ParsedBlock& parsed = syntax.blocks[i];
    Block& block = theory.blocks[i];
    block.semantics = parsed.semantics;
    if (block.semantics == Semantics::Classical) continue;
    Roles roles(theory, known, false);
    if (parsed.priorities)
      for (const PredicateNames& level : *parsed.priorities) {
        warn_of_unused(level, known, run);
        block.priorities.push_back(roles.take(level));
      }
    warn_of_unused(parsed.varied, known, run);
    warn_of_closed(parsed.varied, theory, run);
    block.varied = roles.take(parsed.varied, true);
    if (parsed.priorities) continue;
    Predicates used;
    for (const Statement& statement : block.statements) collect_predicates(statement.formula, used);
    block.priorities = {roles.others(std::move(used), extensional)};
  }
  add_default_blocks(theory, resolve(syntax.circumscribed, known, false));
}

}  // namespace smcirc
