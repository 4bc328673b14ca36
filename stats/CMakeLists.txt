dagboot_find_sources(sources src)
dagboot_add_library(stats ${sources})
dagboot_add_internal_headers(diagnostics random_streams simd)
dagboot_use_internal_headers(dagboot_stats diagnostics random_streams simd)
target_include_directories(dagboot_stats SYSTEM PRIVATE ${RANDOM123_INCLUDE_DIR})
target_link_libraries(dagboot_stats PRIVATE $<BUILD_INTERFACE:Boost::headers>
                                            $<BUILD_INTERFACE:Eigen3::Eigen>)
dagboot_use_highway(dagboot_stats src/simd/matrix_loops.cpp)
dagboot_use_highway(dagboot_stats src/simd/philox.cpp)
