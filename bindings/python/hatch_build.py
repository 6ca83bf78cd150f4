"""Has cargo build the library for a wheel, and puts the Rust sources in an sdist, under rust/."""

import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

HERE = Path(__file__).resolve().parent
IS_SDIST = (HERE / "rust").is_dir()
CRATE = HERE / "rust" if IS_SDIST else HERE.parent.parent
# Cargo reads the manifest of every member of a workspace, even of one that it does not build.
SOURCES = ("Cargo.*", "build.rs", "src/**/*.rs", "cli/Cargo.toml", "cli/src/*.rs")
# Where Python's name for a CPU is not Rust's.
CPUS = {"armv7": "armv7l", "powerpc64le": "ppc64le", "riscv64gc": "riscv64"}


def build_library(folder: Path) -> Path:
    environment = dict(os.environ)
    cargo = shutil.which(environment.pop("CARGO", "cargo"))
    if cargo is None:
        sys.exit("Building lrdisp needs cargo, which was not found. Install Rust, or use a wheel.")
    command = [cargo, "rustc", "--release", "--locked", "--lib", "--crate-type=cdylib"]
    command += [f"--target-dir={folder}", "--message-format=json-render-diagnostics"]
    if target := environment.pop("CARGO_BUILD_TARGET", None):
        command.append(f"--target={target}")
    report = subprocess.check_output(command, cwd=CRATE, env=environment)
    files = [name for line in report.splitlines() for name in json.loads(line).get("filenames", [])]
    return next(Path(name) for name in files if re.search(r"lrdisp\.(so|dylib|dll)$", name))


def platform_of(library: Path, folder: Path) -> str:
    """Cargo builds for a chosen target in a folder of that name."""
    target = library.parent.parent
    if target != folder and "-linux-" in target.name:
        cpu = target.name.split("-")[0]
        return f"linux_{CPUS.get(cpu, cpu)}"
    return re.sub("[-.]", "_", sysconfig.get_platform())


class CargoHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.scratch = tempfile.TemporaryDirectory()
        included = build_data["force_include"]
        if self.target_name == "sdist":
            for path in (path for pattern in SOURCES for path in CRATE.glob(pattern)):
                included[str(path)] = f"rust/{path.relative_to(CRATE).as_posix()}"
            return
        # An sdist's files all have one old date, so cargo would take any earlier build for current.
        shared = None if IS_SDIST else os.environ.get("CARGO_TARGET_DIR")
        folder = Path(shared or self.scratch.name).resolve()
        library = build_library(folder)
        build_data.update(tag=f"py3-none-{platform_of(library, folder)}", pure_python=False)
        # A wheel that is handed on needs the notices of all that the library holds.
        if notices := os.environ.get("LRDISP_NOTICES"):
            included[notices] = f"lrdisp-{self.metadata.version}.dist-info/licenses"
        if version == "editable":
            # A running Python may have the old file mapped, so it must not be written over.
            (HERE / "lrdisp" / library.name).unlink(missing_ok=True)
            shutil.copy(library, HERE / "lrdisp")
        else:
            included[str(library)] = f"lrdisp/{library.name}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()
