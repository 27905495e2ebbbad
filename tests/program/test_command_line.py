"""Statuses, streams, signals, and strings in each output format."""
import contextlib
import itertools
import json
import os
import pty
import re
import signal
import subprocess
import unittest
import xml.etree.ElementTree as xml

from support import EFFORT, SMCIRC, FolderTest, model_set, needs, report, run, witnesses

ENDLESS_LISTING = "{p(1..60)}."
ENDLESS_GROUNDING = "n(1..3000). :- n(X), n(Y), n(Z), X*Y*Z = 0."
SCHUR = "1 {c(X,1..4)} 1 :- X = 1..44. :- c(X,C), c(Y,C), c(X+Y,C), X <= Y."
# No model, by van der Waerden's theorem, and too hard for the first solver to finish within its head start.
COLOURING = "1 {c(X,1..3)} 1 :- X = 1..27. :- c(X,C), c(X+D,C), c(X+2*D,C), D = 1..13."
AWKWARD = r'"<b>&\"\\ %$_{}| \n;"'


class Statuses(FolderTest):
    def test_text_is_laid_out_as_clingo_does(self):
        done = run("solve", text="b. a. {c}. :- c.")
        self.assertEqual(done.returncode, 0)
        self.assertRegex(done.stdout, r"^Answer: 1\na b\nSATISFIABLE\n\nModels +: 1")

    def test_bad_input_and_usage_give_status_2(self):
        done = run("solve", self.write("bad.lp", "p.\nq(a.\n"))
        self.assertEqual(done.returncode, 2)
        self.assertRegex(done.stderr, r"bad.lp:2:4: error: .*\n  q\(a\.\n     \^")
        for args in (["solve", "missing.lp"], ["solve", self.folder], ["solve", "-n", "-1"], ["nonsense"],
                     ["solve", "--minimize", "p"], ["translate", "--to", "x"], ["verify", "x"], ["equiv", "-e", "p"]):
            with self.subTest(args=args):
                done = run(*args, text="q.")
                self.assertEqual(done.returncode, 2)
                self.assertTrue(done.stderr)

    def test_warnings_are_silenced_by_name(self):
        self.assertIn("unsafe", run("solve", text="q(a). p(X) :- not q(X).").stderr)
        self.assertEqual(run("solve", "-W", "no-unsafe", text="q(a). p(X) :- not q(X).").stderr, "")

    def test_includes_look_beside_the_file_and_may_not_be_circular(self):
        main = self.write("sub/a.lp", '#include "b.lp". a.')
        self.write("sub/b.lp", "b.")
        self.assertEqual(model_set(report("solve", main)), ["a b"])
        self.write("sub/b.lp", '#include "a.lp". b.')
        self.assertIn("b.lp:1:1: error: include cycle", run("solve", main).stderr)

    def test_an_instance_is_its_files_and_what_they_include(self):
        def verdict(left, right, guide, instance):
            sides = [self.write(name, '#include "data.lp". ' + text)
                     for name, text in (("l.lp", left), ("r.lp", right))]
            return run("equiv", *sides, "--guide", self.write("g.ug", guide), "--instance", instance).stdout.split()[0]

        data = self.write("data.lp", "p(1).")
        self.write("n.lp", "#const n = 3.")
        self.assertEqual(verdict('#include "n.lp". q(n).', '#include "n.lp". q(3).',
                                 "input: n -> integer. output: q/1.", data), "NOT")
        self.assertEqual(verdict("q :- p(1).", "q :- p(1), not p(2).",
                                 "input: p/1. output: q/0. assumption: p(1) -> not p(2).",
                                 self.write("instance.lp", '#include "data.lp".')), "EQUIVALENT")

    def test_quiet_1_prints_the_last_model_or_the_optimal_ones(self):
        def printed(text, *words):
            return run("0", "--quiet=1", *words, text=text).stdout.count("Answer")

        costs = "1 {a; b; c} 1. :~ c. [1]"
        self.assertEqual([printed(costs, "--opt-mode=optN"), printed(costs), printed("{a; b}.")], [2, 1, 1])
        self.assertEqual(printed("#include <incmode>. #const imin = 2. {a}."), 2)

    def test_an_option_that_tunes_clingo_gets_a_note(self):
        for words in (["--opt-strategy=usc"], ["--heuristic", "Domain"], ["--config=trendy"], ["--no-gamma"],
                      ["--sat-prepro"], ["-t", "2,split"], ["--enum-mode=record"]):
            done = run(*words, "0", "-V0", text="{a}.")
            self.assertEqual(sorted(done.stdout.split("\n")), ["", "", "SATISFIABLE", "a"])
            self.assertIn("only tunes clingo's search", done.stderr)
        self.assertEqual(run("--supp-models", text="a.").returncode, 2)

    def test_a_side_as_text_may_end_without_its_full_stop(self):
        for text in ("a", "a. % It is so.", "#external a. [true]", "a. :~ b. [1] % Never.", "a %* . *%",
                     "?[X]:(X = 1 & a)"):
            self.assertEqual(run("equiv", "-e", text, "-e", "a.", "--mode", "ordinary").returncode, 0, text)

    def test_each_verdict_has_a_scope(self):
        path = self.write("p.lp", "p.")
        for words, scope in ((["query", path, "--goal", "p"], "the theory's own universe"),
                             (["verify", "sm-is-circ", path], "this example"),
                             (["verify", "sm-is-circ", "--search", "5"], "the theories searched"),
                             (["verify", "fages", "--atoms", "1", "--rules", "1"], "bounded")):
            self.assertIn(scope, json.loads(run(*words, "--format", "json").stdout)["Scope"])
        self.assertIn("\nScope: the theory's own universe", run("query", path, "--goal", "p").stdout)

    def test_a_limit_can_be_raised(self):
        deep = "p(" + "f(" * 5000 + "a" + ")" * 5001 + "."
        self.assertIn("--max-nesting", run("solve", text=deep).stderr)
        done = run("solve", "--max-nesting", 20000, "--max-term-depth", 20000, text=deep)
        self.assertEqual(done.returncode, 0)

    def test_a_search_path_finds_included_and_loaded_files(self):
        self.write("lib/b.lp", "b.")
        self.write("lib/lamp.e", "load foundations/EC.e\nfluent Lit()\nrange time 0 0\n")
        self.assertIn("--include-dir", run("solve", text='#include "b.lp".').stderr)
        self.assertEqual(model_set(report("solve", "-I", self.folder / "lib", text='#include "b.lp".')), ["b"])
        story = self.write("story/t.e", "load lamp.e\nHoldsAt(Lit(),0).\n")
        self.assertEqual(model_set(report("solve", story, "-I", self.folder / "lib")), ["HoldsAt(Lit,0)"])

    def test_a_race_of_solvers_gives_the_same_answer(self):
        for text, result in ((SCHUR, "SATISFIABLE"), (COLOURING, "UNSATISFIABLE")):
            found = report("solve", "--threads", 3, "--stats", text=text)
            self.assertEqual(found["Result"], result)
            self.assertGreater(found["Stats"]["Races"], 0)

    @unittest.skipIf(EFFORT < 1, "the sanitizers reserve more address space than any limit allows")
    def test_a_lack_of_memory_is_an_ordinary_error(self):
        program = self.write("in.lp", COLOURING)
        statuses = set()
        for megabytes, threads in itertools.product(range(90, 700, 30), (1, 4)):
            done = run("-c", f"ulimit -v {megabytes * 1024}; exec {SMCIRC} {program} -t {threads} --time-limit 0.3",
                       program="bash")
            with self.subTest(megabytes=megabytes, threads=threads):
                self.assertIn(done.returncode, (1, 2, 3), done.stderr)
                self.assertEqual(done.returncode == 2, "out of memory" in done.stderr)
            statuses.add(done.returncode)
        self.assertIn(2, statuses)


class LikeClingo(FolderTest):
    def test_a_bare_number_counts_models_unless_a_file_has_that_name(self):
        self.write("t.lp", "{a; b}.")
        self.assertEqual(len(witnesses(report("t.lp", 0, cwd=self.folder))), 4)
        self.assertEqual(len(witnesses(report("solve", 3, "t.lp", cwd=self.folder))), 3)
        self.write("3", ":- a. :- b.")
        self.assertEqual(model_set(report("solve", 3, "t.lp", cwd=self.folder)), [""])
        self.assertIn("twice", run("t.lp", 1, 2, cwd=self.folder).stderr)

    def test_json_has_a_call_for_each_step(self):
        done = run("--outf=2", text="#include <incmode>. #program check(t). :- query(t), t < 2.")
        self.assertEqual(json.loads(done.stdout)["Call"], [{}, {}, {"Witnesses": [{"Value": ["query(2)"]}]}])

    @needs("clingo")
    def test_the_text_is_clingos_line_for_line(self):
        programs = ("a.", "a. :- a.", "a. #minimize {1 : a}.",
                    "#include <incmode>. #program check(t). :- t < 1, query(t).")
        for program, options in itertools.product(programs, (["--outf=0"], ["-V0"], ["--outf=1"], ["--outf=3"])):
            ours, theirs = (re.sub(r"\w+ version .*|\d\.\d+s", "", run(*options, 0, text=program, program=name).stdout)
                            for name in (SMCIRC, "clingo"))
            with self.subTest(program=program, options=options):
                self.assertEqual(ours, theirs)


class Stopping(FolderTest):
    def start(self, text, *options, **streams):
        process = subprocess.Popen([SMCIRC, "solve", "-n", "0", self.write("in.lp", text), *options],
                                   **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "bufsize": 0, **streams})
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def test_a_time_limit_acts_during_grounding(self):
        for command in (["solve"], ["query", "--goal", "n(1)"], ["explain"], ["translate", "--to", "ground"]):
            self.assertEqual(report(*command, "--time-limit", 0.2, text=ENDLESS_GROUNDING)["Result"], "UNKNOWN")

    def test_an_interrupt_keeps_the_models_and_valid_json(self):
        process = self.start(ENDLESS_LISTING, "--format", "json")
        seen = b""
        while b"Value" not in seen:
            seen += process.stdout.read(100)
        process.send_signal(signal.SIGINT)
        result = json.loads(seen + process.stdout.read())
        self.assertEqual((process.wait(), result["Result"]), (3, "UNKNOWN"))
        self.assertEqual(len(witnesses(result)), result["Models"]["Number"])

    def test_a_signal_ends_a_proof_that_z3_would_not_leave(self):
        body = " :- p(X), p(Y), p(Z), Z<Y, X<Z, t(W), W*7=1001."
        with subprocess.Popen([SMCIRC, "equiv", "-e", "q(X*(Y/Z))" + body, "-e", "q((X*Y)/Z)" + body],
                              stdout=subprocess.PIPE) as process:
            self.addCleanup(process.kill)
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(3)
            process.terminate()
            self.assertRegex(process.communicate(timeout=60)[0], b"^(UNKNOWN|NOT EQUIVALENT)")

    def test_a_terminal_shows_progress(self):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.start(ENDLESS_GROUNDING, "--time-limit", "60", stderr=theirs)
        os.close(theirs)
        self.assertRegex(os.read(ours, 1000), rb"\d+ s  \w+")

    def test_a_closed_pipe_ends_quietly(self):
        process = self.start(ENDLESS_LISTING)
        process.stdout.read(10)
        process.stdout.close()
        self.assertEqual(process.stderr.read(), b"")
        self.assertEqual(process.wait(), -signal.SIGPIPE)

    def test_a_failed_write_is_an_error(self):
        with open("/dev/full", "wb") as full:
            process = self.start("p.", stdout=full)
        self.assertIn(b"error", process.stderr.read())
        self.assertEqual(process.wait(), 2)
        done = run("solve", "--timeline-svg", self.folder / "no" / "x.svg", text="holdsAt(f,0).")
        self.assertEqual(done.returncode, 2)


class Strings(FolderTest):
    def test_json(self):
        self.assertEqual(witnesses(report("solve", text=f"p({AWKWARD})."))[0]["Value"], [f"p({AWKWARD})"])

    def test_svg(self):
        run("solve", "--timeline-svg", self.folder / "t.svg", text=f"holdsAt({AWKWARD},0). happens(e,0).")
        self.assertIn(AWKWARD, [element.text for element in xml.parse(self.folder / "t.svg").iter()])

    @needs("dot")
    def test_graphviz(self):
        graph = run("analyze", "--graph", text="node'(1) :- not -edge.").stdout
        drawn = xml.fromstring(run("-Tsvg", text=graph, program="dot").stdout)
        self.assertLessEqual({"node'/1", "-edge/0"}, {element.text for element in drawn.iter()})

    def test_latex(self):
        text = run("translate", "--to", "latex", text=r'p("\\input{x} 5% $a_b&").').stdout
        self.assertNotIn(r"\input", text)
        self.assertNotRegex(text, r"5%| \$a|a_b")

    @needs("z3")
    def test_smtlib(self):
        text = run("translate", "--to", "smtlib", text=f"p({AWKWARD}) ; q.").stdout
        self.assertEqual(run("-in", text=text, program="z3").stdout, "sat\n")


class Shards(FolderTest):
    @needs("parallel")
    def test_gnu_parallel_covers_one_search(self):
        search = ["verify", "flp-agrees", "--search", 600, "--seed", 7]
        whole = report(*search)["Search"]
        run("--will-cite", "--results", self.folder / "{}.out", SMCIRC, *search, "--format", "json",
            "--shard", "{}/3", ":::", 1, 2, 3, program="parallel")
        parts = [json.loads((self.folder / f"{i}.out").read_text())["Search"] for i in (1, 2, 3)]
        for key in ("Tried", "WithModels"):
            self.assertEqual(sum(part[key] for part in parts), whole[key])


class SidesAsText(FolderTest):
    def test_a_weak_constraint_needs_no_full_stop(self):
        self.assertEqual(report("equiv", "-e", ":~ a. [1]", "-e", ":~ a. [1@0]")["Result"], "EQUIVALENT")


class Repeatable(FolderTest):
    def test_the_ground_problem_does_not_depend_on_where_things_lie_in_memory(self):
        ring = "{p0(1..3)}. {p1(4)}." + "".join(
            f"p{(i + 1) % 40}(X) :- p{i}(X). p{(5 * i + 3) % 40}(X+1) :- p{i}(X), X < 6.\n" for i in range(40))
        allocators = ["tcache_count=7", "tcache_count=0", "mxfast=0", "mmap_threshold=64", "mmap_threshold=256"]
        texts = {run(f"GLIBC_TUNABLES=glibc.malloc.{setting}", SMCIRC, "translate", "--to", "qdimacs", text=ring,
                     program="env").stdout for setting in allocators}
        self.assertEqual([*map(bool, texts)], [True])
