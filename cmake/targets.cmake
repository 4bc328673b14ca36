# The settings that every target of the project shares.
function(dagboot_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
  # A fused multiply-add rounds differently, and results must not depend on the processor.
  target_compile_options(${target} PRIVATE -ffp-contract=off -fno-math-errno
    -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
    $<$<BOOL:${DAGBOOT_WARNINGS_AS_ERRORS}>:-Werror>)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
    target_compile_options(${target} PRIVATE
      -include${CMAKE_CURRENT_FUNCTION_LIST_DIR}/arm_without_fma.h)
  endif()
  if(DAGBOOT_PLAIN_POSIX OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
    target_compile_definitions(${target} PRIVATE DAGBOOT_PLAIN_POSIX)
  endif()
  # Otherwise position-independent code would inline no function that another file can call.
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  # GCC 12 sees overlapping copies inside std::string where there are none (its bug 105329).
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
endfunction()

# For code that only words and stores results: it runs once, and compiles twice as fast this way.
function(dagboot_optimise_lightly target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()

# Every source file below the given folders of the current one.
function(dagboot_find_sources result)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

function(dagboot_configure_library target)
  dagboot_configure(${target})
  target_link_libraries(${target} PRIVATE fmt::fmt TBB::tbb)
  # Unoptimised, the learners would be many times slower than their user expects.
  target_compile_options(${target} PRIVATE $<$<CONFIG:>:-O3 -DNDEBUG>)
endfunction()

# dagboot::NAME from the sources that follow, with the current folder's include/ as its headers.
function(dagboot_add_library name)
  add_library(dagboot_${name} STATIC ${ARGN})
  add_library(dagboot::${name} ALIAS dagboot_${name})
  set_target_properties(dagboot_${name} PROPERTIES EXPORT_NAME ${name})
  dagboot_configure_library(dagboot_${name})
  target_include_directories(dagboot_${name} PUBLIC $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/include)
    # No other library has src/ in its path, so an include that reaches into it fails.
    target_include_directories(dagboot_${name} PRIVATE src
      PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  endif()
endfunction()

# dagboot_NAME for each folder internal/NAME: headers that the project's own targets share, and
# that are not installed. Their code is in the current folder's library.
function(dagboot_add_internal_headers)
  foreach(name IN LISTS ARGN)
    add_library(dagboot_${name} INTERFACE)
    target_include_directories(dagboot_${name} INTERFACE internal/${name})
  endforeach()
endfunction()

function(dagboot_use_internal_headers target)
  foreach(name IN LISTS ARGN)
    target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:dagboot_${name}>)
  endforeach()
endfunction()

# Highway includes the given source once per instruction set, so it cannot join a unity unit.
function(dagboot_use_highway target source)
  target_link_libraries(${target} PRIVATE hwy::hwy)
  set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
