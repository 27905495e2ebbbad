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
