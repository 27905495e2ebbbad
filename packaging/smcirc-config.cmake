# Read by find_package(smcirc). Defines smcirc::smcirc.
include(CMakeFindDependencyMacro)
list(APPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})
find_dependency(Z3Library)
find_package(CadicalLibrary QUIET) # Needed if smcirc was built with it.
list(POP_BACK CMAKE_MODULE_PATH)
find_dependency(fmt)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/smcirc-targets.cmake)
