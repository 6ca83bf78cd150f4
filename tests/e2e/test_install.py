"""What `make install` places, and C programs built against it in each way."""

import os
import re
import shutil
import sys

import pytest
from shell import ROOT, attempt, exports, run

PROGRAM = ROOT / "bindings/c/tests/verbs.c"
FUNCTIONS = set(re.findall(r"\b(lrdisp_\w+)\(", (ROOT / "include/lrdisp.h").read_text()))
VERSION = re.search(r'^version = "(.*)"', (ROOT / "Cargo.toml").read_text(), re.M)[1]


def files(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir()}


def needs_shared_library(program):
    return "[liblrdisp.so.1]" in run("readelf", "-d", program)


def test_install_and_uninstall_honour_their_folders(tmp_path):
    folders = [f"DESTDIR={tmp_path}", "PREFIX=/opt/my tools", "LIBDIR=/opt/my tools/lib/arch"]
    run("make", "install", *folders)
    root = tmp_path / "opt/my tools"
    assert run(root / "bin/lrdisp", "--version") == f"lrdisp {VERSION}\n"
    assert files(root) == {
        "bin/lrdisp",
        *(f"include/lrdisp{ending}" for ending in (".h", ".hpp", "_generic.h")),
        *(f"lib/arch/liblrdisp.{ending}" for ending in ("a", "so", "so.1", f"so.{VERSION}")),
        *(f"lib/arch/cmake/lrdisp/lrdisp{n}.cmake" for n in ("Config", "ConfigVersion", "Targets")),
        "lib/arch/pkgconfig/lrdisp.pc",
    }
    assert os.readlink(root / "lib/arch/liblrdisp.so") == "liblrdisp.so.1"
    flags = run("pkg-config", "--libs", "lrdisp", PKG_CONFIG_PATH=root / "lib/arch/pkgconfig")
    assert flags.strip() == r"-L/opt/my\ tools/lib/arch -llrdisp"

    (root / "include/other.h").touch()
    run("make", "uninstall", *folders)
    assert files(tmp_path) == {"opt/my tools/include/other.h"}


def test_a_relative_prefix_is_refused(tmp_path):
    done = attempt("make", "install", "PREFIX=here", f"DESTDIR={tmp_path}/")
    assert done.returncode != 0 and "absolute" in done.stderr and not files(tmp_path)


@pytest.mark.parametrize("name", ["liblrdisp.so", "liblrdisp.a"])
def test_only_the_header_s_functions_are_exported(prefix, name):
    assert exports(prefix / "lib" / name) == FUNCTIONS


def test_the_shared_library_is_named_and_small(prefix, tmp_path):
    assert "soname: [liblrdisp.so.1]" in run("readelf", "-d", prefix / "lib/liblrdisp.so")
    run("strip", "-o", tmp_path / "stripped", prefix / "lib/liblrdisp.so")
    assert (tmp_path / "stripped").stat().st_size < 1_000_000


@pytest.mark.parametrize("static", [False, True])
def test_pkg_config(installed, tmp_path, static):
    flags = run("pkg-config", "--cflags", "--libs", *["--static"] * static, "lrdisp", **installed)
    run("cc", PROGRAM, *["-static"] * static, *flags.split(), cwd=tmp_path)
    run("./a.out", cwd=tmp_path, **installed)
    assert needs_shared_library(tmp_path / "a.out") != static
    assert run("pkg-config", "--modversion", "lrdisp", **installed).strip() == VERSION


def test_the_archive_links_beside_another_rust_one(installed, prefix, tmp_path):
    (tmp_path / "other.rs").write_text(
        '#[no_mangle] pub extern "C" fn other() -> bool {'
        ' std::panic::catch_unwind(|| panic!("caught")).is_err() }'
    )
    (tmp_path / "main.c").write_text(
        "#include <lrdisp.h>\n_Bool other(void);\n"
        "int main(void) {\n"
        "return !other() || lrdisp_solve_f64((double[]){2, 1}, 2, 2, 1, 0, 0, 0, 0); }"
    )
    notes = attempt(
        "rustc", "--crate-type=staticlib", "--print=native-static-libs", "other.rs", cwd=tmp_path
    ).stderr
    wanted = re.search("native-static-libs: (.*)", notes)[1].split()
    flags = run("pkg-config", "--libs-only-l", "--static", "lrdisp", **installed).split()[1:]
    assert set(flags) == set(wanted) - {"-lc", "-lgcc_s"}

    archives = [prefix / "lib/liblrdisp.a", "libother.a"]
    for order in archives, archives[::-1]:
        run("cc", "main.c", f"-I{prefix}/include", *order, *flags, cwd=tmp_path)
        run("./a.out", cwd=tmp_path)


def build_with_cmake(folder, find, *settings):
    (folder / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.16)
        project(consumer C CXX)
        {find}
        add_executable(shared "{PROGRAM}")
        target_link_libraries(shared lrdisp::lrdisp)
        add_executable(static "{ROOT}/bindings/cpp/example.cpp")
        target_compile_features(static PRIVATE cxx_std_17)
        target_link_libraries(static lrdisp::static)
    """)
    run("cmake", "-B", "out", *settings, cwd=folder)
    run("cmake", "--build", "out", cwd=folder)
    run(folder / "out/shared")
    assert run(folder / "out/static").split() == ["Tokyo", "Odawara", "Mishima"]
    assert needs_shared_library(folder / "out/shared")
    assert not needs_shared_library(folder / "out/static")


def test_the_cmake_package_moves_with_its_prefix(tmp_path):
    run("make", "install", f"PREFIX={tmp_path}/first", "LIBDIR=lib/deep/er")
    shutil.move(tmp_path / "first", tmp_path / "moved")
    package = tmp_path / "moved/lib/deep/er/cmake/lrdisp"
    find = f"""
        foreach(version 1.99 2.0)
          find_package(lrdisp ${{version}} CONFIG QUIET PATHS "{package}")
          if(lrdisp_FOUND)
            message(FATAL_ERROR "took {VERSION} for ${{version}}")
          endif()
        endforeach()
        find_package(lrdisp CONFIG REQUIRED PATHS "{package}")
        find_package(lrdisp 1.0 CONFIG REQUIRED)
    """
    build_with_cmake(tmp_path, find)


def test_fetch_content(repository, tmp_path):
    find = f"""
        include(FetchContent)
        FetchContent_Declare(lrdisp GIT_REPOSITORY "{repository.as_uri()}" GIT_TAG main)
        FetchContent_MakeAvailable(lrdisp)
    """
    build_with_cmake(tmp_path, find)


def test_dlopen_alone(installed, prefix, tmp_path):
    run("cc", ROOT / "bindings/c/example/dlopen.c", f"-I{prefix}/include", "-ldl", cwd=tmp_path)
    assert run("./a.out", cwd=tmp_path, **installed) == "0 2 4 cost 4\n"
    assert not needs_shared_library(tmp_path / "a.out")


@pytest.mark.parametrize("source", ["wheel", "sdist", "git"])
def test_pip_installs_it_and_it_works_without_numpy(request, source, tmp_path):
    if source == "sdist":
        run(sys.executable, "-m", "build", "-ns", "-o", tmp_path, ROOT / "bindings/python")
        (package,) = tmp_path.glob("*.tar.gz")
    elif source == "git":
        package = (
            f"git+{request.getfixturevalue('repository').as_uri()}#subdirectory=bindings/python"
        )
    else:
        package = request.getfixturevalue("wheel")
    run(
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-index",
        "--target",
        "site",
        package,
        cwd=tmp_path,
    )
    shutil.copy(ROOT / "bindings/python/example.py", tmp_path)
    # -S leaves out the site packages, and numpy with them.
    output = run(sys.executable, "-S", "example.py", cwd=tmp_path, PYTHONPATH="site")
    assert output == "[0, 10, 20, 30] 10\n"
    assert (tmp_path / "site/lrdisp/py.typed").exists()
