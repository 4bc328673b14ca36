# With ccache, the wheel's build reuses the libraries of the main one. For that, it must overlook the
# build folder's path, and the locale that Python sets.
find_program(DAGBOOT_CCACHE ccache)
if(DAGBOOT_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env
      CCACHE_BASEDIR=${PROJECT_BINARY_DIR} CCACHE_SLOPPINESS=locale ${DAGBOOT_CCACHE})
endif()
