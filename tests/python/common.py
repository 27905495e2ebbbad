"""The module under test is whichever `import smcirc` finds. The SMCIRC environment variable names the program."""
import json
import os
import subprocess
import unittest
import warnings
from pathlib import Path

import smcirc

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
PROGRAM = os.environ.get("SMCIRC", str(ROOT / "build" / "smcirc"))
# Grounded at once, and never solved: colour 1..170 with five colours so that no X + Y = Z has just one.
ENDLESS = "1 {c(X,1..5)} 1 :- X = 1..170. :- c(X,C), c(Y,C), c(X+Y,C), X <= Y."


def program(*words):
    return subprocess.run([PROGRAM, *map(str, words)], capture_output=True, text=True, check=False).stdout


def report(*words):
    return json.loads(program(*words, "--format", "json"))


def models(theory, **keywords):
    return {" ".join(model) for model in smcirc.solve(theory, models=0, **keywords)}


class QuietTest(unittest.TestCase):
    def setUp(self):
        caught = warnings.catch_warnings()
        caught.__enter__()
        self.addCleanup(caught.__exit__, None, None, None)
        warnings.simplefilter("ignore", smcirc.InputWarning)
