# What the program and the Python module share: results as JSON, text and files.
find_package(nlohmann_json 3.11 REQUIRED)
dagboot_find_sources(common_sources common report)
add_library(dagboot_common STATIC EXCLUDE_FROM_ALL ${common_sources})
dagboot_configure(dagboot_common)
dagboot_optimise_lightly(dagboot_common)
target_compile_definitions(dagboot_common PRIVATE DAGBOOT_VERSION="${PROJECT_VERSION}")
target_link_libraries(dagboot_common PUBLIC dagboot::learners fmt::fmt nlohmann_json::nlohmann_json
                                     PRIVATE Boost::headers)
add_subdirectory(report)

if(DAGBOOT_BUILD_PROGRAM)
  add_subdirectory(cli)
  add_subdirectory(manual)
endif()
if(DAGBOOT_BUILD_PYTHON OR DAGBOOT_BUILD_TESTS)
  add_subdirectory(python)
endif()

if(DAGBOOT_BUILD_TESTS)
  add_executable(row_by_row speed/row_by_row.cpp)
  dagboot_configure(row_by_row)
  target_link_libraries(row_by_row PRIVATE dagboot::learners fmt::fmt TBB::tbb)
endif()
