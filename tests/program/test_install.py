"""The installed program, library and package, away from the checkout."""
import os
import re

from support import ROOT, FolderTest, dead_links, model_set, needs, report, run

BUILD = os.environ.get("SMCIRC_BUILD", ROOT / "build")


class Installed(FolderTest):
    def tool(self, program, *args):
        done = run(*args, program=program, cwd=self.folder)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def check_program(self, prefix):
        program = prefix / "bin/smcirc"
        self.assertEqual(dead_links(prefix / "share/doc/smcirc"), [])
        self.write("own.e", "load foundations/Root.e\nload foundations/EC.e\nfluent F()\nrange time 0 1\n")
        self.assertEqual(len(model_set(report("solve", "-n", 0, "own.e", cwd=self.folder, program=program))), 2)
        self.assertEqual(report("verify", "flp-agrees", "--search", 5, program=program)["Result"], "HOLDS")
        page = (prefix / "share/man/man1/smcirc.1").read_text().replace("\\-", "-")
        for option in re.findall(r"--[a-z-]+", self.tool(program, "solve", "--help")):
            self.assertIn(option, page)
        for words, expected in (("so", "solve"), ("solve --sem", "--semantics"), ("solve --engine p", "plain"),
                                ("translate --to pre", "prenex"), ("verify fag", "fages")):
            script = (f"source {prefix}/share/bash-completion/completions/smcirc; COMP_WORDS=({program} {words});"
                      f"COMP_CWORD={len(words.split())}; _smcirc; echo ${{COMPREPLY[*]}}")
            self.assertEqual(self.tool("bash", "-c", script), expected + "\n")

    def test_cmake_install_and_find_package(self):
        prefix = self.folder / "prefix"
        self.tool("cmake", "--install", BUILD, "--prefix", prefix)
        self.check_program(prefix)
        self.tool("cmake", "-S", prefix / "share/smcirc/examples/library", "-B", "user", "-G", "Ninja",
                  f"-DCMAKE_PREFIX_PATH={prefix}")
        self.tool("cmake", "--build", "user")
        self.assertEqual(sorted(self.tool(self.folder / "user/list-models").splitlines()), ["2 models", "p", "q"])

    @needs("dpkg-shlibdeps")
    @needs("file")
    def test_debian_package(self):
        self.tool("cpack", "--config", f"{BUILD}/CPackConfig.cmake", "-B", self.folder)
        package = next(self.folder.glob("smcirc_*.deb"))
        self.assertIn("libz3", self.tool("dpkg-deb", "--field", package, "Depends"))
        self.tool("dpkg-deb", "--extract", package, "root")
        self.check_program(self.folder / "root/usr")
