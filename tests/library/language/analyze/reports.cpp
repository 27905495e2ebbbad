// What `analyze` reports.

#include "support/support.hpp"

namespace smcirc::test {

TEST_CASE("Analysis blames a statement") {
  const Analysis analysis = analyze(input_of("a :- not b.\np :- q.\nq :- p."), deadline());
  const auto tight = std::ranges::find(analysis.properties, "tight", &Property::name);
  REQUIRE(tight != analysis.properties.end());
  CHECK(tight->value == false);
  CHECK(tight->place.line >= 2);
  CHECK(std::ranges::count(analysis.splitting_sets, Strings{"p/0", "q/0"}) == 1);
}

TEST_CASE("A list of splitting sets says when it stops short") {
  std::string facts;
  for (int i = 0; i < 250; ++i) facts += "p" + std::to_string(i) + ". ";
  CHECK_FALSE(analyze(input_of(facts), deadline()).all_splitting_sets);
  CHECK(analyze(input_of("a. b."), deadline()).all_splitting_sets);
}

}  // namespace smcirc::test
