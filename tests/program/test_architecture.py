"""Imports run one way, in the order of the manual's table."""
import ast
import graphlib
import re
import unittest

from support import ROOT

PAGE = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
ORDER = re.findall(r"^\| `([\w/]+)` \|", PAGE.split("\n## ")[0], re.M)


def part_of(path):
    return next((part for part in ORDER if f"{path}/".startswith(f"{part}/")), None)


class Architecture(unittest.TestCase):
    def test_the_table_lists_the_folders_in_the_order_of_their_includes(self):
        parts = set()
        for path in (ROOT / "src").glob("**/*.?pp"):
            own = part_of(path.relative_to(ROOT / "src"))
            self.assertIsNotNone(own, path)
            parts.add(own)
            for header in re.findall(r'^#include "(?!smcirc/)(\w+/.*)"', path.read_text(encoding="utf-8"), re.M):
                self.assertLessEqual(ORDER.index(part_of(header)), ORDER.index(own), f"{path} includes {header}")
                self.assertFalse(own == "reference" and header.startswith("engine/"), f"{path} includes {header}")
        self.assertEqual(parts, set(ORDER))

    def test_the_tests_mirror_the_source(self):
        folders = {str(path.parent.relative_to(ROOT / "tests/library")) for path in ROOT.glob("tests/library/**/*.cpp")}
        self.assertEqual(folders - set(ORDER), {"support"})

    def test_no_python_modules_import_one_another(self):
        """Not even for their types."""
        imports = {}
        for path in ROOT.glob("python/smcirc/*.py"):
            own = [node for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
                   if isinstance(node, ast.ImportFrom) and node.level == 1]
            imports[path.stem] = {node.module or name.name for node in own for name in node.names}
        self.assertIn("_inputs", imports["_calls"])
        self.assertEqual([*graphlib.TopologicalSorter(imports).static_order()].count("syntax"), 1)

    def test_no_two_headers_define_one_type(self):
        """The linker would silently mix up their members."""
        homes = {}
        for path in [*ROOT.glob("src/**/*.hpp"), *ROOT.glob("include/**/*.hpp")]:
            namespaces = []
            for line in path.read_text(encoding="utf-8").splitlines():
                if opened := re.match(r"namespace ([\w:]+) \{", line):
                    namespaces.append(opened[1])
                elif line.startswith("}  // namespace"):
                    namespaces.pop()
                elif defined := re.match(r"(?:struct|class|enum class) (\w+) [{:]", line):
                    name = "::".join([*namespaces, defined[1]])
                    self.assertEqual(homes.setdefault(name, path), path, name)
