include(Bundle)
file(GLOB bundled RELATIVE ${PROJECT_SOURCE_DIR}/theories CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/theories/*.lp
     ${PROJECT_SOURCE_DIR}/theories/foundations/*.e ${PROJECT_SOURCE_DIR}/theories/claims/*.claim)
smcirc_bundle(${CMAKE_CURRENT_BINARY_DIR}/bundled_files.cpp ${bundled})

# A folder is compiled as one unit, which halves the time of a fresh build. -DSMCIRC_UNITY=OFF undoes that.
option(SMCIRC_UNITY "Compile each folder of the library as one unit" ON)
file(GLOB_RECURSE unplaced RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.cpp)
list(FILTER unplaced EXCLUDE REGEX "^front/(cli|json)/|/helper/")

# A part of the library: the sources that match and are in no part yet, at that level of optimization.
function(smcirc_part name level pattern)
  set(sources ${unplaced})
  list(FILTER sources INCLUDE REGEX ${pattern})
  list(REMOVE_ITEM unplaced ${sources})
  set(unplaced ${unplaced} PARENT_SCOPE)
  foreach(source IN LISTS sources)
    get_filename_component(folder ${source} DIRECTORY)
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  add_library(${name} OBJECT ${sources})
  set_target_properties(${name} PROPERTIES UNITY_BUILD ${SMCIRC_UNITY} UNITY_BUILD_MODE GROUP POSITION_INDEPENDENT_CODE ON
                        CXX_VISIBILITY_PRESET hidden)
  target_include_directories(${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
  target_compile_definitions(${name} PRIVATE SMCIRC_VERSION="${PROJECT_VERSION}")
  target_compile_options(${name} PRIVATE $<$<CONFIG:Release>:${level}>)
  target_link_libraries(${name} PRIVATE ${dependencies})
  smcirc_compile_options(${name})
endfunction()

set(dependencies Z3Library::Z3Library fmt::fmt Threads::Threads)
if(SMCIRC_CADICAL AND CadicalLibrary_FOUND)
  list(APPEND dependencies CadicalLibrary::CadicalLibrary)
  set_source_files_properties(engine/cadical/sat.cpp PROPERTIES COMPILE_DEFINITIONS SMCIRC_HAS_CADICAL)
endif()

# What only equiv, verify and explain need; what the time of solving goes into; and the rest.
smcirc_part(smcirc-further -O2 "^(tasks/(equiv|verify|explain)|engine/prover|language/read/anthem)/")
smcirc_part(smcirc-hot -O2 "^(engine|reference|language/(logic|analyze|read/native)|tasks/solve)/")
smcirc_part(smcirc-cold -O1 ".")
target_sources(smcirc-cold PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/bundled_files.cpp)
target_sources(smcirc-further PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/helper_program.cpp)
add_executable(smcirc-prover engine/prover/helper/main.cpp)
target_link_libraries(smcirc-prover PRIVATE Z3Library::Z3Library)
smcirc_compile_options(smcirc-prover)
target_compile_options(smcirc-prover PRIVATE -Os -g0 -fno-sanitize=all) # Its time is all Z3's.
target_link_options(smcirc-prover PRIVATE -fno-sanitize=all)
add_custom_command(
  OUTPUT helper_program.cpp
  COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:smcirc-prover> -P ${PROJECT_SOURCE_DIR}/cmake/EmbedHelper.cmake
  DEPENDS smcirc-prover ${PROJECT_SOURCE_DIR}/cmake/EmbedHelper.cmake)
set(core $<TARGET_OBJECTS:smcirc-hot> $<TARGET_OBJECTS:smcirc-cold>)

add_library(smcirc STATIC ${core} $<TARGET_OBJECTS:smcirc-further>)
add_library(smcirc::smcirc ALIAS smcirc)
target_include_directories(smcirc PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(smcirc PRIVATE ${dependencies})
smcirc_compile_options(smcirc)

if(SMCIRC_PROGRAM)
  find_package(CLI11 REQUIRED)
  find_package(nlohmann_json 3 REQUIRED)
  file(GLOB front_sources CONFIGURE_DEPENDS front/cli/*.cpp front/json/*.cpp)
  list(FILTER front_sources EXCLUDE REGEX "/commands\\.cpp$")
  add_library(smcirc-front OBJECT ${front_sources})
  add_executable(smcirc-program front/cli/commands.cpp $<TARGET_OBJECTS:smcirc-front>)
  # It lacks the further part, so that ./run can give a first answer sooner.
  add_executable(smcirc-core EXCLUDE_FROM_ALL front/cli/commands.cpp $<TARGET_OBJECTS:smcirc-front> ${core})
  target_compile_definitions(smcirc-core PRIVATE SMCIRC_CORE_ONLY)
  target_link_libraries(smcirc-front PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
  target_link_libraries(smcirc-program PRIVATE smcirc Threads::Threads)
  target_link_libraries(smcirc-core PRIVATE ${dependencies})
  set_target_properties(smcirc-program PROPERTIES OUTPUT_NAME smcirc RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  foreach(target smcirc-front smcirc-program smcirc-core)
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/include) # They see only the public headers.
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
    smcirc_compile_options(${target})
  endforeach()
endif()
