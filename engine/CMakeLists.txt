dagboot_add_library(engine)
dagboot_add_internal_headers(graph_algorithms learner_support timing)
dagboot_use_internal_headers(dagboot_engine
  diagnostics graph_algorithms learner_support random_streams simd timing)
target_link_libraries(dagboot_engine PUBLIC dagboot::stats)
target_link_libraries(dagboot_engine PRIVATE $<BUILD_INTERFACE:Boost::headers>
                                             $<BUILD_INTERFACE:Eigen3::Eigen>)
target_include_directories(dagboot_engine SYSTEM PRIVATE ${XXHASH_INCLUDE_DIR})
target_link_libraries(dagboot_engine PRIVATE
  EXPAT::EXPAT PkgConfig::DAGBOOT_LIBZIP PkgConfig::DAGBOOT_UTF8PROC ZLIB::ZLIB)
dagboot_use_highway(dagboot_engine src/table/row_selection.cpp)
