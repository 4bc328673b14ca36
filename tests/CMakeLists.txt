find_package(GTest REQUIRED)
include(GoogleTest)

# NAME_tests from the sources below tests/NAME, linked with the other arguments.
function(dagboot_add_tests name)
  dagboot_find_sources(sources ${name})
  add_executable(${name}_tests ${sources})
  dagboot_configure(${name}_tests)
  # A library's tests see its own internals, and no other's.
  target_include_directories(${name}_tests PRIVATE . ${PROJECT_SOURCE_DIR}/${name}/src)
  dagboot_use_internal_headers(${name}_tests core diagnostics random_streams simd)
  target_compile_definitions(${name}_tests PRIVATE DAGBOOT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # The tests' own code is not worth the optimiser's time.
  target_compile_options(${name}_tests PRIVATE -O0)
  target_link_libraries(${name}_tests PRIVATE ${ARGN} fmt::fmt TBB::tbb GTest::gmock_main)
  gtest_discover_tests(${name}_tests DISCOVERY_MODE PRE_TEST)
endfunction()

dagboot_add_tests(stats dagboot::stats)
dagboot_add_tests(engine dagboot::engine dagboot_study)
dagboot_add_tests(learners dagboot::learners)
if(DAGBOOT_CHECK_RACES)
  dagboot_add_tests(races dagboot::learners)
endif()

# Debian has no Arrow, so the program is built once more with pyarrow's copy. Linked first, this
# reader takes the place of the library's.
file(GLOB pyarrow ${PROJECT_SOURCE_DIR}/build/venv/lib/python3*/site-packages/pyarrow)
file(GLOB pyarrow_libraries ${pyarrow}/libparquet.so.* ${pyarrow}/libarrow.so.*)
if(pyarrow AND pyarrow_libraries AND TARGET dagboot_commands)
  add_library(pyarrow_reader OBJECT ../engine/readers/columnar/arrow_table.cpp)
  target_compile_definitions(pyarrow_reader PRIVATE DAGBOOT_WITH_ARROW)
  target_include_directories(pyarrow_reader SYSTEM PRIVATE ${pyarrow}/include)
  target_link_libraries(pyarrow_reader PRIVATE dagboot_readers fmt::fmt ${pyarrow_libraries})
  add_executable(dagboot_with_arrow ../apps/cli/main.cpp)
  target_link_libraries(dagboot_with_arrow PRIVATE pyarrow_reader dagboot_commands)
  foreach(target pyarrow_reader dagboot_with_arrow)
    dagboot_configure(${target})
    dagboot_optimise_lightly(${target})
    set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)
  endforeach()
endif()

# Declared for the linter only: tests/packaging builds them outside the tree.
foreach(example own_learner saved_run)
  add_executable(${example} EXCLUDE_FROM_ALL ../examples/${example}/${example}.cpp)
  dagboot_configure(${example})
  target_link_libraries(${example} PRIVATE dagboot::learners)
endforeach()
