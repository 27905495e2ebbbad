"""Runs the checks written in the files of examples/ and theories/, and in those that releases shipped.

A comment `%! COMMAND OPTIONS` runs that command on the file. It ends in `=> RESULT` or `=> error: TEXT`, or it
is followed by one comment `%= ATOMS` for each model. DEC files use `;` for `%`.
"""
import re
import shlex
import unittest

from support import EFFORT, ROOT, model_set, report, run

FILES = sorted(p for pattern in ("examples/**/*", "theories/*/*", "tests/released/*/examples/**/*")
               for p in ROOT.glob(pattern)
               if p.suffix in (".lp", ".f2lp", ".e") and p.parent.name != "foundations")


def checks_in(path):
    checks = []
    for mark, text in re.findall(r"^[%;]([!=]) ?(.*)$", path.read_text(encoding="utf-8"), re.MULTILINE):
        if mark == "=":
            checks[-1][2].append(" ".join(sorted(text.split())))
            continue
        command, _, result = text.partition(" => ")
        words = shlex.split(command)
        words.insert(2 if words[0] == "verify" else 1, path.name)
        checks.append((words, result, []))
    return checks


class Examples(unittest.TestCase):
    def check(self, path, words, result, expected):
        if result.startswith("error: "):
            done = run(*words, cwd=path.parent)
            self.assertEqual(done.returncode, 2)
            self.assertIn(result.removeprefix("error: "), done.stderr)
        elif result:
            self.assertEqual(report(*words, cwd=path.parent)["Result"], result)
        else:
            self.assertEqual(model_set(report(*words, cwd=path.parent)), sorted(expected))

    def test_every_file_gives_what_it_says(self):
        for path in FILES:
            self.assertTrue(checks_in(path), f"{path} has no check")
            for words, result, expected in checks_in(path):
                # The examples are too large for brute force; the papers' are not.
                tiny = "theories" in path.parts[-3] and "baker" not in path.name
                engines = ["cegar", "plain"] + ["reference"] * tiny
                if words[0] not in ("solve", "query") or result.startswith("error") or path.name.startswith("hamil"):
                    engines = [None]
                if EFFORT < 1:
                    engines = engines[:1]
                for engine in engines:
                    with self.subTest(file=path.name, command=words, engine=engine):
                        self.check(path, words + ["--engine", engine] * bool(engine), result, expected)

    def test_released_claims_keep_their_verdicts(self):
        claims = sorted(ROOT.glob("tests/released/*/**/*.claim"))
        self.assertTrue(claims)
        for path in claims:
            with self.subTest(claim=path.name):
                false = path.stem in ("supportedness", "choice-is-cheap")
                self.assertEqual(report("verify", path, "--search", 2000 if false else 100)["Result"],
                                 "COUNTEREXAMPLE" if false else "HOLDS")

    def test_examples_have_no_warnings_but_the_note_on_minus(self):
        for path in FILES:
            if "examples" in path.relative_to(ROOT).parts and path.parent.name != "equivalence":
                with self.subTest(file=path.name):
                    options = ["--semantics", "circ"] * (path.name == "nixon.lp")
                    self.assertEqual(run("solve", path, "-q", "-W", "no-minus", *options).stderr, "")
