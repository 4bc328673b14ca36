# What the program and the Python module share: results as JSON, text and files.
dagboot_find_sources(common_sources common report)
add_library(dagboot_common STATIC EXCLUDE_FROM_ALL ${common_sources})
dagboot_configure(dagboot_common)
dagboot_optimise_lightly(dagboot_common)
target_compile_definitions(dagboot_common PRIVATE DAGBOOT_VERSION="${PROJECT_VERSION}")
target_link_libraries(dagboot_common PUBLIC dagboot::learners fmt::fmt nlohmann_json::nlohmann_json
                                     PRIVATE Boost::headers)
add_subdirectory(report)

if(DAGBOOT_BUILD_PROGRAM)
  find_package(CLI11 REQUIRED)
  dagboot_find_sources(cli_sources cli)
  add_executable(dagboot ${cli_sources})
  dagboot_configure(dagboot)
  dagboot_optimise_lightly(dagboot)
  target_link_libraries(dagboot PRIVATE dagboot_common CLI11::CLI11 spdlog::spdlog)
  if(DAGBOOT_MPI)
    # The C interface is all that is used.
    set(MPI_CXX_SKIP_MPICXX ON)
    find_package(MPI COMPONENTS CXX)
  endif()
  if(MPI_CXX_FOUND)
    target_link_libraries(dagboot PRIVATE MPI::MPI_CXX)
    set_property(SOURCE cli/ranks/mpi_ranks.cpp APPEND PROPERTY COMPILE_DEFINITIONS DAGBOOT_WITH_MPI)
  endif()
  # CLI11 is slow to optimise and runs once.
  set_source_files_properties(cli/framework/parsing.cpp PROPERTIES
    COMPILE_OPTIONS -O0 SKIP_UNITY_BUILD_INCLUSION ON)
endif()

if(DAGBOOT_BUILD_TESTS)
  add_executable(row_by_row speed/row_by_row.cpp)
  dagboot_configure(row_by_row)
  target_link_libraries(row_by_row PRIVATE dagboot::learners fmt::fmt TBB::tbb)
endif()
