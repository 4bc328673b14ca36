dagboot_add_library(learners)
dagboot_use_internal_headers(dagboot_learners graph_algorithms learner_support random_streams simd)
target_link_libraries(dagboot_learners PUBLIC dagboot::engine)
target_link_libraries(dagboot_learners PRIVATE $<BUILD_INTERFACE:Boost::headers> hwy::hwy)
# Highway includes this file once per instruction set.
set_source_files_properties(src/kernels/targets.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

if(DAGBOOT_BUILD_TESTS)
  add_executable(row_by_row bench/row_by_row.cpp)
  dagboot_configure(row_by_row)
  target_include_directories(row_by_row PRIVATE src)
  dagboot_use_internal_headers(row_by_row graph_algorithms timing)
  target_link_libraries(row_by_row PRIVATE dagboot::learners fmt::fmt TBB::tbb)
endif()
