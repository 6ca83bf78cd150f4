# Defines lrdisp::lrdisp and lrdisp::static. Further arguments, such as GLOBAL, go to add_library.
function(_lrdisp_import lib includes soname static_libs)
  if(TARGET lrdisp::lrdisp)
    return()
  endif()
  add_library(lrdisp::lrdisp SHARED IMPORTED ${ARGN})
  set_target_properties(lrdisp::lrdisp PROPERTIES
    IMPORTED_LOCATION "${lib}/${soname}"
    INTERFACE_INCLUDE_DIRECTORIES "${includes}")
  if(APPLE)
    set(soname "@rpath/${soname}")
  endif()
  set_target_properties(lrdisp::lrdisp PROPERTIES IMPORTED_SONAME "${soname}")

  separate_arguments(static_libs)
  add_library(lrdisp::static STATIC IMPORTED ${ARGN})
  set_target_properties(lrdisp::static PROPERTIES
    IMPORTED_LOCATION "${lib}/liblrdisp.a"
    INTERFACE_INCLUDE_DIRECTORIES "${includes}"
    INTERFACE_LINK_LIBRARIES "${static_libs}")

  # For lrdisp.hpp. A project in C alone ignores it.
  set_target_properties(lrdisp::lrdisp lrdisp::static PROPERTIES INTERFACE_COMPILE_FEATURES cxx_std_17)
endfunction()
