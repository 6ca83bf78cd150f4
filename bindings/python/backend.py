"""A PEP 517 build backend that has cargo build the library and puts it in the wheel.

It needs only the standard library. The sdist carries the Rust sources under rust/.
"""

import base64
import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
CRATE = HERE / "rust" if (HERE / "rust").is_dir() else HERE.parent.parent
LIBRARY = {"darwin": "liblrdisp.dylib", "win32": "lrdisp.dll"}.get(sys.platform, "liblrdisp.so")


def _manifest(field: str) -> str:
    text = (CRATE / "Cargo.toml").read_text(encoding="utf-8")
    return str(re.findall(rf'^{field} = "(.*)"', text, re.MULTILINE)[0])


def _metadata() -> bytes:
    return (
        f"Metadata-Version: 2.2\nName: lrdisp\nVersion: {_manifest('version')}\n"
        f"Summary: {_manifest('description')}\nLicense: MIT\nRequires-Python: >=3.10\n"
    ).encode()


def _files(root: Path, *patterns: str) -> dict[str, bytes]:
    paths = sorted(path for pattern in patterns for path in root.glob(pattern))
    return {path.relative_to(root).as_posix(): path.read_bytes() for path in paths}


def _build_library() -> bytes:
    cargo = shutil.which(os.environ.get("CARGO", "cargo"))
    if cargo is None:
        sys.exit("Building lrdisp needs cargo, which was not found. Install Rust, or use a wheel.")
    with tempfile.TemporaryDirectory() as scratch:
        target = Path(os.environ.get("CARGO_TARGET_DIR", scratch)).resolve()
        command = [cargo, "rustc", "--release", "--locked", "--lib", "--crate-type", "cdylib"]
        subprocess.run([*command, "--target-dir", str(target)], cwd=CRATE, check=True)
        return (target / "release" / LIBRARY).read_bytes()


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    name = f"lrdisp-{_manifest('version')}"
    tag = "py3-none-" + re.sub("[-.]", "_", sysconfig.get_platform())
    info = f"{name}.dist-info"
    files = _files(HERE, "lrdisp/*.py", "lrdisp/py.typed") | {
        f"lrdisp/{LIBRARY}": _build_library(),
        f"{info}/LICENSE": (CRATE / "LICENSE").read_bytes(),
        f"{info}/METADATA": _metadata(),
        f"{info}/WHEEL": (
            f"Wheel-Version: 1.0\nGenerator: lrdisp\nRoot-Is-Purelib: false\nTag: {tag}\n"
        ).encode(),
    }
    record = ""
    for path, content in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
        record += f"{path},sha256={digest},{len(content)}\n"
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    wheel = Path(wheel_directory, f"{name}-{tag}.whl")
    with zipfile.ZipFile(wheel, "w") as archive:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    name = f"lrdisp-{_manifest('version')}"
    crate = _files(CRATE, "Cargo.toml", "Cargo.lock", "build.rs", "LICENSE", "src/**/*.rs")
    files = _files(HERE, "pyproject.toml", "backend.py", "lrdisp/*.py", "lrdisp/py.typed")
    files |= {f"rust/{path}": content for path, content in crate.items()}
    files["PKG-INFO"] = _metadata()

    sdist = Path(sdist_directory, f"{name}.tar.gz")
    with tarfile.open(sdist, "w:gz") as archive:
        for path, content in files.items():
            entry = tarfile.TarInfo(f"{name}/{path}")
            entry.size, entry.mtime = len(content), int((CRATE / "Cargo.toml").stat().st_mtime)
            archive.addfile(entry, io.BytesIO(content))
    return sdist.name
