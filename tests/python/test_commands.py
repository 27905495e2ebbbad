"""Each function against the program, and each keyword by its effect."""
import importlib.resources
import inspect
import pickle
import re
import tempfile
import warnings
from pathlib import Path

import smcirc
from common import ENDLESS, EXAMPLES, QuietTest, models, program, report

PAIRS = EXAMPLES / "equivalence"
EVENTS = EXAMPLES / "event-calculus"


class LikeTheProgram(QuietTest):
    def test_models_of_every_example(self):
        files = [path for path in EXAMPLES.rglob("*") if path.suffix in (".lp", ".e", ".f2lp")]
        self.assertGreater(len(files), 20)
        for path in files:
            with self.subTest(file=path.name):
                expected = report("solve", path, "-n", 5, "--opt-mode", "optN")
                search = smcirc.solve(path, models=5, opt_mode="optN")
                witnesses = expected["Call"][0].get("Witnesses", [])
                self.assertEqual([(model.atoms, [*model.costs]) for model in search],
                                 [({*w["Value"]}, w.get("Costs", [])) for w in witnesses])
                self.assertEqual(search.finish().status, expected["Result"])

    def test_reports(self):
        birds, shifted, door = EXAMPLES / "birds.lp", PAIRS / "shifted.lp", EVENTS / "door.e"
        for result, words in (
                (smcirc.compare(shifted), ["compare", shifted]),
                (smcirc.analyze(shifted), ["analyze", shifted]),
                (smcirc.explain(door), ["explain", door]),
                (smcirc.explain(birds, why="flies(tweety)"), ["explain", birds, "--why", "flies(tweety)"]),
                (smcirc.translate(birds, "second-order"), ["translate", birds, "--to", "second-order"]),
                (smcirc.equiv(PAIRS / "disjunctive.lp", shifted), ["equiv", PAIRS / "disjunctive.lp", shifted]),
                (smcirc.verify("flp-agrees", shifted), ["verify", "flp-agrees", shifted]),
                (smcirc.verify("flp-agrees", search=40, seed=7), ["verify", "flp-agrees", "--search=40", "--seed=7"]),
                (smcirc.verify("fages", atoms=2, rules=1), ["verify", "fages", "--atoms=2", "--rules=1"])):
            with self.subTest(words=words):
                self.assertEqual(str(result).rstrip(), program(*words).rstrip())
                self.assertEqual(pickle.loads(pickle.dumps(result)), result)
        self.assertEqual(program("--version"), f"smcirc {smcirc.__version__}\n")


class Keywords(QuietTest):
    def test_of_the_theory(self):
        self.assertEqual(models("not p -> q.", semantics="circ"), {"p", "q"})
        self.assertEqual(models("p -> q.", intensional=["q/0"]), {"", "p q"})
        self.assertEqual(models("a | b.", semantics="circ", minimize="a/0", vary="b/0"), {"b"})
        self.assertEqual(models("p(n). q.", constants={"n": 3}, show="p/1"), {"p(3)"})
        self.assertEqual(models("p(X).", universe=[smcirc.Term("a"), "1..2"]), {"p(1) p(2) p(a)"})
        self.assertEqual(models("-p -> q.", minus="strong"), {""})
        self.assertEqual(models("a | b & c.", dialect="lparse"), {"a c", "b c"})
        self.assertEqual(models('#include "shifted.lp".', include_dirs=[PAIRS]), {"p", "q"})
        self.assertEqual(models([b'p("\xe9").', 'q("é").'], encoding="windows-1252"), {'p("é") q("é")'})

    def test_of_solve(self):
        self.assertEqual(len([*smcirc.solve("{a; b}.")]), 1)
        self.assertEqual(models("a | b. c.", enum_mode="cautious"), {"c"})
        self.assertEqual(len([*smcirc.solve("{a; b}. #show a/0.", models=0, project=True)]), 2)
        *_, best = smcirc.solve("1 {a; b}. :~ a. [1] :~ b. [2]", backend="z3", threads=2)
        self.assertEqual((best.atoms, best.costs, best.optimal), ({"a"}, (1,), True))
        self.assertEqual(smcirc.solve(EVENTS / "blocks.lp", horizon=("n", 0, 10)).finish().horizon, 3)
        self.assertEqual(len([*smcirc.solve(EVENTS / "stolen-car.e", models=0, minimal_events=True)]), 2)
        lines = []
        self.assertEqual(models("a | b. a :- b. b :- a.", engine="plain", trace=lines.append), {"a b"})
        self.assertTrue(any("andidate" in line for line in lines))

    def test_of_clingo(self):
        def listed(text, **options):
            return sorted(" ".join(model) for model in smcirc.solve(text, models=0, **options))

        self.assertEqual(listed("{a; b}. :~ a. [1] :~ b. [2]", opt_mode="enum,1"), ["", "a"])
        self.assertEqual(listed("1 {a; b}.", enum_mode="domRec", dom_mod="false,show"), ["a", "b"])
        self.assertEqual(listed("{a; b}. #show a/0. #project b/0.", project="show"), ["", "a"])
        self.assertIn("distinct names", smcirc.query("a.", "a").scope)
        self.assertEqual(smcirc.verify("fages", atoms=1, rules=1).scope, "bounded")

    def test_of_query(self):
        self.assertTrue(smcirc.query("p(a).", "![X]:p(X)"))
        answer = smcirc.query("p(a).", "![X]:p(X)", fresh=1)
        self.assertFalse(answer)
        self.assertEqual((answer.countermodel.atoms, answer.new_individuals), ({"p(a)"}, ("new1",)))
        answer = smcirc.query("a :- not a.", "a")
        self.assertEqual((answer.status, bool(answer)), ("INCONSISTENT", False))

    def test_of_equiv(self):
        left, right = "p ; q.", "p :- not q. q :- not p."
        answer = smcirc.equiv(left, right)
        self.assertNotEqual(models([left, answer.context]), models([right, answer.context]))
        self.assertIsNone(smcirc.equiv(left, right, mode="uniform").context)
        specification = smcirc.Source("s.spec", (PAIRS / "sinks.spec").read_text())
        answer = smcirc.equiv(PAIRS / "sinks-1.lp", specification, guide=PAIRS / "sinks.ug", smtlib=True)
        self.assertTrue(answer and answer.all_universes)
        self.assertIn("(check-sat)", answer.obligations[0].smtlib)
        self.assertTrue(smcirc.equiv(PAIRS / "lamp-1.lp", PAIRS / "lamp-2.lp", guide=PAIRS / "lamp.ug",
                                     outline=(PAIRS / "lamp.po").read_text()))
        self.assertTrue(smcirc.equiv("a.", "{a}.", direction="forward"))
        self.assertFalse(smcirc.equiv("a.", "{a}.", direction="backward"))
        self.assertTrue(smcirc.equiv("a :- b.", "a.", instance="b."))

    def test_of_explain_compare_and_analyze(self):
        answer = smcirc.explain("a :- b. b :- a.", model=["a", smcirc.Term("b")])
        self.assertEqual((bool(answer), answer.smaller, answer.unfounded), (False, set(), {"a", "b"}))
        self.assertTrue(smcirc.explain("a | b.", model=next(smcirc.solve("a | b."))))
        table = smcirc.compare("a | b.", among=["sm", "sci"])
        self.assertEqual(table["sm"], {frozenset("a"), frozenset("b")})
        self.assertEqual(table.rows[0].accepted, (True, None))
        self.assertRaises(smcirc.InputError, table.__getitem__, "sci")
        analysis = smcirc.analyze("a.\nb :- b.")
        self.assertEqual((bool(analysis["stratified"]), bool(analysis["tight"])), (True, False))
        self.assertEqual(analysis["tight"].place.line, 2)

    def test_timelines(self):
        timeline = next(smcirc.solve(EVENTS / "yale.e")).timeline
        self.assertEqual(timeline.timepoints[2], smcirc.Timepoint(2, ("Alive", "Loaded"), (), ("Shoot",)))
        self.assertEqual(timeline.select(fluents="Alive()", events=[]).timepoints[2],
                         smcirc.Timepoint(2, ("Alive",), (), ()))


class Mistakes(QuietTest):
    def test_errors_have_places(self):
        with self.assertRaises(smcirc.InputError) as raised:
            smcirc.solve(["a.", smcirc.Source("own.lp", "b.\né :- c d.")])
        error = pickle.loads(pickle.dumps(raised.exception))
        self.assertEqual((error.diagnostics[0].place.file, error.diagnostics[0].place.line), ("own.lp", 2))
        self.assertIn("own.lp:2:", str(error))
        self.assertRaises(smcirc.LimitError, models, "p(0). p(X+1) :- p(X).", max_ground_size=1000)

    def test_bad_values(self):
        for theory, keywords in (("a.\0", {}), ("a\ud800.", {}), (Path("no such file"), {}), (Path("a\0"), {}),
                                 ("a.", {"models": -1}), ("a.", {"threads": 0}), ("a.", {"semantics": "smm"}),
                                 ("a.", {"engine": ""}), ("a.", {"time_limit": -1}), ("a.", {"max_nesting": 10**30}),
                                 ("a.", {"include_dirs": "no such folder"}), ("a.", {"minimize": "a/"})):
            with self.subTest(theory=theory, keywords=keywords):
                self.assertRaises(smcirc.InputError, smcirc.solve, theory, **keywords)
        for theory, keywords in ((None, {}), ([1], {}), ({"a.": 1}, {}), ("a.", {"modls": 0}), ("a.", {"models": 1.5}),
                                 ("a.", {"horizon": 3}), ("a.", {"constants": ["n=1"]}), ("a.", {"project": "no"})):
            with self.subTest(theory=theory, keywords=keywords):
                self.assertRaises(TypeError, smcirc.solve, theory, **keywords)

    def test_a_file_name_as_text_gets_a_hint(self):
        with tempfile.NamedTemporaryFile(suffix=".lp") as file:
            self.assertRaisesRegex(smcirc.InputError, "pathlib.Path", smcirc.solve, file.name)

    def test_deep_input_needs_no_stack_of_the_caller(self):
        depth = 20_000
        model = next(smcirc.solve(f"p({'f(' * depth}a{')' * depth}).", max_nesting=50_000, max_term_depth=50_000))
        self.assertEqual(len(next(iter(model))), 3 * depth + 4)

    def test_warnings_point_at_the_caller(self):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            theory = smcirc.parse("a :- b.")
            smcirc.solve(theory).finish()
            warnings.filterwarnings("ignore", "undefined-predicate", smcirc.InputWarning)
            smcirc.parse("a :- c.")
        self.assertEqual([(w.filename, w.message.diagnostic.place.column) for w in caught], [(__file__, 6)])
        warnings.simplefilter("error")
        self.assertRaises(smcirc.InputWarning, smcirc.solve, "a :- b.")

    def test_unknown_is_neither_true_nor_false(self):
        soon = {"time_limit": 0.05}
        for answer in (smcirc.query(ENDLESS, "c(1,1)", **soon), smcirc.solve(ENDLESS, **soon),
                       smcirc.explain(ENDLESS, **soon), smcirc.equiv(ENDLESS, ":- #true.", mode="ordinary", **soon),
                       smcirc.verify("flp-agrees", search=10**9, **soon), smcirc.solve(ENDLESS, **soon).finish()):
            with self.subTest(answer=answer):
                self.assertRaises(smcirc.UnknownError, bool, answer)
        self.assertRaises(smcirc.UnknownError, models, "{p(1..60)}.", **soon)
        self.assertRaises(smcirc.UnknownError, smcirc.compare(ENDLESS, among="sm", **soon).__getitem__, "sm")
        self.assertRaises(smcirc.UnknownError, smcirc.translate, "{p(1..3000000)}.", "ground", **soon)


class Description(QuietTest):
    def test_all_that_is_public_has_a_docstring(self):
        for name in set(smcirc.__all__) - {"Value"}:
            self.assertFalse((getattr(smcirc, name).__doc__ or name + "(").startswith(name + "("), name)

    def test_the_stub_lists_what_the_extension_has(self):
        folder = importlib.resources.files(smcirc)
        self.assertTrue((folder / "py.typed").is_file())
        declared = re.findall(r"^(?:def |class )?([A-Za-z]\w*)[(:]", (folder / "_core.pyi").read_text(), re.M)
        self.assertEqual(set(declared), {name for name, _ in inspect.getmembers(smcirc._core) if name[0] != "_"})
