# Debian's libcadical-dev has no CMake package file. Defines CadicalLibrary::CadicalLibrary.
find_path(CadicalLibrary_INCLUDE_DIR cadical.hpp)
find_library(CadicalLibrary_LIBRARY cadical)
include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(CadicalLibrary REQUIRED_VARS CadicalLibrary_LIBRARY CadicalLibrary_INCLUDE_DIR)
if(CadicalLibrary_FOUND AND NOT TARGET CadicalLibrary::CadicalLibrary)
  add_library(CadicalLibrary::CadicalLibrary UNKNOWN IMPORTED GLOBAL)
  set_target_properties(CadicalLibrary::CadicalLibrary PROPERTIES IMPORTED_LOCATION ${CadicalLibrary_LIBRARY}
                        INTERFACE_INCLUDE_DIRECTORIES ${CadicalLibrary_INCLUDE_DIR})
endif()
