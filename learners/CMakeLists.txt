# The learners see the engine's core alone.
dagboot_find_sources(sources src)
add_library(dagboot_learners_code OBJECT ${sources})
dagboot_configure_library(dagboot_learners_code)
target_include_directories(dagboot_learners_code PRIVATE include src)
dagboot_use_internal_headers(dagboot_learners_code core random_streams simd)
target_link_libraries(dagboot_learners_code PRIVATE Boost::headers Eigen3::Eigen)
dagboot_use_highway(dagboot_learners_code src/kernels/targets.cpp)

# Only the file that offers them to the engine's front door sees more.
dagboot_add_library(learners front/requests.cpp $<TARGET_OBJECTS:dagboot_learners_code>)
dagboot_use_internal_headers(dagboot_learners pipeline)
target_link_libraries(dagboot_learners PUBLIC dagboot::engine PRIVATE hwy::hwy)

if(DAGBOOT_BUILD_TESTS)
  add_executable(row_by_row bench/row_by_row.cpp)
  dagboot_configure(row_by_row)
  target_include_directories(row_by_row PRIVATE src)
  dagboot_use_internal_headers(row_by_row core)
  target_link_libraries(row_by_row PRIVATE dagboot::learners fmt::fmt TBB::tbb)
endif()
