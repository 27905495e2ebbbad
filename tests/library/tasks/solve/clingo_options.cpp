// clingo's options, against the list of all models with their costs.
#include "support/property.hpp"

namespace smcirc::test {
namespace {

using Costs = std::vector<std::int64_t>;
using Listing = std::multimap<Strings, Costs>;

Listing listing_of(const std::string& text, const std::map<std::string, std::string>& values, Engine engine,
                   const std::string& dom_mod = "") {
  SolveOptions options{.models = 0, .engine = engine, .dom_mod = dom_mod};
  for (const auto& [option, value] : values) options.set(option, value);
  Listing all;
  const auto keep = [&](const Model& model) {
    Strings atoms = model.atoms;
    std::ranges::sort(atoms);
    all.emplace(atoms, model.costs);
    return true;
  };
  solve(input_of(text), options, keep, deadline());
  return all;
}

std::set<Strings> atoms_in(const Listing& listing) {
  std::set<Strings> all;
  for (const auto& [atoms, costs] : listing) all.insert(atoms);
  return all;
}

Theory costly_program(Generator& random) {
  Theory theory = random.clingo_program();
  theory.push_back({"#universe 1..3. {r; s}. :~ r. [1@1] :~ s. [2@0] #show r/0. #show p/1", {}, true});
  return theory;
}

}  // namespace

TEST_CASE("A bound keeps the models that cost no more, and 'ignore' keeps all", "[property]") {
  for_all(300, {"models"}, costly_program, [](const Theory& theory, std::uint32_t seed) -> Outcome {
    const std::string text = to_text(theory);
    const Listing all = listing_of(text, {{"opt-mode", "enum"}}, Engine::Cegar);
    const Costs bound = seed % 2 == 0 ? Costs{seed / 2 % 2} : Costs{seed / 2 % 2, seed / 4 % 3};
    std::string bounds;
    for (const std::int64_t limit : bound) bounds += "," + std::to_string(limit);
    Listing within = all;
    std::erase_if(within, [&](const auto& model) {
      return Costs(model.second.begin(),
                   model.second.begin() + std::min(std::ssize(model.second), std::ssize(bound))) > bound;
    });
    const auto sorted = [](const Listing& listing) {
      return std::multiset<std::pair<Strings, Costs>>(listing.begin(), listing.end());
    };
    if (sorted(listing_of(text, {{"opt-mode", "enum" + bounds}}, Engine::Cegar)) != sorted(within))
      return {"enum" + bounds, ""};
    if (listing_of(text, {{"opt-mode", "optN" + bounds}}, Engine::Plain).empty() != within.empty())
      return {"optN" + bounds, ""};
    for (const Engine engine : {Engine::Cegar, Engine::Reference})
      if (listing_of(text, {{"opt-mode", "ignore"}}, engine).size() != all.size()) return {"ignore", ""};
    return {"", within.empty() ? "no model" : "models"};
  });
}

TEST_CASE("domRec lists one model for each minimal or maximal set of shown atoms", "[property]") {
  for_all(300, {"models"}, costly_program, [](const Theory& theory, std::uint32_t seed) -> Outcome {
    const std::string text = to_text(theory);
    const bool maximal = seed % 2 == 0;
    const Listing all = listing_of(text, {{"opt-mode", "ignore"}}, Engine::Reference);
    std::set<Strings> best = atoms_in(all);
    std::erase_if(best, [&](const Strings& own) {
      return std::ranges::any_of(all, [&](const auto& model) {
        const Strings& other = model.first;
        return other != own &&
               (maximal ? std::ranges::includes(other, own) : std::ranges::includes(own, other));
      });
    });
    const std::string value = maximal ? "true" : "false";
    const std::string heuristics = "#heuristic r. [1," + value + "] #heuristic p(X). [2," + value + "]";
    for (const Engine engine : {Engine::Cegar, Engine::Plain, Engine::Reference})
      for (const bool by_option : {true, false}) {
        const Listing found = listing_of(text + (by_option ? "" : heuristics),
                                         {{"opt-mode", "ignore"}, {"enum-mode", "domRec"}}, engine,
                                         by_option ? value + ",show" : "");
        if (atoms_in(found) != best || found.size() != best.size())
          return {by_option ? value : heuristics, ""};
      }
    return {"", best.empty() ? "no model" : "models"};
  });
}

TEST_CASE("domRec takes clingo's other preferences, and refuses those that ask for no minimal set") {
  for (const Engine engine : {Engine::Cegar, Engine::Reference}) {
    const auto listed = [&](const std::string& text, const std::string& dom_mod) {
      return atoms_in(listing_of("1 {a; b}. {c}. " + text, {{"enum-mode", "domRec"}, {"opt-mode", "enum"}},
                                 engine, dom_mod));
    };
    CHECK(listed("#heuristic c. [1,true]", "5,16") == std::set<Strings>{{"a", "c"}, {"b", "c"}});
    CHECK(listed(":~ a. [1] :~ c. [-1]", "false,opt") == std::set<Strings>{{"b", "c"}});
    CHECK(listed("#heuristic a. [1,level] #heuristic a. [-1,sign] #heuristic c. [1,true] #heuristic c. "
                 "[1@2,false]",
                 "") == std::set<Strings>{{"b"}});
    CHECK(listed("", "").size() == 6);
    CHECK(contains(error_of([&] { listed("#heuristic a. [-1,sign]", ""); }), "positive level"));
    CHECK(contains(error_of([&] { listed("", "neg,show"); }), "false or true"));
  }
  CHECK(
      contains(error_of([] {
                 listing_of("{a; b}. #heuristic a : b. [1,false]", {{"enum-mode", "domRec"}}, Engine::Cegar);
               }),
               "must decide the condition"));
}

TEST_CASE("The value of --project says what tells models apart") {
  for (const Engine engine : {Engine::Cegar, Engine::Reference}) {
    const std::string text = "{a; b; c}. #show a/0. ";
    const std::string both = text + "#project b/0. #project c/0.";
    CHECK(listing_of(both, {{"project", "show"}}, engine).size() == 2);
    CHECK(listing_of(both, {{"project", "auto,3"}}, engine).size() == 4);
    CHECK(listing_of(text, {{"project", "project"}}, engine).size() == 1);
    CHECK(listing_of(text, {{"project", "no"}}, engine).size() == 8);
  }
  for (const auto& [option, value] :
       std::map<std::string, std::string>{{"project", "all"}, {"opt-mode", "enum,x"}, {"enum-mode", "query"}})
    CHECK(contains(error_of([&, name = option, word = value] { SolveOptions().set(name, word); }), value));
}

}  // namespace smcirc::test
