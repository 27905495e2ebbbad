// The features of the language in pairs. The reference engine shares the reader, so each theory is also
// spelled out without those features, and that is what the reference engine is asked.
#include <array>

#include "support/property.hpp"

namespace smcirc::test {
namespace {

enum class Feature : std::uint8_t {
  Define,
  Interval,
  Pool,
  Domain,
  Constant,
  Choice,
  SetName,
  External,
  Edge,
  Sorts,
  Block,
  Listed,
  Gringo3,
  Incremental
};
constexpr int feature_count = static_cast<int>(Feature::Incremental) + 1;

/// With the features, and spelled out.
struct Both {
  std::string written;
  std::string plain;

  Both(std::string with, std::string without) : written(std::move(with)), plain(std::move(without)) {}
  Both(const char* same = "") : written(same), plain(same) {}  // NOLINT(google-explicit-constructor)
  Both& operator+=(const Both& more) { return *this = *this + more; }
  friend Both operator+(const Both& a, const Both& b) { return {a.written + b.written, a.plain + b.plain}; }
};

Both same(const std::string& text) { return {text, text}; }

class Combination {
 public:
  Combination(std::uint32_t seed, Feature first, Feature second, Semantics semantics)
      : random_(seed), features_{first, second}, semantics_(semantics) {
    Both preamble = "#universe 1, 2. #closed d/1. d(2). #defined p/1, q/1, r/0, e/0.\n";
    if (has(Feature::Define))
      preamble +=
          {"#define both(X) := p(X) & q(X). #define one(X) := q(X).\n"
           "#define above(X) := ?[Y]:(p(Y) & Y >= X). #define twice(X) := both(X) | r.\n",
           ""};
    if (has(Feature::Domain)) preamble += {"#domain d(X1).\n", ""};
    if (has(Feature::Constant)) preamble += {"#const n = 2.\n", ""};
    Both statements =
        same(random_.pick({"p(1) | q(2).\n", "p(1) :- not r. r :- not p(1).\n", "q(1). p(2) :- not r.\n"}));
    for (int n = 1 + random_.below(3); n > 0; --n) statements += rule();
    if (has(Feature::Sorts)) statements += {"#predicate q(d).\n", ":- q(1).\n"};
    statements += external();
    Both outside;
    if (has(Feature::Edge)) outside = edges();
    arrange(preamble, statements, outside);
  }

  Input written;
  Input plain;

 private:
  [[nodiscard]] bool has(Feature feature) const { return std::ranges::count(features_, feature) > 0; }
  bool uses(Feature feature) { return has(feature) && random_.below(2) == 0; }

  /// What it needs joins the body that is being made.
  Both term() {
    if (const bool interval = uses(Feature::Interval);
        interval || (!has(Feature::Gringo3) && uses(Feature::Pool))) {
      const std::string variable = "V" + std::to_string(++variables_);
      ranges_ += ", " + variable + " = 1..2";
      return {interval ? "1..2" : "(1;2)", variable};
    }
    if (uses(Feature::Domain)) {
      ranges_ += ", d(X1)";
      return "X1";
    }
    return uses(Feature::Constant) ? Both("n", "2") : same(random_.pick({"1", "2"}));
  }

  Both atom() {
    if (uses(Feature::Define)) {
      const Both t = term();
      const std::string both = "(p(" + t.plain + ") & q(" + t.plain + "))";
      const std::array<Both, 4> calls{Both("both(", both), Both("one(", "q(" + t.plain + ")"),
                                      Both("above(", "(?[Y]:(p(Y) & Y >= " + t.plain + "))"),
                                      Both("twice(", "(" + both + " | r)")};
      return calls.at(static_cast<std::size_t>(random_.below(4))) + Both(t.written + ")", "");
    }
    if (random_.below(4) == 0) return "r";
    const Both name = same(random_.pick({"p(", "q("}));
    return name + term() + ")";
  }

  Both literal() {
    const Both sign = same(random_.pick({"", "", "not "}));
    if (uses(Feature::External)) return sign + "e";
    if (uses(Feature::SetName))
      return sign + (random_.below(2) == 0 ? Both("p subseteq q", "{Z : p(Z)} subseteq {Z : q(Z)}")
                                           : Both("card{Z : p(Z), true} = 1", "card{Z : p(Z)} = 1"));
    if (uses(Feature::Gringo3)) return sign + Both("p(1;2)", "p(1), " + sign.plain + "p(2)");
    return sign + atom();
  }

  Both body(int least) {
    Both text;
    for (int n = least + random_.below(2); n > 0; --n) text += Both(", ") + literal();
    return text;
  }

  Both rule() {
    Both head = atom();
    if (uses(Feature::Choice))
      head = {"{" + head.written + "}", head.plain.starts_with('(')
                                            ? "(" + head.plain + " | not " + head.plain + ")"
                                            : "{" + head.plain + "}"};
    const Both premises = body(0);
    return head + " :- 1 = 1" + premises + Both("", std::exchange(ranges_, {})) + ".\n";
  }

  Both external() {
    if (!has(Feature::External)) return {};
    const std::string value = random_.pick({"true", "false", "free"});
    is_free_ = value == "free";
    if (is_free_) return {"#external e. [free]\n", ""};
    return {"#external e. [" + value + "]\n", value == "true" ? "e.\n" : ":- e.\n"};
  }

  Both edges() {
    const Both there = body(1);
    const Both back = body(1);
    return {"#edge (1,2) : 1 = 1" + there.written + ".\n#edge (2,1) : 1 = 1" + back.written + ".\n",
            ":- 1 = 1" + there.plain + back.plain + std::exchange(ranges_, {}) + ".\n"};
  }

  void arrange(const Both& preamble, const Both& statements, const Both& outside) {
    const bool lists = has(Feature::Listed) && semantics_ != Semantics::Classical;
    const std::string listed = lists ? random_.pick({"p/1, r/0", "q/1, e/0"}) : "p/1, q/1, r/0, e/0";
    const auto block = [&](std::string predicates, const std::string& text, bool frees) {
      if (frees && predicates.ends_with(", e/0")) predicates.resize(predicates.size() - 5);
      const std::string list = semantics_ == Semantics::Classical ? "" : "(" + predicates + ")";
      return "#begin " + to_string(semantics_) + list + ".\n" + text + "#end.\n";
    };
    plain = input_of(preamble.plain + block(listed, statements.plain, is_free_) + outside.plain);
    const std::string mode = has(Feature::Incremental) ? "#include <incmode>. #const imax = 1.\n" : "";
    if (has(Feature::Block)) {
      written =
          input_of(mode + preamble.written + block(listed, statements.written, false) + outside.written);
    } else {
      written = input_of(mode + preamble.written + statements.written + outside.written, semantics_);
      if (lists) written.intensional = listed;
    }
    if (has(Feature::Gringo3)) written.dialect = Dialect::Lparse;
    written.show = plain.show = "p/1,q/1,r/0,e/0";
  }

  Generator random_;
  std::array<Feature, 2> features_;
  Semantics semantics_;
  std::string ranges_;
  int variables_ = 0;
  bool is_free_ = false;
};

/// None for a located error.
std::optional<Models> models_or_refusal(const Input& input, Engine engine) {
  try {
    return models(input, engine);
  } catch (const InputError& error) {
    INFO(error.what());
    CHECK(!error.diagnostics()[0].place.file.empty());
    return std::nullopt;
  }
}

}  // namespace

TEST_CASE("Each pair of features, under each semantics, means what it abbreviates or is refused at its place",
          "[property]") {
  const std::array semantics{Semantics::Sm,       Semantics::Circ, Semantics::Classical, Semantics::Flp,
                             Semantics::Syrjanen, Semantics::Alog, Semantics::Slog,      Semantics::Sci};
  std::uint32_t seed = 0;
  for (int i = 0; i < feature_count; ++i)
    for (int j = i + 1; j < feature_count; ++j) {
      int answered = 0;
      for (int n = 0; n < std::max(scaled(64), 8); ++n) {
        const Combination pair(++seed, static_cast<Feature>(i), static_cast<Feature>(j),
                               semantics.at(static_cast<std::size_t>(n % 2 == 0 ? n / 2 % 3 : n / 2 % 8)));
        INFO("under " << to_string(pair.written.semantics.value_or(Semantics::Sm)) << " of "
                      << pair.written.intensional.value_or("all") << ":\n"
                      << pair.written.sources[0].text << "which is\n"
                      << pair.plain.sources[0].text);
        const std::optional<Models> expected = models_or_refusal(pair.plain, Engine::Reference);
        for (const Engine engine : {Engine::Cegar, Engine::Plain, Engine::Reference})
          if (const std::optional<Models> found = models_or_refusal(pair.written, engine);
              found && expected) {
            REQUIRE(to_text(*found) == to_text(*expected));
            ++answered;
          }
      }
      INFO("features " << i << " and " << j);
      const bool is_refused =
          static_cast<Feature>(i) == Feature::Block && static_cast<Feature>(j) == Feature::Incremental;
      CHECK((answered == 0) == is_refused);
    }
}

}  // namespace smcirc::test
