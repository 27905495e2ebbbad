// Claims, checked on examples and by search.

#include "support/property.hpp"

namespace smcirc::test {

TEST_CASE("A search takes the roles of predicates from its settings, and a normal program has no choice") {
  const Source antichain{"c.claim", "family: sentences\nconclusion: antichain(circ(P))"};
  VerifyOptions options{.theories = 300};
  CHECK(verify_by_search(antichain, options, deadline()).status == VerifyStatus::Holds);
  options.settings.minimize = "p/1";
  options.settings.vary = "q/1";
  CHECK(verify_by_search(antichain, options, deadline()).status == VerifyStatus::Counterexample);
  CHECK(verify_example({"c.claim", "hypothesis: normal\nconclusion: antichain(sm(P))"}, input_of("{a}."))
            .status == VerifyStatus::NotApplicable);
}

TEST_CASE("Every bundled claim but supportedness survives a search that is not vacuous", "[property]") {
  for (const ClaimSummary& claim : bundled_claims()) {
    INFO(claim.name);
    const bool is_false = claim.name == "supportedness";
    const VerifyResult result =
        verify_by_search(bundled_claim(claim.name).value_or(Source()),
                         {.theories = is_false ? 2000U : static_cast<std::size_t>(scaled(1000))}, deadline());
    CHECK(result.status == (is_false ? VerifyStatus::Counterexample : VerifyStatus::Holds));
    CHECK(result.search.value_or(SearchReport()).with_models > 0);
  }
}

}  // namespace smcirc::test
