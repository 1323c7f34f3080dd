"""Compiles the inner loops: each module that has a `.pxd` beside it.

Without a C compiler, or with OWL_LS_PURE=1, the same source is installed uncompiled.
"""

import compileall
import os
import runpy
import shutil
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py
from setuptools.errors import BaseError, CCompilerError

SHARED_CODE = "owl_ls._shared_code"
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,  # Annotations are for mypy; the .pxd holds the C types.
    "infer_types": True,
    "boundscheck": False,
    "initializedcheck": False,
    "cdivision": True,
    "auto_pickle": False,
}


def extensions() -> list[Extension]:
    if os.environ.get("OWL_LS_PURE"):
        return []
    flags = [] if os.name == "nt" else ["-O2", "-g0"]
    modules = [
        Extension(
            ".".join(header.with_suffix("").parts),
            [header.with_suffix(".py").as_posix()],
            extra_compile_args=flags,
        )
        for header in sorted(Path("owl_ls").rglob("*.pxd"))
        if header.with_suffix(".py").exists()  # The others only hold what is inlined.
    ]
    # One copy of Cython's support for arrays, not one in each module to compile and to import.
    modules.append(Extension(SHARED_CODE, ["build/_shared_code.c"], extra_compile_args=flags))
    return cythonize(
        modules,
        build_dir="build",
        compiler_directives=DIRECTIVES,
        shared_utility_qualified_name=SHARED_CODE,
        nthreads=os.cpu_count() or 0,
        quiet=True,
    )


class CompileAllOrNothing(build_ext):
    """Compiled modules share their classes' layout, so none can run beside an uncompiled one."""

    def run(self) -> None:
        inplace = self.inplace
        try:
            super().run()
        except (BaseError, CCompilerError, OSError) as error:
            self.warn(f"owl-ls will run uncompiled, and so more slowly: {error}")
            for self.inplace in (False, inplace):
                for extension in self.extensions:
                    Path(self.get_ext_fullpath(extension.name)).unlink(missing_ok=True)
            self.extensions = []


class BuildWithGrammars(build_py):
    """Puts the grammars into the package, with their parse tables made ahead of the first run."""

    def run(self) -> None:
        super().run()
        folder = Path("grammars")
        if self.editable_mode:
            # As pip does for any other install: Python may be told not to save bytecode itself.
            compileall.compile_dir("owl_ls", quiet=2)
        else:
            folder = Path(self.build_lib, "owl_ls", "grammars")
            shutil.copytree(
                "grammars", folder, ignore=shutil.ignore_patterns("tables"), dirs_exist_ok=True
            )
        runpy.run_path("owl_ls/syntax/tables.py")["save_all"](folder)


if __name__ == "__main__":  # Cython's workers may import this file.
    setup(
        ext_modules=extensions(),
        cmdclass={"build_ext": CompileAllOrNothing, "build_py": BuildWithGrammars},
        options={"build_ext": {"parallel": os.cpu_count()}},
    )
