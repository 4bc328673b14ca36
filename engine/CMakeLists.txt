dagboot_find_sources(wording_sources src/json src/options src/output src/study)
dagboot_add_library(engine ${wording_sources})
dagboot_add_internal_headers(graph_algorithms learner_support timing wording)
dagboot_use_internal_headers(dagboot_engine
  diagnostics graph_algorithms learner_support random_streams simd timing wording)
target_link_libraries(dagboot_engine PUBLIC dagboot::stats)
target_link_libraries(dagboot_engine PRIVATE $<BUILD_INTERFACE:Boost::headers>
                                             $<BUILD_INTERFACE:Eigen3::Eigen>)
target_include_directories(dagboot_engine SYSTEM PRIVATE ${READSTAT_INCLUDE_DIR} ${XXHASH_INCLUDE_DIR})
target_link_libraries(dagboot_engine PRIVATE
  EXPAT::EXPAT Iconv::Iconv PkgConfig::DAGBOOT_LIBZIP PkgConfig::DAGBOOT_UTF8PROC ZLIB::ZLIB
  ${DAGBOOT_READSTAT_LIBRARY})
dagboot_use_highway(dagboot_engine src/table/row_selection.cpp)
target_link_libraries(dagboot_engine PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# The page's HTML, CSS and JavaScript are compiled in, so that the library needs no files beside it.
set(page ${CMAKE_CURRENT_SOURCE_DIR}/src/output/report/page)
set(embed ${PROJECT_SOURCE_DIR}/cmake/embed_report.cmake)
file(GLOB_RECURSE page_files CONFIGURE_DEPENDS ${page}/*)
add_custom_command(OUTPUT assets.cpp DEPENDS ${page_files} ${embed} VERBATIM
  COMMAND ${CMAKE_COMMAND} -DPAGE=${page} -DOUTPUT=assets.cpp -P ${embed}
  COMMENT "Embedding the report's page")
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/assets.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The part of the engine that words and stores results is a target only to be optimised less.
add_library(dagboot_engine_output OBJECT ${wording_sources} assets.cpp)
dagboot_configure(dagboot_engine_output)
dagboot_optimise_lightly(dagboot_engine_output)
target_include_directories(dagboot_engine_output PRIVATE include src)
target_compile_definitions(dagboot_engine_output PRIVATE DAGBOOT_VERSION="${PROJECT_VERSION}")
dagboot_use_internal_headers(dagboot_engine_output
  diagnostics graph_algorithms learner_support random_streams simd timing wording)
target_link_libraries(dagboot_engine_output PRIVATE
  dagboot::stats Boost::headers fmt::fmt nlohmann_json::nlohmann_json)
target_sources(dagboot_engine PRIVATE $<TARGET_OBJECTS:dagboot_engine_output>)
