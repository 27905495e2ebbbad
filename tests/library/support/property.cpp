#include "support/property.hpp"

#include <cstdlib>

namespace smcirc::test {
namespace {

double setting(const char* name, double otherwise) {
  const char* text = std::getenv(name);
  return text == nullptr ? otherwise : std::stod(text);
}

std::vector<Theory> smaller_theories(const Theory& theory) {
  std::vector<Theory> smaller;
  for (std::size_t i = 0; i < theory.size(); ++i) {
    if (theory[i].needed) continue;
    Theory& without = smaller.emplace_back(theory);
    without.erase(without.begin() + static_cast<std::ptrdiff_t>(i));
    for (std::size_t j = 0; j < theory[i].body.size(); ++j) {
      Strings& body = smaller.emplace_back(theory)[i].body;
      body.erase(body.begin() + static_cast<std::ptrdiff_t>(j));
    }
  }
  return smaller;
}

Outcome outcome_of(const Check& property, const Theory& theory, std::uint32_t seed) {
  try {
    return property(theory, seed);
  } catch (const std::exception& error) {
    return {error.what(), "exception"};
  }
}

}  // namespace

Theory shrink(Theory theory, const std::function<bool(const Theory&)>& fails) {
  for (;;) {
    const std::vector<Theory> smaller = smaller_theories(theory);
    const auto found = std::ranges::find_if(smaller, fails);
    if (found == smaller.end()) return theory;
    theory = *found;
  }
}

int scaled(int count) {
  constexpr int fewest = 12;
  return std::max(fewest, static_cast<int>(count * setting("SMCIRC_TEST_EFFORT", 1)));
}

void for_all(int count, const Strings& kinds, const std::function<Theory(Generator&)>& generate,
             const Check& property) {
  const int cases = scaled(count);
  auto seed = static_cast<std::uint32_t>(setting("SMCIRC_TEST_SEED", 1));
  Tally tally;
  for (int i = 0; i < cases; ++i, ++seed) {
    Generator generator(seed);
    const Theory theory = generate(generator);
    const Outcome outcome = outcome_of(property, theory, seed);
    ++tally[outcome.kind];
    if (outcome.failure.empty()) continue;
    const Theory smallest = shrink(theory, [&](const Theory& smaller) {
      const Outcome other = outcome_of(property, smaller, seed);
      return !other.failure.empty() && (other.kind == "exception") == (outcome.kind == "exception");
    });
    FAIL("seed " << seed << ":\n" << to_text(smallest) << outcome_of(property, smallest, seed).failure);
  }
  for (const std::string& kind : kinds) {
    INFO("cases of the kind " << kind);
    CHECK(tally[kind] * 20 >= cases);
  }
}

bool needs_set_atom_in_head(const Input& input) {
  return contains(error_of([&] { translate(input, "clingo", deadline()); }), "would stand in a head");
}

Outcome same_models(const Models& actual, const Models& expected, const std::string& what) {
  const auto only_in = [](const Models& own, const Models& other) {
    Models extra;
    std::ranges::set_difference(own, other, std::inserter(extra, extra.end()));
    return to_text(extra);
  };
  return {actual == expected
              ? ""
              : what + " adds " + only_in(actual, expected) + "\nand lacks " + only_in(expected, actual),
          expected.empty() ? "no model" : "models"};
}

TEST_CASE("Shrinking leaves only what the failure needs") {
  const Theory theory{{"a", {"b", "c"}}, {"d"}, {"#show a/0", {}, true}};
  CHECK(to_text(shrink(theory, [](const Theory& smaller) { return contains(to_text(smaller), "c"); })) ==
        "a :- c.\n#show a/0.\n");
}

}  // namespace smcirc::test
