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

# Gives a reader the libraries that follow, if DAGBOOT_NAME is on and all were found. Otherwise it
# only names its format. Its headers stay out of the unity units.
function(dagboot_add_optional_reader name source)
  set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  if(NOT DAGBOOT_${name} OR NOT DAGBOOT_${name}_INCLUDE_DIR OR "${ARGN}" MATCHES "NOTFOUND")
    message(STATUS "Building without ${name}")
    return()
  endif()
  set_property(SOURCE ${source} APPEND PROPERTY COMPILE_DEFINITIONS DAGBOOT_WITH_${name})
  # After the system's folders, so that a prefix such as conda's replaces no other library's headers.
  set_property(SOURCE ${source} APPEND PROPERTY
    COMPILE_OPTIONS -idirafter${DAGBOOT_${name}_INCLUDE_DIR})
  target_link_libraries(dagboot_engine PRIVATE ${ARGN})
  set(optional_libraries ${optional_libraries} ${ARGN} PARENT_SCOPE)
endfunction()

# What is installed is one library of all parts.
set(reader_libraries BZip2::BZip2 EXPAT::EXPAT Iconv::Iconv LibLZMA::LibLZMA
  PkgConfig::DAGBOOT_LIBZIP ZLIB::ZLIB ${DAGBOOT_READSTAT_LIBRARY})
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

dagboot_add_optional_reader(ARROW readers/columnar/arrow_table.cpp
  ${DAGBOOT_PARQUET_LIBRARY} ${DAGBOOT_ARROW_LIBRARY})
dagboot_add_optional_reader(FREEXL readers/xls/xls_workbook.cpp ${DAGBOOT_FREEXL_LIBRARY})
dagboot_add_optional_reader(RDATA readers/rdata/r_frames.cpp ${DAGBOOT_RDATA_LIBRARY})
# For the R package, which links without CMake.
list(JOIN optional_libraries " " optional_libraries)
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/optional-libraries.txt "${optional_libraries}\n")

dagboot_use_highway(dagboot_core_code core/curves/inverse_factor.cpp)
dagboot_use_highway(dagboot_core_code core/table/cross_products.cpp)
dagboot_use_highway(dagboot_core_code core/table/row_selection.cpp)
dagboot_use_highway(dagboot_core_code core/table/sums.cpp)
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
