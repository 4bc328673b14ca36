# The part in the folder NAME, which sees its own headers and those of the parts that follow.
# dagboot_NAME is its headers, for the project's other targets, and dagboot_NAME_code its objects.
function(dagboot_add_part name)
  add_library(dagboot_${name} INTERFACE)
  target_include_directories(dagboot_${name} INTERFACE ${name})
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${name}/include)
    set(public ${CMAKE_CURRENT_SOURCE_DIR}/${name}/include)
    target_include_directories(dagboot_${name} INTERFACE ${public})
    target_include_directories(dagboot_engine INTERFACE $<BUILD_INTERFACE:${public}>)
    set_property(TARGET dagboot_engine APPEND PROPERTY DAGBOOT_HEADERS ${public}/)
  endif()
  list(TRANSFORM ARGN PREPEND dagboot_ OUTPUT_VARIABLE below)
  target_link_libraries(dagboot_${name} INTERFACE ${below} dagboot::stats)

  dagboot_find_sources(sources ${name})
  add_library(dagboot_${name}_code OBJECT ${sources})
  dagboot_configure_library(dagboot_${name}_code)
  dagboot_use_internal_headers(dagboot_${name}_code ${name} diagnostics random_streams simd)
  target_link_libraries(dagboot_${name}_code PRIVATE
    Boost::headers Eigen3::Eigen nlohmann_json::nlohmann_json)
  target_sources(dagboot_engine PRIVATE $<TARGET_OBJECTS:dagboot_${name}_code>)
endfunction()

# What is installed is one library of all parts.
set(reader_libraries
  EXPAT::EXPAT Iconv::Iconv PkgConfig::DAGBOOT_LIBZIP ZLIB::ZLIB ${DAGBOOT_READSTAT_LIBRARY})
dagboot_add_library(engine)
target_link_libraries(dagboot_engine PUBLIC dagboot::stats
                      PRIVATE ${reader_libraries} hwy::hwy PkgConfig::DAGBOOT_UTF8PROC)

dagboot_add_part(core)
dagboot_add_part(readers core)
dagboot_add_part(model readers)
dagboot_add_part(checks readers)
dagboot_add_part(pipeline checks model)
dagboot_add_part(report pipeline)
dagboot_add_part(study report)

dagboot_use_highway(dagboot_core_code core/table/row_selection.cpp)
target_link_libraries(dagboot_core_code PRIVATE PkgConfig::DAGBOOT_UTF8PROC)
target_link_libraries(dagboot_readers_code PRIVATE ${reader_libraries})
target_include_directories(dagboot_readers_code SYSTEM PRIVATE ${READSTAT_INCLUDE_DIR})
target_include_directories(dagboot_pipeline_code SYSTEM PRIVATE ${XXHASH_INCLUDE_DIR})
target_compile_definitions(dagboot_report_code PRIVATE DAGBOOT_VERSION="${PROJECT_VERSION}")
dagboot_optimise_lightly(dagboot_report_code)
dagboot_optimise_lightly(dagboot_study_code)

# The page's HTML, CSS and JavaScript are compiled in, so that the library needs no files beside it.
set(page ${CMAKE_CURRENT_SOURCE_DIR}/report/html/assets)
set(embed ${PROJECT_SOURCE_DIR}/cmake/embed_report.cmake)
file(GLOB_RECURSE page_files CONFIGURE_DEPENDS ${page}/*)
add_custom_command(OUTPUT assets.cpp DEPENDS ${page_files} ${embed} VERBATIM
  COMMAND ${CMAKE_COMMAND} -DPAGE=${page} -DOUTPUT=assets.cpp -P ${embed}
  COMMENT "Embedding the report's page")
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/assets.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_sources(dagboot_report_code PRIVATE assets.cpp)
