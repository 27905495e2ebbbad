# Debian's libz3-dev has no CMake package file. Defines Z3Library::Z3Library.
find_path(Z3Library_INCLUDE_DIR z3.h PATH_SUFFIXES z3)
find_library(Z3Library_LIBRARY z3)
include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Z3Library REQUIRED_VARS Z3Library_LIBRARY Z3Library_INCLUDE_DIR)
if(Z3Library_FOUND AND NOT TARGET Z3Library::Z3Library)
  add_library(Z3Library::Z3Library UNKNOWN IMPORTED GLOBAL)
  set_target_properties(Z3Library::Z3Library PROPERTIES IMPORTED_LOCATION ${Z3Library_LIBRARY}
                        INTERFACE_INCLUDE_DIRECTORIES ${Z3Library_INCLUDE_DIR})
endif()
