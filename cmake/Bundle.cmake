# Writes a source file that holds the given files of theories/, so that the library needs none at run time.
function(smcirc_bundle output)
  set(entries "")
  foreach(path IN LISTS ARGN)
    set(file ${PROJECT_SOURCE_DIR}/theories/${path})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(READ ${file} text)
    string(APPEND entries "      BundledFile{\"${path}\", R\"theory(${text})theory\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT ${output} @ONLY CONTENT [[
#include <array>

#include "language/read/bundled.hpp"

std::span<const smcirc::BundledFile> smcirc::bundled_files() {
  static constexpr std::array files{
@entries@  };
  return files;
}
]])
endfunction()
