"""The wheels of `make wheels`."""

import re
import zipfile

import pytest
from shell import ROOT, VERSION


@pytest.mark.parametrize("cpu", ["x86_64", "aarch64"])
def test_a_wheel_carries_the_notices_of_what_it_holds(cpu):
    (path,) = ROOT.glob(f"build/wheels/*{cpu}.whl")
    folder = zipfile.Path(path, f"lrdisp-{VERSION}.dist-info/licenses/")
    assert (folder / "LICENSE").read_text() == (ROOT / "LICENSE").read_text()
    assert "The Rust Project Developers" in (folder / "rust.txt").read_text("utf-8")
    assert "Zig contributors" in (folder / "zig.txt").read_text()
    (libc,) = re.findall(r"^libc (\S+)", (folder / "crates.txt").read_text(), re.M)
    assert (folder / f"libc-{libc}/LICENSE-MIT").exists()
