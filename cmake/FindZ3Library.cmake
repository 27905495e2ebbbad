# Debian's libz3-dev has no CMake package file. Defines Z3Library::Z3Library.
find_path(Z3Library_INCLUDE_DIR z3.h PATH_SUFFIXES z3)
find_library(Z3Library_LIBRARY z3)
if(EXISTS ${Z3Library_INCLUDE_DIR}/z3_version.h)
  file(STRINGS ${Z3Library_INCLUDE_DIR}/z3_version.h Z3Library_VERSION REGEX "define Z3_(MAJOR_VERSION|MINOR_VERSION|BUILD_NUMBER)")
  list(TRANSFORM Z3Library_VERSION REPLACE ".*[ \t]([0-9]+).*" "\\1")
  list(JOIN Z3Library_VERSION "." Z3Library_VERSION)
endif()
include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Z3Library REQUIRED_VARS Z3Library_LIBRARY Z3Library_INCLUDE_DIR Z3Library_VERSION
                                  VERSION_VAR Z3Library_VERSION)
if(Z3Library_FOUND AND NOT TARGET Z3Library::Z3Library)
  add_library(Z3Library::Z3Library UNKNOWN IMPORTED GLOBAL)
  set_target_properties(Z3Library::Z3Library PROPERTIES IMPORTED_LOCATION ${Z3Library_LIBRARY}
                        INTERFACE_INCLUDE_DIRECTORIES ${Z3Library_INCLUDE_DIR})
endif()
