# The extension smcirc._core. The package is put together in this build folder, where the tests import it.
find_package(Python3 QUIET COMPONENTS Interpreter Development.Module)
find_path(pybind11_INCLUDE_DIR pybind11/pybind11.h)
if(NOT Python3_Development.Module_FOUND OR NOT pybind11_INCLUDE_DIR)
  if(SMCIRC_PYTHON)
    message(FATAL_ERROR "The Python module needs the headers of Python and of pybind11. "
                        "On Debian, 'packaging/require.sh build python' installs them.")
  endif()
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
Python3_add_library(smcirc-python MODULE WITH_SOABI ${sources})
set_target_properties(smcirc-python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/smcirc
                      CXX_VISIBILITY_PRESET hidden UNITY_BUILD ${SMCIRC_UNITY})
if(NOT SMCIRC_PYTHON)
  set_target_properties(smcirc-python PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
target_include_directories(smcirc-python SYSTEM PRIVATE ${pybind11_INCLUDE_DIR})
# src/ is not on its include path, so it can use only the public headers.
target_link_libraries(smcirc-python PRIVATE smcirc Threads::Threads)
smcirc_compile_options(smcirc-python)
target_compile_options(smcirc-python PRIVATE -O1) # Nothing here is hot, and pybind11 is slow to optimize.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # Another extension in the process may bring its own CaDiCaL.
  target_link_options(smcirc-python PRIVATE LINKER:--exclude-libs,ALL)
endif()

file(GLOB package RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS smcirc/*.py smcirc/*.pyi smcirc/py.typed)
foreach(file IN LISTS package)
  configure_file(${file} ${file} COPYONLY)
endforeach()
