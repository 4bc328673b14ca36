# With ccache, the wheel's build reuses the libraries of the main one. Paths inside a build folder
# are hashed as relative ones, so that the two look alike.
find_program(DAGBOOT_CCACHE ccache)
if(DAGBOOT_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER
      ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_BINARY_DIR} ${DAGBOOT_CCACHE})
endif()
