include(Bundle)
file(GLOB bundled RELATIVE ${PROJECT_SOURCE_DIR}/theories CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/theories/*.lp
     ${PROJECT_SOURCE_DIR}/theories/foundations/*.e ${PROJECT_SOURCE_DIR}/theories/claims/*.claim)
smcirc_bundle(${CMAKE_CURRENT_BINARY_DIR}/bundled_files.cpp ${bundled})

add_library(smcirc STATIC ${CMAKE_CURRENT_BINARY_DIR}/bundled_files.cpp)
add_library(smcirc::smcirc ALIAS smcirc)
# A folder is compiled as one unit, which halves the time of a fresh build. -DSMCIRC_UNITY=OFF undoes that.
option(SMCIRC_UNITY "Compile each folder of the library as one unit" ON)
file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "^cli/")
foreach(source IN LISTS sources)
  get_filename_component(folder ${source} DIRECTORY)
  string(MAKE_C_IDENTIFIER ${folder} group)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()
target_sources(smcirc PRIVATE ${sources})
set_target_properties(smcirc PROPERTIES UNITY_BUILD ${SMCIRC_UNITY} UNITY_BUILD_MODE GROUP POSITION_INDEPENDENT_CODE ON
                      CXX_VISIBILITY_PRESET hidden)
target_include_directories(smcirc PRIVATE ${CMAKE_CURRENT_SOURCE_DIR}
                           PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_definitions(smcirc PRIVATE SMCIRC_VERSION="${PROJECT_VERSION}")
target_link_libraries(smcirc PRIVATE Z3Library::Z3Library fmt::fmt Threads::Threads)
if(SMCIRC_CADICAL AND CadicalLibrary_FOUND)
  target_link_libraries(smcirc PRIVATE CadicalLibrary::CadicalLibrary)
  set_source_files_properties(cadical/sat.cpp PROPERTIES COMPILE_DEFINITIONS SMCIRC_HAS_CADICAL)
endif()
smcirc_compile_options(smcirc)

if(SMCIRC_PROGRAM)
  find_package(CLI11 REQUIRED)
  find_package(nlohmann_json 3 REQUIRED)
  file(GLOB program_sources CONFIGURE_DEPENDS cli/*.cpp)
  add_executable(smcirc-program ${program_sources})
  set_target_properties(smcirc-program PROPERTIES OUTPUT_NAME smcirc RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  # src/ is not on the program's include path, so it can use only the public headers.
  target_link_libraries(smcirc-program PRIVATE smcirc CLI11::CLI11 nlohmann_json::nlohmann_json fmt::fmt Threads::Threads)
  smcirc_compile_options(smcirc-program)
  # Nothing in these is hot, and their libraries are slow to optimize.
  set_source_files_properties(cli/arguments.cpp cli/json_printer.cpp PROPERTIES COMPILE_OPTIONS -O1)
endif()
