// Second-order formulas: the recursive loop against brute force, and what only a large instance shows.

#include "support/property.hpp"
#include "support/second_order.hpp"

namespace smcirc::test {
namespace {

QueryStatus answer_to(const std::string& theory, const std::string& goal, Engine engine = Engine::Cegar) {
  SolveOptions options;
  options.engine = engine;
  return query(input_of("#semantics classical. " + theory), goal, options, deadline()).status;
}

}  // namespace

TEST_CASE("The engines agree on second-order sentences", "[property]") {
  for_all(1500, {"models", "no model"}, second_order_sentences, [](const Theory& theory, std::uint32_t) {
    const Input input = input_of(to_text(theory));
    const Models expected = models(input, Engine::Reference);
    const Outcome tuned = same_models(models(input, Engine::Cegar), expected, "cegar");
    return tuned.failure.empty() ? same_models(models(input, Engine::Plain), expected, "plain") : tuned;
  });
}

TEST_CASE("Second-order sentences read back as they are printed", "[property]") {
  for_all(600, {"models"}, second_order_sentences, [](const Theory& theory, std::uint32_t seed) {
    const Input input = input_of(to_text(theory));
    const bool has_functions = contains(to_text(theory), "#function");
    const std::string form = Strings{"theory", "classical", has_functions ? "theory" : "ground"}[seed % 3];
    const std::string text = translate(input, form, deadline()).text.value_or("unknown");
    return same_models(models(text), models(input), text);
  });
}

TEST_CASE("A block, its operator and its sentence written out have the same models", "[property]") {
  for_all(600, {"models"}, &Generator::sentences, [](const Theory& theory, std::uint32_t seed) {
    const Input input = input_of(to_text(theory), seed % 2 == 0 ? Semantics::Sm : Semantics::Circ);
    const std::string text = translate(input, "classical", deadline()).text.value_or("unknown");
    return same_models(models(text), models(input, Engine::Reference), text);
  });
  for (const std::string operation :
       {"#sm[(not p(a) -> p(b)) & (p(b) -> q); p/1, q/0]", "#circ[p(a) | p(b) | q; p/1; q/0]"})
    CHECK(models("#semantics classical. " + operation + ".") ==
          models("#semantics classical. not not " + operation + "."));
}

TEST_CASE("Breaking symmetry keeps the answer to a query", "[property]") {
  // The goals name no individual, one of them, or tell them apart by order or by a closed predicate.
  const std::string sorts = "#closed s/1, m/1. s(1..3). m(2). #predicate e(s,s). #predicate p(s).\n";
  const Strings literals{"p(X)", "not p(X)", "e(X,Y)", "not e(Y,X)", "p(Y)", "X = Y",    "X != Y",   "X < Y",
                         "m(X)", "not m(Y)", "X = 1",  "Y = 3",      "u(X)", "not u(Y)", "X + 1 = Y"};
  const auto generate = [&](Generator& random) {
    Theory theory;
    for (int i = 0; i < 3; ++i) {
      std::string text = random.pick({"?[u(s)]:", "![u(s)]:"});
      text += random.pick({"![X,Y]:(s(X) & s(Y) -> (", "?[X,Y]:(s(X) & s(Y) & ("});
      for (const char* after : {" <-> ", " | ", "))"}) text += random.pick(literals) + after;
      theory.push_back({text, {}, false});
    }
    return theory;
  };
  for_all(400, {"entailed", "not entailed"}, generate, [&](const Theory& theory, std::uint32_t) -> Outcome {
    std::string goal = "false";
    for (const Statement& statement : theory) goal += " | not " + statement.head;
    const QueryStatus expected = answer_to(sorts, goal, Engine::Plain);
    return {answer_to(sorts, goal) == expected ? "" : "the answers differ",
            expected == QueryStatus::Entailed ? "entailed" : "not entailed"};
  });
}

TEST_CASE("A quantifier over 200 atoms is not expanded") {
  const std::string chain =
      "#closed n/1. n(1..200). #domain n(X). #predicate p(n). #define f(u/1) := u(1) & ![X]:(u(X) & n(X+1) "
      "-> u(X+1)).";
  CHECK(answer_to(chain, "#circ[f(p); p/1] <-> ![X]:p(X)") == QueryStatus::Entailed);
  CHECK(answer_to(chain, "![u(n)]:(f(u) -> u(200))") == QueryStatus::Entailed);
  CHECK(answer_to(chain, "![u(n)]:?[v(n)]:![X]:(v(X) <-> not u(X))") == QueryStatus::Entailed);
  CHECK(answer_to(chain, "![u(n)]:(p subseteq u & f(u) -> p(200))") == QueryStatus::NotEntailed);
  CHECK(
      models("#semantics classical. #show p/1." + chain + "f(p) & not ?[u(n)]:(u subset p & f(u)).").size() ==
      1);
}

TEST_CASE("Operators nest deeply") {
  std::string nested = "p(a) | p(b)";
  for (int depth = 0; depth < 12; ++depth) nested.insert(0, "#circ[").append("; p/1]");
  CHECK(models("#semantics classical. " + nested + ".") == Models{"p(a)", "p(b)"});
}

TEST_CASE("A query can be asked with more individuals") {
  const Input birds = input_of("#semantics classical. bird(tweety). ![X]:(bird(X) -> flies(X)).");
  SolveOptions options;
  CHECK(query(birds, "![X]:flies(X)", options, deadline()).status == QueryStatus::Entailed);
  options.fresh = 3;
  CHECK(query(birds, "![X]:flies(X)", options, deadline()).new_individuals == Strings{"new1"});
  CHECK(query(birds, "?[X]:flies(X)", options, deadline()).status == QueryStatus::Entailed);
  // A predicate that only the goal has is any relation.
  CHECK(query(birds, "not swims(tweety)", {}, deadline()).status == QueryStatus::NotEntailed);
}

}  // namespace smcirc::test
