"""The CMake package, FetchContent, and installing by CMake."""

import shutil

import pytest
from shell import QUICK, ROOT, VERSION, needs_shared_library, run

pytestmark = pytest.mark.rebuilds

PROGRAM = ROOT / "bindings/c/tests/verbs.c"


def build_with_cmake(folder, find, *settings):
    (folder / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.16)
        project(consumer C CXX)
        set(CMAKE_CXX_STANDARD 11)
        {find}
        add_executable(shared "{PROGRAM}")
        target_link_libraries(shared lrdisp::lrdisp)
        add_executable(static "{ROOT}/bindings/cpp/example.cpp")
        target_link_libraries(static lrdisp::static)
        install(TARGETS shared)
    """)
    run("cmake", "-B", "out", *settings, cwd=folder)
    run("cmake", "--build", "out", cwd=folder, **QUICK)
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


def test_fetch_content_beneath_a_workspace_and_then_installed(repository, tmp_path):
    (tmp_path / "Cargo.toml").write_text("[workspace]\n")
    find = f"""
        include(FetchContent)
        FetchContent_Declare(lrdisp GIT_REPOSITORY "{repository.as_uri()}" GIT_TAG main)
        FetchContent_MakeAvailable(lrdisp)
    """
    build_with_cmake(tmp_path, find)
    run("cmake", "--install", "out", "--prefix", "there", cwd=tmp_path)
    shutil.rmtree(tmp_path / "out")
    run(tmp_path / "there/bin/shared")


def test_cmake_installs_lrdisp_itself_for_a_project_in_c_alone(tmp_path):
    run("cmake", "-S", ROOT, "-B", "lrdisp", cwd=tmp_path)
    run("cmake", "--build", "lrdisp", cwd=tmp_path, **QUICK)
    run("cmake", "--install", "lrdisp", "--prefix", "there", cwd=tmp_path)
    shutil.rmtree(tmp_path / "lrdisp")
    (tmp_path / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.16)
        project(consumer C)
        find_package(lrdisp 1.1 CONFIG REQUIRED)
        add_executable(shared "{PROGRAM}")
        target_link_libraries(shared lrdisp::lrdisp)
    """)
    run("cmake", "-B", "out", f"-DCMAKE_PREFIX_PATH={tmp_path}/there", cwd=tmp_path)
    run("cmake", "--build", "out", cwd=tmp_path)
    run(tmp_path / "out/shared")
