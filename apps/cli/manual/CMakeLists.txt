# The manual page and the bash completion, made from the commands' own declarations.
add_executable(dagboot_manual completion.cpp main.cpp manual_page.cpp)
set_target_properties(dagboot_manual PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
dagboot_configure(dagboot_manual)
dagboot_optimise_lightly(dagboot_manual)
target_link_libraries(dagboot_manual PRIVATE dagboot_commands)

add_custom_command(OUTPUT dagboot.1.gz dagboot.bash DEPENDS dagboot_manual VERBATIM
  COMMAND dagboot_manual page > dagboot.1
  COMMAND gzip --best --no-name --force dagboot.1
  COMMAND dagboot_manual completion > dagboot.bash)
add_custom_target(dagboot_manual_files ALL DEPENDS dagboot.1.gz dagboot.bash)
