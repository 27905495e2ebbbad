# A project of its own that uses the library: an installed one, or with -DSMCIRC_GIT_URL=... a fetched one.
cmake_minimum_required(VERSION 3.20)
project(list_models LANGUAGES CXX)

if(SMCIRC_GIT_URL)
  include(FetchContent)
  set(SMCIRC_GIT_TAG main CACHE STRING "The branch, tag or commit to fetch")
  FetchContent_Declare(smcirc GIT_REPOSITORY ${SMCIRC_GIT_URL} GIT_TAG ${SMCIRC_GIT_TAG})
  FetchContent_MakeAvailable(smcirc)
else()
  find_package(smcirc 1.0 REQUIRED)
endif()

add_executable(list-models main.cpp)
target_link_libraries(list-models PRIVATE smcirc::smcirc)
