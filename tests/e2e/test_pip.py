"""Each way to build and install the Python package."""

import shutil
import sys

import pytest
from shell import HOST, QUICK, ROOT, VERSION, run

pytestmark = pytest.mark.rebuilds

PACKAGE = ROOT / "bindings/python"
OFFLINE = ["--no-index", "--no-build-isolation"]
PIP = [sys.executable, "-m", "pip", "install", *OFFLINE]


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "pip", "wheel", *OFFLINE, "-w", folder, PACKAGE, **QUICK)
    (wheel,) = folder.iterdir()
    return wheel


@pytest.fixture(scope="module")
def sdist(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sdist")
    run(sys.executable, "-m", "build", "-ns", "-o", folder, PACKAGE)
    return folder / f"lrdisp-{VERSION}.tar.gz"


@pytest.fixture
def copy(repository, tmp_path):
    ignored = shutil.ignore_patterns("build", ".git")
    return shutil.copytree(repository, tmp_path / "copy", ignore=ignored)


@pytest.mark.parametrize("source", ["wheel", "sdist", "repository"])
def test_pip_installs_it_and_it_works_without_numpy(request, source, site, tmp_path):
    package = request.getfixturevalue(source)
    if source == "repository":
        package = f"git+{package.as_uri()}#subdirectory=bindings/python"
    # pip unpacks it beneath someone else's workspace, and cargo builds in a target's folder.
    (tmp_path / "Cargo.toml").write_text("[workspace]\n")
    settings = {"TMPDIR": tmp_path, "CARGO_BUILD_TARGET": HOST, **QUICK}
    run(*PIP, "--no-cache-dir", "--target", "site", package, cwd=tmp_path, **settings)
    shutil.copy(PACKAGE / "example.py", tmp_path)
    # -S leaves out the site packages, and numpy with them.
    output = run(sys.executable, "-S", "example.py", cwd=tmp_path, PYTHONPATH="site")
    assert output == "[0, 10, 20, 30] 10\n"
    # The other tests of Python use `site`, so it must be what pip installs.
    got, tested = ({it.name for it in at.glob("lrdisp/*.*")} for at in (tmp_path / "site", site))
    assert got == tested and "py.typed" in got


def test_the_metadata_is_whole(wheel, sdist):
    assert run("twine", "check", "--strict", wheel, sdist).count("PASSED") == 2


def test_an_editable_install_sees_edits(copy, tmp_path):
    run(*PIP, "--target", "site", "-e", copy / "bindings/python", cwd=tmp_path, **QUICK)
    with (copy / "bindings/python/lrdisp/__init__.py").open("a") as file:
        file.write("EDIT = solve([1, 4], 2).cost\n")
    script = "import site; site.addsitedir('site'); import lrdisp; print(lrdisp.EDIT)"
    assert run(sys.executable, "-S", "-c", script, cwd=tmp_path) == "3\n"


def test_an_sdist_never_gets_the_library_of_an_earlier_one(copy, tmp_path):
    failure = copy / "src/ffi/failure.rs"
    for words in "hit a bug", "has moved":
        failure.write_text(failure.read_text().replace("hit a bug", words))
        folder = tmp_path / words
        run(sys.executable, "-m", "build", "-ns", "-o", folder, copy / "bindings/python")
        run(*PIP, "--no-cache-dir", "--target", "site", *folder.iterdir(), cwd=folder, **QUICK)
        assert f"lrdisp {words}".encode() in (folder / "site/lrdisp/liblrdisp.so").read_bytes()


def test_uv_builds_again_when_the_rust_changes(copy, tmp_path):
    (tmp_path / "pyproject.toml").write_text("""
        [project]
        name = "demo"
        version = "0"
        requires-python = ">=3.10"
        dependencies = ["lrdisp"]
        [tool.uv.sources]
        lrdisp = { path = "copy/bindings/python" }
    """)
    settings = {"UV_PYTHON": sys.executable, "UV_CACHE_DIR": tmp_path / "cache", **QUICK}
    # With no isolation and no network, the build borrows these tools' own hatchling.
    settings["PYTHONPATH"] = next(path for path in sys.path if path.endswith("site-packages"))
    failure = copy / "src/ffi/failure.rs"
    for words in "hit a bug", "has moved":
        failure.write_text(failure.read_text().replace("hit a bug", words))
        run("uv", "sync", "--offline", "--no-build-isolation", cwd=tmp_path, **settings)
        (library,) = tmp_path.glob(".venv/lib/*/site-packages/lrdisp/liblrdisp.so")
        assert f"lrdisp {words}".encode() in library.read_bytes()
