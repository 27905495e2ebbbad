#include "engine/ground/emitter.hpp"

#include <algorithm>
#include <cassert>

namespace smcirc {
namespace {

constexpr Instantiator::Mode exact = Instantiator::Mode::Exact;

}  // namespace

void Emitter::emit(Compiled& statement, const Statement* source) {
  source_ = source;
  emit(statement);
}

/// Adds to the body; false when that makes the rule trivial.
bool Emitter::assume(Ref condition) {
  if (graph_.is(condition, Graph::Kind::And))
    return std::ranges::all_of(graph_.node(condition).parts, [&](Ref part) { return assume(part); });
  if (!condition.is_constant()) body_.push_back(condition);
  return !condition.is_false();
}

/// Adds to the head; false when that makes the rule trivial.
bool Emitter::offer(Ref disjunct) {
  if (disjunct.is_constant() || disjunct.negations() > 0) return assume(!disjunct);
  if (graph_.is(disjunct, Graph::Kind::Or))
    return std::ranges::all_of(graph_.node(disjunct).parts, [&](Ref part) { return offer(part); });
  head_.push_back(disjunct);
  return true;
}

void Emitter::settle(Ref literal) {
  if (!literal.on_atom()) return;
  const GroundAtom& atom = workspace_.result.atoms[literal.index()];
  if (atom.table->rigid && atom.table->truth(atom.row) == Truth::Maybe)
    atom.table->settle(atom.row, !literal.flipped());
}

void Emitter::conclude_any(std::span<const Ref> disjuncts) {
  const std::size_t mark = body_.size();
  head_.clear();
  if (std::ranges::all_of(disjuncts, [&](Ref disjunct) { return offer(disjunct); })) {
    std::ranges::sort(head_);
    head_.erase(std::unique(head_.begin(), head_.end()), head_.end());
    assert(std::ranges::all_of(head_, [](Ref part) { return part.negations() == 0; }));
    rules_.add(body_, head_, source_);
    workspace_.charge(body_.size() + head_.size() + 1);
    if (settles_units_ && body_.size() + head_.size() == 1) settle(head_.empty() ? !body_[0] : head_[0]);
  }
  body_.resize(mark);
}

void Emitter::conclude(Ref head) {
  if (graph_.is(head, Graph::Kind::And)) {
    for (const Ref part : graph_.node(head).parts) conclude(part);
  } else if (graph_.is(head, Graph::Kind::Implies)) {
    const std::size_t mark = body_.size();
    if (assume(graph_.node(head).parts[0])) conclude(graph_.node(head).parts[1]);
    body_.resize(mark);
  } else {
    conclude_any({&head, 1});
  }
}

void Emitter::emit_under(std::span<Compiled> conditions, Compiled& consequent) {
  const std::size_t mark = body_.size();
  if (std::ranges::all_of(
          conditions, [&](Compiled& condition) { return assume(instantiator_.instance(condition, exact)); }))
    emit(consequent);
  body_.resize(mark);
}

// Walking the outer connectives here keeps them out of the graph.
void Emitter::emit(Compiled& node) {
  if (node.is(Connective::Forall)) {
    instantiator_.join.run(*node.scope, [&] {
      emit_under(node.conditions(), node.conclusion());
      return true;
    });
  } else if (node.is(Connective::Implies)) {
    emit_under(node.premises(), node.consequent());
  } else if (node.is(Connective::Iff)) {
    emit_under({&node.left(), 1}, node.right());
    emit_under({&node.right(), 1}, node.left());
  } else if (node.is(Connective::And)) {
    for (Compiled& part : node.parts) emit(part);
  } else if (node.is(Connective::Choice)) {
    const Ref chosen = instantiator_.instance(node.parts[0], exact);
    conclude_any(std::array{chosen, !chosen});
  } else if (node.is(Connective::Not)) {
    Compiled contradiction;
    contradiction.kind = Connective::False;
    emit_under(node.premises(), contradiction);
  } else {
    const Ref head = instantiator_.instance(node, exact);
    if (!head.is_true()) warn_if_outside_sorts(node);
    conclude(head);
  }
}

// The user who declares `lit(situation)` and concludes `lit(next(S))` seldom means to deny the last premise.
void Emitter::warn_if_outside_sorts(const Compiled& atom) {
  if (atom.is(Connective::Or) || atom.is(Connective::And))
    for (const Compiled& part : atom.parts) warn_if_outside_sorts(part);
  if (!atom.is(Connective::Atom) || !atom.table->has_sorts) return;
  const SourceFile* const file = source_->where.file;
  Symbols arguments;
  if (warned_of_ == source_ || file == nullptr || file->bundled ||
      std::ranges::all_of(atom.terms, [](const Pattern& term) { return term.arguments.empty(); }) ||
      !instantiator_.binding.evaluate(atom.terms, arguments) || atom.table->find(arguments) != Table::no_row)
    return;
  warned_of_ = source_;
  workspace_.run.warn(
      "sort", source_->where,
      "this concludes " + to_string(atom.table->predicate.name, arguments) +
          ", which is outside the declared sorts and so false; if that instance is not meant, make "
          "the sort of the built term a premise");
}

}  // namespace smcirc
