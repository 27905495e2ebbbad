// Invariant: once `finish` has run, the literal of a formula implies the formula in every model of the
// clauses, and every valuation of the atoms that satisfies what was required extends to such a model.
// Literals of formulas occur in clauses only with the sign that was asked for, so the other half of a
// definition is never needed.
#include "engine/search/encoder.hpp"

#include <algorithm>

#include "engine/search/shortcuts.hpp"
#include "engine/semantics/second_order.hpp"

namespace smcirc {
namespace {

// `queens=10` of tests/bench took 0.18 s with the first, and 0.29 s with 4. `sliding=22` took 0.6 s with the
// third, and 0.9 s with 0. The second keeps the clauses few; 0 and 24 changed no workload by a third.
constexpr std::size_t most_pairwise = 24;
constexpr std::size_t most_pairwise_under_condition = 6;
constexpr std::size_t most_literals_multiplied = 2;

}  // namespace

Encoder::Entry& Encoder::entry(Ref f) {
  if (sparse_) return sparse_entries_[f.core()];
  std::vector<Entry>& entries = f.on_atom() ? atom_entries_ : node_entries_;
  if (entries.size() <= f.index()) entries.resize(f.on_atom() ? graph_.atom_count() : graph_.node_count());
  return entries[f.index()];
}

// Looks through set atoms, and through junctions of which forced atoms leave one part or none.
Ref Encoder::unwrapped(Ref f) {
  while (!f.on_atom() && !f.is_constant()) {
    const Graph::Node node = graph_.node(f);
    if (node.kind == Graph::Kind::Application) break;
    Ref inner = node.parts[0];
    if (node.kind != Graph::Kind::SetAtom) {
      if ((node.kind != Graph::Kind::And && node.kind != Graph::Kind::Or) || entry(f).has_literal) break;
      const Ref unit = Ref::constant(node.kind == Graph::Kind::And);
      std::size_t open = 0;
      inner = unit;
      for (const Ref part : node.parts) {
        if (is_forced(unit.is_true() ? part : !part)) continue;
        if (is_forced(unit.is_true() ? !part : part)) return f.flipped() ? unit : !unit;
        inner = part;
        ++open;
      }
      if (open > 1) break;
    }
    f = f.flipped() ? !inner : inner;
  }
  return f;
}

Literal Encoder::literal_for(Ref f) {
  f = unwrapped(f);
  if (f.is_constant()) return Literal::constant(f.is_true());
  Entry& known = entry(f);
  if (!std::exchange(known.has_literal, true)) {
    known.literal = {sink_.new_variable(), true};
    if (f.on_atom()) atoms_.emplace_back(f.index(), known.literal);
  }
  if (!f.on_atom() && !std::exchange(known.defined[f.flipped() ? 1 : 0], true)) undefined_.push_back(f);
  return f.flipped() ? !known.literal : known.literal;
}

bool Encoder::is_forced(Ref literal) {
  if (!literal.on_atom()) return literal.is_true();
  const Entry& known = entry(literal);
  return known.has_literal && sink_.is_forced(literal.flipped() ? !known.literal : known.literal);
}

// "At most one" of a few: a clause for each pair needs no new variable.
bool Encoder::add_pairwise(Literals& literals, Ref f) {
  if (f.on_atom() || !f.flipped() || graph_.node(f).kind != Graph::Kind::AtLeast) return false;
  const Graph::Node node = graph_.node(f);
  const Graph::Threshold threshold = graph_.threshold(node);
  if (threshold.bound != 2 || !threshold.weights.empty() ||
      node.parts.size() > (literals.empty() ? most_pairwise : most_pairwise_under_condition))
    return false;
  literals.resize(literals.size() + 2);
  for (std::size_t i = 0; i < node.parts.size(); ++i)
    for (std::size_t j = 0; j < i; ++j) {
      literals[literals.size() - 2] = literal_for(!node.parts[i]);
      literals.back() = literal_for(!node.parts[j]);
      sink_.add(literals);
    }
  return true;
}

// A disjunction is spliced into the clause, and a short clause is multiplied out over one conjunction. Each
// node is treated so once and gets a variable after that, which keeps the whole linear.
void Encoder::add_clause(Literals literals, Refs open) {
  Refs compound_parts;
  while (!open.empty()) {
    run_.poll();
    const Ref f = unwrapped(open.back());
    open.pop_back();
    if (f.is_constant() || f.on_atom()) {
      const Literal literal = literal_for(f);
      if (sink_.is_forced(literal)) return;
      if (!sink_.is_forced(!literal)) literals.push_back(literal);
      continue;
    }
    const std::optional<Junction> junction =
        entry(f).spliced || entry(f).has_literal ? std::nullopt : as_junction(graph_, f);
    if (!junction || junction->conjunctive) {
      compound_parts.push_back(f);
      continue;
    }
    entry(f).spliced = true;
    open.insert(open.end(), junction->parts.begin(), junction->parts.end());
  }
  if (compound_parts.size() == 1 && literals.size() <= most_literals_multiplied) {
    const Ref f = compound_parts[0];
    const bool fresh = !entry(f).has_literal && !std::exchange(entry(f).spliced, true);
    if (fresh && add_pairwise(literals, f)) return;
    if (const std::optional<Junction> junction = fresh ? as_junction(graph_, f) : std::nullopt) {
      for (const Ref part : junction->parts) pending_.emplace_back(literals, part);
      return;
    }
  }
  for (const Ref f : compound_parts) literals.push_back(literal_for(f));
  sink_.add(literals);
}

void Encoder::define_threshold(Ref f, Literal off) {
  constexpr std::int64_t largest_total = 500'000'000;  // Z3's pseudo-Boolean solver computes in 32 bits.
  std::int64_t total = 0;
  for (std::size_t i = 0; i < graph_.node(f).parts.size(); ++i)
    total += graph_.threshold(graph_.node(f)).weight(i);
  if (const std::optional<Ref> circuit =
          counting_circuit(graph_, f, !sink_.takes_sums() || total > largest_total))
    return sink_.add(std::array{off, literal_for(f.flipped() ? !*circuit : *circuit)});
  const Graph::Node node = graph_.node(f);
  const Graph::Threshold threshold = graph_.threshold(node);
  const auto bound = static_cast<int>(f.flipped() ? total - threshold.bound + 1 : threshold.bound);
  WeightedSum sum{{off}, {bound}, bound};
  for (std::size_t i = 0; i < node.parts.size(); ++i) {
    sum.literals.push_back(literal_for(f.flipped() ? !node.parts[i] : node.parts[i]));
    sum.weights.push_back(static_cast<int>(threshold.weight(i)));
  }
  sink_.add_sum(sum, [this, f, off] {
    define_threshold(f, off);
    finish();
  });
}

// ∃u G(u) is implied by G at new atoms. Its negation has no short form, and is left to quantifiers.cpp.
void Encoder::define_application(Ref f, Literal off) {
  const Graph::Node node = graph_.node(f);
  std::optional<Ref> simpler;
  if (is_operator(graph_.abstraction(node.detail).binder))
    simpler = definition_of_operator(graph_, node.detail);
  else if (!f.flipped())
    return sink_.add(std::array{off, literal_for(opened(graph_, node))});
  else if (eliminates_quantifiers)
    simpler = with_fewer_quantified_atoms(graph_, node.detail, run_);
  if (simpler) {
    const Ref same = substituted(graph_, *simpler, arguments_of(graph_, node));
    return sink_.add(std::array{off, literal_for(f.flipped() ? !same : same)});
  }
  Literals arguments;
  for (const Ref part : node.parts) {
    const Ref argument = unwrapped(part);
    literal_for(!argument);
    arguments.push_back(literal_for(argument));
  }
  denials_.push_back({f.core(), !off, std::move(arguments)});
}

void Encoder::add_instance(Literal denial, Ref instance) {
  add_clause({!denial}, {instance});
  finish();
}

void Encoder::define(Ref f) {
  const Literal off = !literal_for(f);
  const Graph::Node node = graph_.node(f);
  const auto signed_part = [&](std::size_t i) {
    return literal_for(f.flipped() ? !node.parts[i] : node.parts[i]);
  };
  if (const std::optional<Junction> junction = as_junction(graph_, f)) {
    clause_ = {off};
    for (const Ref part : junction->parts) {
      clause_.push_back(literal_for(part));
      if (!junction->conjunctive) continue;
      sink_.add(clause_);
      clause_.pop_back();
    }
    if (!junction->conjunctive) sink_.add(clause_);
  } else if (node.kind == Graph::Kind::AtLeast) {
    define_threshold(f, off);
  } else if (node.kind == Graph::Kind::Application) {
    define_application(f, off);
  } else if (node.kind == Graph::Kind::Step) {
    sink_.add(std::array{off, signed_part(f.flipped() ? 2 : 1)});
    sink_.add(std::array{off, signed_part(0), signed_part(f.flipped() ? 1 : 2)});
  } else {
    const Ref other = f.flipped() ? !node.parts[1] : node.parts[1];
    sink_.add(std::array{off, literal_for(node.parts[0]), literal_for(other)});
    sink_.add(std::array{off, literal_for(!node.parts[0]), literal_for(!other)});
  }
}

void Encoder::finish() {
  while (!pending_.empty()) {
    auto [literals, part] = std::move(pending_.back());
    pending_.pop_back();
    add_clause(std::move(literals), {part});
  }
  while (!undefined_.empty()) {
    run_.poll();
    const Ref f = undefined_.back();
    undefined_.pop_back();
    define(f);
  }
}

void Encoder::require_any(std::span<const Ref> disjuncts) {
  if (std::ranges::all_of(disjuncts, &Ref::on_atom)) {
    clause_.clear();
    for (const Ref f : disjuncts) clause_.push_back(literal_for(f));
    return sink_.add(clause_);
  }
  add_clause({}, {disjuncts.begin(), disjuncts.end()});
  finish();
}

Literal Encoder::implying(Ref f) {
  const Literal literal = literal_for(f);
  finish();
  return literal;
}

Literal Encoder::equivalent(Ref f) {
  f = unwrapped(f);
  if (!f.on_atom()) literal_for(!f);
  return implying(f);
}

}  // namespace smcirc
