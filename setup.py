"""Has CMake build the extension for pip. The rest of the package is described in pyproject.toml."""
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
BUILD = ROOT / "build-python"
NEEDS = "On Debian, 'packaging/require.sh build python' installs what the build needs."


class BuildWithCMake(build_ext):  # type: ignore[misc]
    """`CMAKE_ARGS` in the environment adds options, and `CMAKE_BUILD_PARALLEL_LEVEL` limits the jobs."""

    def build_extension(self, ext: Extension) -> None:
        if not shutil.which("cmake"):
            raise SystemExit(f"There is no cmake. {NEEDS}")
        (BUILD / "CMakeCache.txt").unlink(missing_ok=True)  # It may be of another Python.
        generator = ["-G", "Ninja"] if shutil.which("ninja") else []
        options = ["-DSMCIRC_PYTHON=ON", "-DSMCIRC_PROGRAM=OFF", "-DSMCIRC_TESTS=OFF",
                   f"-DPython3_EXECUTABLE={sys.executable}", *shlex.split(os.environ.get("CMAKE_ARGS", ""))]
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        for arguments in (["-S", str(ROOT), "-B", str(BUILD), *generator, *options],
                          ["--build", str(BUILD), "--parallel", jobs]):
            if subprocess.run(["cmake", *arguments], check=False).returncode != 0:
                raise SystemExit(f"The build failed. {NEEDS}")
        target = Path(self.get_ext_fullpath(ext.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(BUILD / "python/smcirc" / target.name, target)


setup(version=re.findall(r"project\(smcirc VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text(encoding="utf-8"))[0],
      ext_modules=[Extension("smcirc._core", sources=[])], cmdclass={"build_ext": BuildWithCMake},
      options={"build": {"build_base": "build-python/package"}})
