# A cross build of the tests has no Python to build for.
if(CMAKE_CROSSCOMPILING AND NOT DAGBOOT_BUILD_PYTHON)
  return()
endif()

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

dagboot_find_sources(sources native)
pybind11_add_module(dagboot_python NO_EXTRAS ${sources})
set_target_properties(dagboot_python PROPERTIES OUTPUT_NAME _core)
dagboot_configure(dagboot_python)
dagboot_optimise_lightly(dagboot_python)
target_link_libraries(dagboot_python PRIVATE dagboot::learners)
dagboot_use_internal_headers(dagboot_python hosting core)
# Another extension in the process may have its own copy of a library that ours holds.
target_link_options(dagboot_python PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)

if(SKBUILD)
  install(TARGETS dagboot_python LIBRARY DESTINATION dagboot)
  install(TARGETS dagboot RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR})
  if(DAGBOOT_GATHER_LICENCES)
    # Now, since pip removes its copy of pybind11 after the build.
    install(CODE "execute_process(COMMAND_ERROR_IS_FATAL ANY
      COMMAND [[${Python_EXECUTABLE}]] [[${PROJECT_SOURCE_DIR}/scripts/gather-licences]]
        [[${PROJECT_BINARY_DIR}]] [[${SKBUILD_METADATA_DIR}/licenses/THIRD-PARTY-LICENCES.txt]]
        dagboot dagboot_python
        --libraries-of [[$<TARGET_FILE:dagboot>]] [[$<TARGET_FILE:dagboot_python>]])")
  endif()
else()
  # Declared for the linter only: the tests use the wheel.
  set_target_properties(dagboot_python PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
