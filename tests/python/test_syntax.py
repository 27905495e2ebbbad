"""Terms, theories as trees, and claims that are functions."""
import random
import warnings

import smcirc
from common import EXAMPLES, QuietTest, models
from smcirc import Operation, Term, Variable

PROGRAMS = ["normal-programs", "normal-programs-with-choices", "disjunctive-programs", "raspl-programs",
            "regular-programs", "set-programs"]
FORMULAS = ["sentences", "sentences-with-extensional", "circumscriptions", "event-calculus"]


def random_term(chance, depth):
    kind = chance.randrange(5 if depth else 3)
    if kind < 3:
        return [chance.randint(-2**40, 2**40), "".join(chance.choices('a n\\"\n(),=é%.', k=chance.randrange(5))),
                Term(chance.choice(["a", "-b", "c'", "#inf", "#sup"]))][kind]
    arguments = tuple(random_term(chance, depth - 1) for _ in range(chance.randrange(4)))
    return arguments if kind == 3 else Term(chance.choice(["f", "-g"]), *arguments)


def shift(rule):
    return [smcirc.rule([a], [*rule.body, *(f"not {b}" for b in rule.head if b != a)]) for a in rule.head] or rule


def shifting_is_safe(p):
    """Shifting keeps the answer sets."""
    return models(p) == models(p.map(shift))


class Terms(QuietTest):
    def test_terms_come_back_as_they_went_in(self):
        chance = random.Random(1)
        values = [random_term(chance, 3) for _ in range(500)]
        model = next(smcirc.solve(f"{Term('p', i, value)}." for i, value in enumerate(values)))
        self.assertEqual([term.arguments[1] for term in sorted(model.terms)], values)
        self.assertEqual([repr(term.arguments[1]) for term in sorted(model.terms)], [*map(repr, values)])

    def test_shown_terms_functions_and_deep_terms(self):
        model = next(smcirc.solve('d(1). #function f(d): d. #show f/1. #show -3. #show "s".'))
        self.assertEqual(model.terms, {Operation("=", (Term("f", 1), 1)), -3, "s"})
        self.assertIn("f(1) = 1", model)
        self.assertNotIn(Term("d", 1), model)
        deep = "s(" * 5000 + "0" + ")" * 5000
        self.assertEqual(str(smcirc.read_term(deep)), deep)

    def test_what_is_no_term(self):
        for text in ("", "f(", "f(a))", "a b", "f(,a)", '"a', "1+2", "a=b=c", "f(a)(b)"):
            self.assertRaises(smcirc.InputError, smcirc.read_term, text)
        for value in (1.5, None, True, [1]):
            self.assertRaises(TypeError, Term, "p", value)


class Trees(QuietTest):
    def test_a_rule_in_parts(self):
        rule = smcirc.parse("a(X) ; -b :- p(X), not q(X+1), 1 <= #count{Y : p(Y)} <= 2.").rules[0]
        self.assertEqual([item.term for item in rule.head], [Term("a", Variable("X")), Term("-b")])
        self.assertEqual(rule.negative[0].terms, (Operation("+", (Variable("X"), 1)),))
        self.assertEqual([*map(str, rule.positive)], ["p(X)"])
        count = rule.body[2]
        self.assertEqual((count.name, count.relations, count.terms), ("count", (">=", "<="), (1, 2)))
        self.assertEqual([node.kind for node in count.walk()], ["aggregate", "set", "element", "atom"])

    def test_examples_read_back(self):
        for path in [*EXAMPLES.glob("*.lp"), *EXAMPLES.glob("event-calculus/*.lp")]:
            with self.subTest(file=path.name):
                theory = smcirc.parse(path)
                self.assertEqual(models(theory.map(lambda rule: rule), opt_mode="optN"), models(path, opt_mode="optN"))

    def test_a_change_keeps_the_vocabulary(self):
        theory = smcirc.parse("p(a). q(X).", semantics="classical")
        self.assertEqual(models(theory.map(lambda rule: [] if "p" in rule.text else rule)), {"q(a)", "p(a) q(a)"})
        self.assertEqual(models([smcirc.rule(["-a"]), "b -> c."]), {"-a"})
        self.assertEqual(models(smcirc.rule()), set())
        self.assertRaises(TypeError, theory.map, lambda rule: None)

    def test_rules_of_each_family_can_be_rebuilt_from_their_parts(self):
        def rebuilt(p):
            return models(p) == models(p.map(lambda rule: smcirc.rule(rule.head, rule.body)))

        for family in PROGRAMS:
            answer = smcirc.verify(rebuilt, family=family, search=150)
            self.assertTrue(answer, str(answer))


class FunctionClaims(QuietTest):
    def test_the_function_sees_the_theories_that_the_search_counts(self):
        for family in PROGRAMS + FORMULAS:
            seen = []
            answer = smcirc.verify(lambda p: not seen.append(bool(models(p.text))), family=family, search=100)
            self.assertEqual((answer.search.tried, answer.search.with_models), (len(seen), sum(seen)), family)

    def test_a_counterexample_is_shrunk(self):
        answer = smcirc.verify(shifting_is_safe, family="disjunctive-programs", predicates=["a/0", "b/0", "c/0"])
        self.assertFalse(answer)
        self.assertEqual(answer.claim.statement, "Shifting keeps the answer sets.")
        theory, = answer.theories
        self.assertFalse(shifting_is_safe(theory) or shifting_is_safe(smcirc.parse(answer.counterexample)))
        for dropped in theory.rules:
            self.assertTrue(shifting_is_safe(theory.map(lambda rule: [] if rule is dropped else rule)))

    def test_shrinking_stays_in_the_family(self):
        def has_no_negation(p):
            self.assertTrue(all(item.kind == "atom" for rule in p.rules for item in rule.head), p)
            return "not" not in p.text

        for seed in range(10):
            self.assertFalse(smcirc.verify(has_no_negation, family="normal-programs", seed=seed))

    def test_hypotheses_hold_of_the_counterexample(self):
        answer = smcirc.verify(lambda p: False, family="normal-programs", hypothesis=lambda p: len(p.rules) > 2)
        self.assertEqual(len(answer.theories[0].rules), 3)
        answer = smcirc.verify(lambda p: False, family="normal-programs", hypothesis="not tight")
        self.assertFalse(smcirc.analyze(answer.theories[0])["tight"])
        answer = smcirc.verify(lambda p: False, family="normal-programs", hypothesis=lambda p: False, size=1)
        self.assertEqual(answer.status, "NOT APPLICABLE")

    def test_two_theories_share_a_vocabulary(self):
        def equivalence_is_strong(p, q):
            self.assertEqual((p.predicates, {*p.universe}), (q.predicates, {*q.universe}))
            return models(p) != models(q) or smcirc.equiv(p, q, fresh=0)

        p, q = smcirc.verify(equivalence_is_strong, family="normal-programs", names=[1, 2]).theories
        self.assertEqual((models(p) == models(q), bool(smcirc.equiv(p, q))), (True, False))

    def test_generated_theories_cause_no_warnings(self):
        warnings.simplefilter("error")
        self.assertTrue(smcirc.verify(lambda p: models(p.text) == models(p), family="normal-programs", search=50))

    def test_a_faulty_function_gives_no_verdict(self):
        self.assertRaisesRegex(TypeError, "True or False", smcirc.verify, lambda p: None, family="sentences")
        self.assertRaises(ZeroDivisionError, smcirc.verify, lambda p: 1 / 0, family="sentences")
        verdicts = iter([False])
        self.assertEqual(smcirc.verify(lambda p: next(verdicts, True), family="sentences").status, "UNKNOWN")
        for test, keywords in ((lambda: True, {"family": "sentences"}), (lambda p: True, {}),
                               (lambda p: True, {"family": "sentences", "hypothesis": "tight(Q)"}),
                               (lambda p: True, {"family": "sentences", "atoms": 3}), ("fages", {"size": 3})):
            self.assertRaises(smcirc.InputError, smcirc.verify, test, **keywords)
