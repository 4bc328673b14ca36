# The page's HTML, CSS and JavaScript are compiled in, so that the program needs no files beside it.
file(GLOB_RECURSE page_files CONFIGURE_DEPENDS page/*)
set(embed ${PROJECT_SOURCE_DIR}/cmake/embed_report.cmake)
add_custom_command(OUTPUT assets.cpp DEPENDS ${page_files} ${embed} VERBATIM
  COMMAND ${CMAKE_COMMAND} -DPAGE=${CMAKE_CURRENT_SOURCE_DIR}/page -DOUTPUT=assets.cpp -P ${embed}
  COMMENT "Embedding the report's page")
add_library(dagboot_report_assets OBJECT EXCLUDE_FROM_ALL assets.cpp)
dagboot_configure(dagboot_report_assets)
target_sources(dagboot_common PRIVATE $<TARGET_OBJECTS:dagboot_report_assets>)
