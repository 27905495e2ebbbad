#include "language/read/dec/abbreviations.hpp"

#include <algorithm>

namespace smcirc::dec {
namespace {

using Kind = Expression::Kind;

/// Builds one universally quantified sentence about declared symbols.
class Builder {
 public:
  Builder(const Description& description, const Location& where) : description_(description), where_(where) {}

  [[nodiscard]] Expression make(Kind kind, std::string text, std::vector<Expression> operands) const {
    return {kind, std::move(text), 0, std::move(operands), where_};
  }

  Expression variable(const std::string& sort, std::size_t index) {
    variables_.insert(sort + std::to_string(index));
    return make(Kind::Variable, sort + std::to_string(index), {});
  }

  /// The symbol on variables: the k-th argument of a sort is the same in every symbol. With `lone_apart`, a
  /// sort's only argument is shared just with other symbols that have only one.
  Expression applied(const std::string& name, bool lone_apart) {
    const Constructor& constructor = description_.constructors.at(name);
    std::map<std::string, std::size_t> seen{{"time", constructor.sort == "predicate" ? 0 : 1}};
    std::vector<Expression> arguments;
    for (const std::string& sort : constructor.arguments) {
      const bool several = lone_apart && std::ranges::count(constructor.arguments, sort) > 1;
      arguments.push_back(variable(sort, ++seen[sort] + (several ? 1000 : 0)));
    }
    return make(Kind::Symbol, name, std::move(arguments));
  }

  /// That the fluent holds, the event happens or the predicate is true.
  Expression is_so(const std::string& name, bool lone_apart) {
    const std::string& sort = description_.constructors.at(name).sort;
    if (sort == "predicate") return applied(name, lone_apart);
    return make(Kind::Symbol, description_.is_subsort(sort, "fluent") ? "HoldsAt" : "Happens",
                {applied(name, lone_apart), variable("time", 1)});
  }

  Sentence close(Expression body) {
    if (variables_.empty()) return {{}, std::move(body), where_};
    std::vector<Expression> operands;
    for (const std::string& name : std::exchange(variables_, {}))
      operands.push_back(make(Kind::Variable, name, {}));
    operands.push_back(std::move(body));
    return {{}, make(Kind::Forall, {}, std::move(operands)), where_};
  }

 private:
  const Description& description_;
  Location where_;
  std::set<std::string> variables_;
};

}  // namespace

std::vector<Sentence> exclusion_sentences(const Description& description) {
  std::vector<Sentence> sentences;
  for (const Exclusion& exclusion : description.exclusions) {
    Builder build(description, exclusion.where);
    const Words& symbols = exclusion.symbols;
    for (std::size_t i = 0; i < symbols.size(); ++i)
      for (std::size_t j = 0; j < i; ++j) {
        if (symbols[i].text == symbols[j].text) continue;
        Expression both = build.make(
            Kind::Operation, "&", {build.is_so(symbols[j].text, false), build.is_so(symbols[i].text, false)});
        sentences.push_back(build.close(build.make(Kind::Operation, "!", {std::move(both)})));
      }
    if (!exclusion.exhaustive || symbols.empty()) continue;
    std::vector<Expression> options;
    for (const Word& symbol : symbols) options.push_back(build.is_so(symbol.text, true));
    sentences.push_back(build.close(build.make(Kind::Operation, "|", std::move(options))));
  }
  return sentences;
}

std::vector<Sentence> release_sentences(const Description& description) {
  std::vector<Sentence> sentences;
  if (!description.constructors.contains("ReleasedAt") || !description.sorts.contains("time"))
    return sentences;
  const auto& times = description.sorts.at("time").range;
  const bool at_start =
      !description.has_option("manualrelease", "on") && times && times->first <= 0 && 0 <= times->second;
  for (const auto& [name, constructor] : description.constructors) {
    if (!description.is_subsort(constructor.sort, "fluent")) continue;
    const auto listed = std::ranges::find(description.noninertial, name, &Word::text);
    if (listed != description.noninertial.end()) {
      Builder build(description, listed->where);
      sentences.push_back(build.close(
          build.make(Kind::Symbol, "ReleasedAt", {build.applied(name, false), build.variable("time", 1)})));
    } else if (at_start && !description.manual_release.contains(name)) {
      Builder build(description, constructor.where);
      Expression released = build.make(Kind::Symbol, "ReleasedAt",
                                       {build.applied(name, false), build.make(Kind::Number, "0", {})});
      sentences.push_back(build.close(build.make(Kind::Operation, "!", {std::move(released)})));
    }
  }
  return sentences;
}

}  // namespace smcirc::dec
