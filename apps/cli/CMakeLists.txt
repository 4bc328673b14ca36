find_package(CLI11 REQUIRED)
find_package(spdlog REQUIRED)

# All but main, since the manual page is made from the same commands.
dagboot_find_sources(sources commands framework ranks)
add_library(dagboot_commands STATIC ${sources})
dagboot_configure(dagboot_commands)
dagboot_optimise_lightly(dagboot_commands)
target_include_directories(dagboot_commands PUBLIC .)
target_link_libraries(dagboot_commands PUBLIC dagboot::learners dagboot_core fmt::fmt
                                       PRIVATE CLI11::CLI11 spdlog::spdlog_header_only)
# CLI11 is slow to optimise and runs once.
set_source_files_properties(framework/parsing.cpp PROPERTIES
  COMPILE_OPTIONS -O0 SKIP_UNITY_BUILD_INCLUSION ON)

if(DAGBOOT_MPI)
  # The C interface is all that is used.
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI COMPONENTS CXX)
endif()
if(MPI_CXX_FOUND)
  target_link_libraries(dagboot_commands PRIVATE MPI::MPI_CXX)
  set_property(SOURCE ranks/mpi_ranks.cpp APPEND PROPERTY COMPILE_DEFINITIONS DAGBOOT_WITH_MPI)
endif()

add_executable(dagboot main.cpp)
dagboot_configure(dagboot)
dagboot_optimise_lightly(dagboot)
target_link_libraries(dagboot PRIVATE dagboot_commands)

add_subdirectory(manual)
