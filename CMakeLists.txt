# For FetchContent and add_subdirectory: gives the targets of the installed package, built by cargo.
cmake_minimum_required(VERSION 3.16)
project(lrdisp LANGUAGES NONE)

if(WIN32)
  message(FATAL_ERROR "On Windows, run `cargo build --release` and link lrdisp.dll.lib")
endif()
find_program(LRDISP_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin")
if(NOT LRDISP_CARGO)
  message(FATAL_ERROR "lrdisp is built by cargo, which was not found; install Rust")
endif()

execute_process(
  COMMAND sh -c ". packaging/names.sh && printf '%s;%s' \"$soname\" \"$static_libs\""
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  OUTPUT_VARIABLE names)
list(GET names 0 soname)
list(GET names 1 static_libs)

set(lib "${PROJECT_BINARY_DIR}/lib")
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.rs)
add_custom_command(
  OUTPUT "${lib}/liblrdisp.a" "${lib}/${soname}"
  COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS "CARGO=${LRDISP_CARGO}"
          sh "${PROJECT_SOURCE_DIR}/packaging/build.sh" "${PROJECT_BINARY_DIR}"
  DEPENDS ${sources} Cargo.toml Cargo.lock build.rs packaging/build.sh
  VERBATIM)
add_custom_target(lrdisp_build ALL DEPENDS "${lib}/liblrdisp.a" "${lib}/${soname}")

set(includes include bindings/c bindings/cpp)
list(TRANSFORM includes PREPEND "${PROJECT_SOURCE_DIR}/")
include(packaging/lrdispTargets.cmake)
_lrdisp_import("${lib}" "${includes}" "${soname}" "${static_libs}" GLOBAL)
add_dependencies(lrdisp::lrdisp lrdisp_build)
add_dependencies(lrdisp::static lrdisp_build)
