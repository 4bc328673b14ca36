dagboot_add_library(learners)
target_link_libraries(dagboot_learners PUBLIC dagboot::engine)
target_link_libraries(dagboot_learners PRIVATE $<BUILD_INTERFACE:Boost::headers> hwy::hwy)
# Highway includes this file once per instruction set.
set_source_files_properties(src/kernels/targets.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
