"""What the Python and end-to-end tests share. Each is made once, outside the checkout."""

import importlib
import shutil
import sys

import pytest
from shell import LIB, ROOT, run


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix")
    run("make", "install", f"PREFIX={folder}")
    return folder


@pytest.fixture(scope="session")
def installed(prefix):
    """The environment in which the installed library is found."""
    return {"PKG_CONFIG_PATH": prefix / "lib/pkgconfig", "LD_LIBRARY_PATH": prefix / "lib"}


@pytest.fixture(scope="session")
def repository(tmp_path_factory):
    """A git repository of the working tree, with its uncommitted changes."""
    folder = tmp_path_factory.mktemp("git") / "lrdisp"
    outputs = ("target", "build", "corpus", "artifacts", "mutants.out*", "__pycache__")
    shutil.copytree(
        ROOT, folder, ignore=shutil.ignore_patterns(".git", ".tools", ".*_cache", *outputs)
    )
    identity = ["-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    for command in ["init", "-b", "main"], ["add", "."], [*identity, "commit", "-m", "Test"]:
        run("git", *command, cwd=folder)
    return folder


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The package as its wheel holds it, with the library that make has built."""
    folder = tmp_path_factory.mktemp("site")
    built = shutil.ignore_patterns("__pycache__", "liblrdisp.*")
    shutil.copytree(ROOT / "bindings/python/lrdisp", folder / "lrdisp", ignore=built)
    shutil.copy(LIB / "liblrdisp.so", folder / "lrdisp")
    return folder


@pytest.fixture(scope="session")
def lrdisp(site):
    sys.path.insert(0, str(site))
    return importlib.import_module("lrdisp")
