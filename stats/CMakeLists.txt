dagboot_add_library(stats)
target_include_directories(dagboot_stats SYSTEM PRIVATE ${RANDOM123_INCLUDE_DIR})
target_link_libraries(dagboot_stats PRIVATE $<BUILD_INTERFACE:Boost::headers>
                                            $<BUILD_INTERFACE:Eigen3::Eigen>)
# Honours "#pragma omp simd", and needs no OpenMP library.
target_compile_options(dagboot_stats PRIVATE -fopenmp-simd)
