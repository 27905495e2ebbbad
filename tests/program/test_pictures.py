"""What is drawn is well-formed, and what is typeset compiles and stays on the page."""
import shutil
import unittest
from xml.etree import ElementTree

from support import ROOT, FolderTest, run

SVG = "{http://www.w3.org/2000/svg}"


class Pictures(FolderTest):
    def drawn(self, *words):
        self.assertEqual(run(*words, "p.svg", cwd=self.folder).returncode, 0)
        return ElementTree.parse(self.folder / "p.svg").getroot()

    def test_a_comparison_has_a_line_for_each_covering_pair(self):
        self.write("t.lp", 'a | b("<&").')
        picture = self.drawn("compare", "t.lp", "--policy", "a;b", "--among", "sm", "--svg")
        labels = [text.text for text in picture.iter(SVG + "text")]
        self.assertIn('{a, b("<&")}', labels)
        self.assertIn("circ[a; b]", labels)
        self.assertEqual(len(picture.findall(SVG + "path")), 2)

    def test_a_long_story_fits_a_screen(self):
        story = (ROOT / "examples/event-calculus/door.e").read_text(encoding="utf-8")
        self.write("t.e", story.replace("TakeKey(), 20", "TakeKey(), 5"))
        picture = self.drawn("solve", "t.e", "--timeline-svg")
        self.assertLess(int(picture.get("width")), 1200)
        self.assertLessEqual({"5", "20", "150", "200"}, {text.text for text in picture.iter(SVG + "text")})
        self.assertLess(len(run("solve", "t.e", cwd=self.folder).stdout.splitlines()), 24)

    def test_timestamps_have_labels_that_stand_apart(self):
        times = [1700000000, 1700003600, 1700086400, 1731536000]
        self.write("t.lp", f"#include <dec>. time({';'.join(map(str, times))}). fluent(up). event(e). "
                           "step(T) -> happens(e,T) & initiates(e,up,T).")
        labels = [text for text in self.drawn("solve", "t.lp", "--timeline-svg").iter(SVG + "text")
                  if text.text.isdigit()]
        self.assertEqual([int(label.text) for label in labels], times)
        places = [float(label.get("x")) for label in labels]
        self.assertGreater(min(b - a for a, b in zip(places, places[1:])), 73)

    @unittest.skipUnless(shutil.which("pdflatex"), "pdflatex is not installed")
    def test_latex_compiles_within_the_margins(self):
        self.write("odd.lp", f'p("Жук é 日本 a_b<c ^~\\\\ {{%}} {"x" * 200}"). q(X) :- p(X), #count{{Y : p(Y)}} > 1.')
        paths = [self.folder / "odd.lp", *ROOT.glob("examples/*.lp"), *ROOT.glob("examples/event-calculus/yale.*")]
        pasted = "".join(run("translate", str(path), "--to", "latex-formula").stdout for path in paths)
        self.assertGreater(pasted.count("flushleft"), 4 * len(paths))
        whole = run("translate", str(paths[0]), "--to", "latex").stdout
        for text in (whole, f"\\documentclass{{article}}\\begin{{document}}{pasted}\\end{{document}}"):
            self.write("t.tex", text)
            done = run("-interaction=nonstopmode", "t.tex", program="pdflatex", cwd=self.folder)
            self.assertEqual(done.returncode, 0, done.stdout[-2000:])
            self.assertNotIn("Overfull", done.stdout)
