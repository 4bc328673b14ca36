dagboot_add_library(learners)
target_link_libraries(dagboot_learners PUBLIC dagboot::engine)
target_link_libraries(dagboot_learners PRIVATE $<BUILD_INTERFACE:Boost::headers> hwy::hwy)
