dagboot_add_library(engine)
target_link_libraries(dagboot_engine PUBLIC dagboot::stats)
target_link_libraries(dagboot_engine PRIVATE $<BUILD_INTERFACE:Boost::headers>
                                             $<BUILD_INTERFACE:Eigen3::Eigen>)
target_include_directories(dagboot_engine SYSTEM PRIVATE ${XXHASH_INCLUDE_DIR})
target_link_libraries(dagboot_engine PRIVATE EXPAT::EXPAT PkgConfig::DAGBOOT_LIBZIP ZLIB::ZLIB)
