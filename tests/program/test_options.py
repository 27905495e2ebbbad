"""Every option of every command acts, or says that it has no effect.

An option acts when adding it changes what the command prints or returns. The table gives a run in which that
must show, and the test fails for an option in the table of options that has none.
"""
import re

from support import FolderTest, run

EVENTS = "time(0..1). {happens(e,0)}. holdsAt(f,1) :- happens(e,0). :- not holdsAt(f,1). {happens(d,0)}."
CLAIM = "family: sentences\nconclusion: antichain(circ(P))\n"
COMMANDS = {
    "solve": ["solve", "-n", "0", "t.lp"],
    "query": ["query", "t.lp", "--goal", "false"],
    "compare": ["compare", "t.lp"],
    "equiv": ["equiv", "t.lp", "other.lp", "--mode", "ordinary"],
    "verify": ["verify", "sm-is-circ", "t.lp", "--drop-hypotheses"],
    "search": ["verify", "c.claim", "--search", "300"],
    "analyze": ["analyze", "t.lp"],
    "translate": ["translate", "t.lp", "--to", "ground"],
    "explain": ["explain", "t.lp"],
}
# Each gives the option's words, the theory, and perhaps a command line of its own to add them to.
SHARED = {
    "--semantics": (["syrjanen"], "p ; q. p :- q."),
    "--intensional": (["missing/1"], "p."),
    "--minimize": (["missing/1"], "p."),
    "--vary": (["missing/1"], "p."),
    "--show": (["q/0"], "p. q."),
    "--universe": (["X"], "p(X)."),
    "--const": (["n=1/0"], "p(n)."),
    "--include-dir": (["lib"], '#include "b.lp".'),
    "--dialect": (["clingo"], "{p, q}."),
    "--minus": (["strong"], "-p -> q."),
    "--encoding": (["utf-8"], "p. % caf\xe9"),
    "--format": (["json"], "p."),
    "--warn": (["none"], "p. % caf\xe9"),
    "--time-limit": (["1e-9"], "p."),
    "--max-file-size": (["1"], "p."),
    "--max-nesting": (["1"], "p(f(f(a)))."),
    "--max-term-depth": (["1"], "p(a). p(f(X)) :- p(X), X != f(f(f(a)))."),
    "--max-include-depth": (["1"], '#include "outer.lp".'),
    "--max-ground-size": (["1"], "p(1;2;3;4)."),
    "--backend": None,  # No answer depends on it; solve and query count its calls.
}
SEARCHING = {
    "--engine": (["reference"], "p(1..500). {q(X)} :- p(X). :- q(X)."),
    "--threads": (["2"], "p.", ["--stats"]),
    "--stats": ([], "p."),
    "--backend": (["cadical"], "p ; q.", ["--stats", "--engine", "plain"]),
    "--trace": ([], "p ; q."),
    "--minimal-events": ([], "p."),
    "--timeline": ([], EVENTS),
    "--no-timeline": ([], EVENTS, ["--timeline"]),
    "--timeline-svg": (["no/t.svg"], EVENTS),
    "--quiet": ([], "p."),
    "--fluents": (["g"], EVENTS, ["--timeline"]),
    "--events": (["d"], EVENTS, ["--timeline"]),
    "--no-fold": ([], EVENTS + "time(0..9).", ["--timeline"]),
}
SEARCHING["--parallel-mode"] = SEARCHING["--threads"]
OWN = {
    "solve": {**SEARCHING, "--models": (["1"], "{p}."), "--project": ([], "{p}. #show."), "--outf": (["0"], "p."),
              "--verbose": (["0"], "p."), "--enum-mode": (["brave"], "{p}."), "--horizon": (["n=0..3"], "p(n)."),
              "--opt-mode": (["optN"], "{p; q}. :~ p. [1]"), "--dom-mod": (["false"], "{p}.", ["-e", "domRec"])},
    "query": {**SEARCHING, "--goal": (["p"], "p."), "--fresh": (["1"], "?[X]:q(X).")},
    "compare": {"--engine": SEARCHING["--engine"], "--among": (["sm"], "p."), "--policy": (["p;q"], "p | q."),
                "--svg": (["no/t.svg"], "p.")},
    "equiv": {"--mode": (["strong"], "p :- q."), "--guide": (["g.ug"], "p."), "--fresh": (["1"], "p(X)."),
              "--instance": (["lib/b.lp"], "p :- b."), "--outline": (["g.ug"], "p."), "--proof-only": ([], "p."),
              "--direction": (["forward"], "p."), "--obligations": (["t.lp/no"], "p."),
              "--threads": None, "--parallel-mode": None},  # No verdict depends on it; solve tests the race.
    "verify": {"--list": ([], "p."), "--drop-hypotheses": None, "--search": (["5"], "p."), "--seed": (["2"], "p."),
               "--threads": (["2"], "p."), "--shard": (["1/2"], "p."),  # The base run shows --drop-hypotheses.
               "--atoms": (["2"], "p."), "--rules": (["2"], "p.")},
    "analyze": {"--graph": ([], "p."), "--backend": (["z3"], "p.")},
    "translate": {"--to": (["fol"], "{p}."), "--backend": (["z3"], "p.")},
    "explain": {"--model": (["q"], "{p}. {q}."), "--why": (["p"], "p."), "--minimal-events": ([], "p."),
                "--horizon": (["n=0..3"], "p(n)."), "--fluents": (["f"], "p."), "--events": (["e"], "p."),
                "--no-fold": ([], "p.")},
}
OWN["search"] = {**OWN["verify"], "--threads": None, "--seed": None, "--encoding": None, "--warn": None,
                 "--max-term-depth": None, "--max-nesting": None}  # These need a claim file made for them.


class Options(FolderTest):
    def setUp(self):
        super().setUp()
        for name, text in {"other.lp": "", "lib/b.lp": "b.", "outer.lp": '#include "lib/b.lp".', "c.claim": CLAIM,
                           "g.ug": "output: p/0."}.items():
            self.write(name, text)

    def outcome(self, words):
        done = run(*words, cwd=self.folder)
        return done.returncode, re.sub(r"\d\.\d+(e-\d+)?", "", done.stdout), done.stderr

    def test_each_acts_or_warns(self):
        for name, base in COMMANDS.items():
            table = {**SHARED, **OWN[name]}
            listed = set(run("--complete", base[0], "--").stdout.split()) - {"--help"}
            self.assertEqual(listed, set(table))
            for option in listed:
                self.assertIn(option, run(base[0], "--help").stdout)
                with self.subTest(command=name, option=option):
                    if table[option] is None:
                        continue
                    values, theory, *more = table[option]
                    self.write("t.lp", theory.encode("latin-1"))
                    words = base + sum(more, [])
                    without = list(words)
                    for replaced in (option, "-n" if option == "--models" else option):
                        if replaced in words and values:
                            del words[words.index(replaced):words.index(replaced) + 2]
                    self.assertNotEqual(self.outcome(words + [option] + values), self.outcome(without))

    def test_help_and_completion_need_no_command_first(self):
        self.assertEqual(run("--help", "solve").stdout, run("solve", "--help").stdout)
        for words, expected in ((["p.lp", ""], []), (["p.lp", "--sem"], ["--semantics"]),
                                (["p.lp", "--semantics", "c"], ["circ", "classical"])):
            self.assertEqual(run("--complete", *words).stdout.split(), expected)

    def test_a_warning_names_the_option(self):
        self.write("t.lp", "p.")
        for words in (["equiv", "t.lp", "t.lp", "--show", "p"], ["analyze", "t.lp", "--show", "p"],
                      ["compare", "t.lp", "--semantics", "flp"], ["t.lp", "--engine", "reference", "--threads", "2"],
                      ["translate", "t.lp", "--to", "smtlib", "--show", "p"], ["t.lp", "--opt-mode", "optN"],
                      ["t.lp", "-e", "brave", "--models", "1"]):
            self.assertIn(words[-2] + " has no effect", self.outcome(words)[2])
