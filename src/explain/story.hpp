// Why atoms have their values in one model, told by the rules that conclude them.
#pragma once

#include "explain/instances.hpp"

namespace smcirc {

class Storyteller {
 public:
  Storyteller(Subject& subject, Valuation& model)
      : subject_(subject), model_(model), instances_(subject, model) {}
  Storyteller(const Storyteller&) = delete;
  Storyteller& operator=(const Storyteller&) = delete;
  virtual ~Storyteller() = default;

  /// Tells of an atom, unless that has been done. If its value is `unwanted`, it also tells what could have
  /// changed it.
  void tell(Symbol atom, bool unwanted, std::size_t depth);
  void say(std::size_t depth, std::string text, CitedStatement source = {});
  [[nodiscard]] const std::vector<StoryLine>& story() const { return story_; }

 protected:
  virtual void tell_anew(Symbol atom, bool unwanted, std::size_t depth);

  bool holds(Symbol atom) { return model_.holds(subject_.value_of(atom)); }
  /// Those that got furthest come first.
  std::vector<RuleInstance> instances_for(Symbol atom);
  /// The conditions of an instance whose body holds.
  void tell_conditions(const RuleInstance& instance, std::size_t depth);
  /// Why an instance does not make its head true, as the end of a sentence.
  std::string obstacle_of(const RuleInstance& instance);
  void tell_obstacle(const RuleInstance& instance, std::size_t depth);
  /// A few instances of each statement that could have concluded a false atom.
  void tell_failures(const std::vector<RuleInstance>& instances, std::size_t depth);

  Subject& subject_;
  Valuation& model_;
  Instances instances_;

 private:
  void tell_literal(const Formula& literal, bool unwanted, std::size_t depth);

  std::vector<StoryLine> story_;
  std::set<std::pair<Symbol, bool>> told_;
  bool is_cut_ = false;
};

/// The atom, if the formula is a ground one.
std::optional<Symbol> ground_atom_of(const Formula& f);

}  // namespace smcirc
