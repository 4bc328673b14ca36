cmake_minimum_required(VERSION 3.25)
project(dagboot VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "How far to trust a Bayesian network learned from your data")

option(DAGBOOT_BUILD_PROGRAM "Build the dagboot program" ${PROJECT_IS_TOP_LEVEL})
option(DAGBOOT_BUILD_TESTS "Build the tests and benchmarks" OFF)
option(DAGBOOT_BUILD_FUZZERS "Build the libFuzzer programs, with Clang" OFF)
option(DAGBOOT_MPI "Let the program share a run among MPI ranks, if MPI is installed" ON)
option(DAGBOOT_WARNINGS_AS_ERRORS "Stop at any compiler warning" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

add_subdirectory(stats)
add_subdirectory(engine)
add_subdirectory(learners)
add_subdirectory(apps)

if(DAGBOOT_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(DAGBOOT_BUILD_TESTS OR DAGBOOT_BUILD_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()
