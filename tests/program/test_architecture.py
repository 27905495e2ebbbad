"""The folders of src/ include only those that stand before them in the manual's table."""
import re
import unittest

from support import ROOT


class Architecture(unittest.TestCase):
    def test_the_table_lists_the_folders_in_the_order_of_their_includes(self):
        page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
        order = re.findall(r"^\| `(\w+)` \|", page.split("\n## ")[0], re.M)
        self.assertEqual(sorted(order), sorted(p.name for p in (ROOT / "src").iterdir() if p.is_dir()))
        for path in (ROOT / "src").glob("*/**/*.?pp"):
            own = order.index(path.relative_to(ROOT / "src").parts[0])
            for folder in re.findall(r'^#include "(?!smcirc/)(\w+)/', path.read_text(encoding="utf-8"), re.M):
                self.assertLessEqual(order.index(folder), own, f"{path} includes {folder}/")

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
