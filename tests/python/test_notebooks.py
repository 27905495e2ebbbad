"""The displays, the notebooks, and the manual's `pycon` blocks."""
import ast
import contextlib
import doctest
import importlib.util
import io
import json
import os
import tempfile
import unittest
from xml.etree import ElementTree

import smcirc
from common import EXAMPLES, ROOT, QuietTest

NOTEBOOKS = sorted(EXAMPLES.glob("notebooks/*.ipynb"))
HOSTILE = '"<script>x</script>&$"'


def shown(cell):
    """What was printed, and the value of the last line."""
    text = ""
    for output in cell["outputs"]:
        data = output.get("data", {})
        text += "".join(output.get("text") or data.get("text/html") or data.get("text/plain") or output["traceback"])
    return text


def run_cell(source, names):
    *statements, last = ast.parse(source).body
    is_value = isinstance(last, ast.Expr)
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        exec(compile(ast.Module(statements + [last] * (not is_value), []), "cell", "exec"), names)
        value = eval(compile(ast.Expression(last.value), "cell", "eval"), names) if is_value else None
    return printed.getvalue() + ("" if value is None else getattr(value, "_repr_html_", value.__repr__)())


class Displays(QuietTest):
    def test_strings_of_the_input_are_escaped(self):
        story = (f"#include <dec>. time(0..2). fluent({HOSTILE}). event(e({HOSTILE})). happens(e({HOSTILE}),0). "
                 f"initiates(e({HOSTILE}),{HOSTILE},0). :- releasedAt(F,0).")
        fact = f"p({HOSTILE})."
        model = next(smcirc.solve(story, timeline=True))
        claim = f"statement: {HOSTILE}\nconclusion: sm(P) = classical(P)"
        for value, tag in ((model, "svg"), (model.timeline, "svg"), (smcirc.solve(fact), "pre"),
                           (smcirc.parse(fact), "pre"), (smcirc.query(fact, "q"), "pre"),
                           (smcirc.compare("{%s}." % fact[:-1]), "svg"), (smcirc.compare(fact), "table"),
                           (smcirc.equiv(fact, "q."), "table"), (smcirc.explain(fact, why=fact[:-1]), "pre"),
                           (smcirc.explain(story, why=f"holdsAt({HOSTILE},2)"), "pre"),
                           (smcirc.verify(claim, fact + "q :- q."), "table"), (smcirc.verify(claim, fact), "pre")):
            with self.subTest(value=value):
                page = ElementTree.fromstring(value._repr_html_())
                tags = {element.tag.split("}")[-1] for element in page.iter()}
                self.assertIn(tag, tags)
                self.assertNotIn("script", tags)
                self.assertIn(HOSTILE, "".join(page.itertext()))


class Pages(QuietTest):
    def test_the_notebooks_show_what_their_cells_give(self):
        self.assertEqual(len(NOTEBOOKS), 3)
        for path in NOTEBOOKS:
            names = {}
            for cell in json.loads(path.read_text(encoding="utf-8"))["cells"]:
                if cell["cell_type"] == "code":
                    with self.subTest(notebook=path.name, cell=cell["source"][0]):
                        self.assertEqual(run_cell("".join(cell["source"]), names), shown(cell))

    @unittest.skipUnless(importlib.util.find_spec("nbclient") and importlib.util.find_spec("ipykernel"),
                         "Jupyter is not installed")
    def test_the_notebooks_in_jupyter(self):
        import nbclient
        import nbformat
        for path in NOTEBOOKS:
            stored = nbformat.read(path, 4)
            nbformat.validate(stored)
            client = nbclient.NotebookClient(nbformat.read(path, 4))
            client.km = client.create_kernel_manager()
            client.km.kernel_spec.argv[0] = "python"  # Jupyter reads that as this interpreter.
            client.km.transport = "ipc"
            with tempfile.TemporaryDirectory() as folder:
                client.km.ip = os.path.join(folder, "kernel")
                quiet = {**os.environ, "PYDEVD_DISABLE_FILE_VALIDATION": "1", "IPYTHONDIR": folder}
                cells = client.execute(cleanup_kc=True, env=quiet).cells
            self.assertEqual([shown(cell) for cell in cells if cell.cell_type == "code"],
                             [shown(cell) for cell in stored.cells if cell.cell_type == "code"])

    def test_the_manual(self):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(ROOT)
        for outcome in (doctest.testfile("docs/python.md", module_relative=False), doctest.testmod(smcirc)):
            self.assertEqual((outcome.failed, outcome.attempted > 0), (0, True))
