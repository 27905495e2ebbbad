"""Runs the smcirc program that the SMCIRC environment variable names."""
import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SMCIRC = os.environ.get("SMCIRC", str(ROOT / "build" / "smcirc"))
# Below 1 for slow builds, which then run less.
EFFORT = float(os.environ.get("SMCIRC_TEST_EFFORT", "1"))
STATUS = {"SATISFIABLE": 0, "OPTIMUM FOUND": 0, "ENTAILED": 0, "EQUIVALENT": 0, "HOLDS": 0, "MODEL": 0,
          "DERIVED": 0, "FORCED": 0, "UNFORCED": 0, "NEGATION HOLDS": 0, "UNKNOWN": 3}


def run(*args, text="", cwd=None, program=SMCIRC):
    return subprocess.run([program, *map(str, args)], input=text, cwd=cwd, capture_output=True, text=True,
                          errors="replace", timeout=300, check=False)


def report(*args, **options):
    """The JSON of a run that must not end in an error, checked against its exit status."""
    done = run(*args, "--format", "json", **options)
    assert done.returncode in (0, 1, 3), f"{args}: {done.stderr}\n{options.get('text', '')}"
    result = json.loads(done.stdout)
    assert done.returncode == (STATUS.get(result["Result"], 1) if "Result" in result else 0)
    assert "Fault" not in result, f"{args}: a proof was refuted"
    return result


def witnesses(result):
    return [w for call in result["Call"] for w in call.get("Witnesses", [])]


def model_set(result):
    """The distinct models; when optimizing, the best ones."""
    found = witnesses(result)
    best = min((w.get("Costs", []) for w in found), default=None)
    return sorted({" ".join(sorted(set(w["Value"]))) for w in found if w.get("Costs", []) == best})


def dead_links(root):
    """Of the manual in that folder: the links to no file, and to no heading."""
    def headings(page):
        return {re.sub(r"[^\w -]", "", title).lower().replace(" ", "-")
                for title in re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.M)}

    pages = [root / "README.md", *root.glob("docs/*.md")]
    assert len(pages) > 1
    dead = []
    for page in pages:
        for file, anchor in re.findall(r"\]\(([^)#:\s]*)#?([^):\s]*)\)", page.read_text(encoding="utf-8")):
            target = page.parent / file if file else page
            if not target.exists() or (anchor and anchor not in headings(target)):
                dead.append(f"{page.name}: {file}#{anchor}")
    return dead


def needs(tool):
    return unittest.skipUnless(shutil.which(tool), f"{tool} is not installed")


class FolderTest(unittest.TestCase):
    """A test with a scratch folder."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path
