"""Runs the `console` blocks of the README and docs/. A line `...` in the output stands for any lines."""
import os
import re
import shutil
from pathlib import Path

from support import ROOT, SMCIRC, FolderTest, dead_links, report, run

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


class Docs(FolderTest):
    def test_commands_print_what_the_page_shows(self):
        for folder in ("examples", "theories"):
            shutil.copytree(ROOT / folder, self.folder / folder)
        path = f"PATH='{Path(SMCIRC).parent}{os.pathsep}'$PATH; "
        count = 0
        for page in PAGES:
            for block in re.findall(r"^```console\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S):
                for entry in re.split(r"^\$ ", block, flags=re.M)[1:]:
                    command, *lines = entry.splitlines()
                    pattern = "".join(r"(.*\n)*" if line == "..." else re.escape(line) + r"\n" for line in lines)
                    done = run("-c", path + command.replace("./run ", "smcirc "), program="bash", cwd=self.folder)
                    with self.subTest(page=page.name, command=command):
                        self.assertRegex(done.stderr + done.stdout, rf"\A{pattern}\Z")
                    count += 1
        self.assertGreater(count, 0)

    def test_links_lead_to_files_and_headings(self):
        self.assertEqual(dead_links(ROOT), [])

    def test_the_table_of_claims_is_complete(self):
        table = (ROOT / "docs/claims.md").read_text(encoding="utf-8")
        for claim in ROOT.glob("theories/claims/*.claim"):
            self.assertIn(f"| `{claim.stem}` |", table)

    def test_every_property_and_family_is_defined(self):
        page = (ROOT / "docs/claims.md").read_text(encoding="utf-8")
        first_cells = "".join(re.findall(r"^\|[^|]*", page, re.M))
        source = (ROOT / "src/language/analyze/properties.cpp").read_text()
        properties = re.findall(r'^      \{"([a-z-]+)",', source, re.M)
        families = re.findall(r'"([a-z-]+)", Kind::', (ROOT / "src/tasks/verify/families.cpp").read_text())
        self.assertTrue(properties and families)
        for name in properties + families:
            self.assertIn(f"`{name}`", first_cells)

    def test_each_property_fails_for_its_example(self):
        page = (ROOT / "docs/claims.md").read_text(encoding="utf-8").split("### Properties")[1].split("###")[0]
        rows = re.findall(r"^\| `([a-z-]+)`.*\| `([^`]*)`[^|]*\|$", page, re.M)
        self.assertGreater(len(rows), 10)
        for name, theory in rows:
            claim = self.write("own.claim", f"hypothesis: not {name}\nconclusion: {{}} = {{}}\n")
            self.assertEqual(report("verify", claim, "-", text=theory)["Result"], "HOLDS", name)
