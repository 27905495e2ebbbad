#include "language/logic/second_order.hpp"
#include "reference/definitions.hpp"

namespace smcirc::reference {

bool second_order_holds(const Proposition& p, const Interpretation& model) {
  InstanceBlock lists{Semantics::Circ, {}, {{}}, {}};
  Interpretation inner = model;
  for (const Proposition& binding : p.bindings()) {
    std::set<std::size_t> atoms;
    for (const Proposition& member : binding.range().parts)
      if (satisfies(model, member.body())) atoms.insert(member.atom);
    const std::int64_t level = is_operator(p.binder()) ? binding.level().number() : varied_level;
    if (is_operator(p.binder()))
      for (const Proposition& member : binding.value().parts)
        if (satisfies(model, member.body())) inner[*atoms.insert(member.atom).first] = 1;
    if (level >= std::ssize(lists.priorities)) lists.priorities.resize(static_cast<std::size_t>(level) + 1);
    AtomList& list = level == varied_level ? lists.varied : lists.priorities[static_cast<std::size_t>(level)];
    list.insert(list.end(), atoms.begin(), atoms.end());
  }
  const Propositions& statements = p.matrix().parts;
  if (!is_operator(p.binder())) {
    const bool none =
        for_each_model(statements, lists.varied, inner, *p.run, [](const Interpretation&) { return false; });
    return none == (p.binder() == Binder::All);
  }
  if (!satisfies_all(inner, statements)) return false;
  if (p.binder() == Binder::Stable) return is_stable(statements, lists.priorities[0], inner, *p.run);
  lists.statements = statements;
  return is_circumscribed(lists, inner, *p.run);
}

}  // namespace smcirc::reference
