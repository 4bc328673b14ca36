include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/dagboot)
install(TARGETS dagboot_stats dagboot_engine dagboot_learners EXPORT dagboot COMPONENT libraries)
get_target_property(engine_headers dagboot_engine DAGBOOT_HEADERS)
install(DIRECTORY stats/include/ ${engine_headers} learners/include/ TYPE INCLUDE COMPONENT libraries)
install(EXPORT dagboot NAMESPACE dagboot:: FILE dagboot-targets.cmake
        DESTINATION ${package_folder} COMPONENT libraries)
write_basic_package_version_file(dagboot-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/dagboot-config.cmake ${PROJECT_BINARY_DIR}/dagboot-config-version.cmake
        DESTINATION ${package_folder} COMPONENT libraries)
install(FILES LICENSE RENAME copyright DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/libdagboot-dev
        COMPONENT libraries)

if(DAGBOOT_BUILD_PROGRAM)
  set(manual ${PROJECT_BINARY_DIR}/apps/cli/manual)
  install(TARGETS dagboot COMPONENT program)
  install(FILES ${manual}/dagboot.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT program)
  install(FILES ${manual}/dagboot.bash RENAME dagboot
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions COMPONENT program)
  install(DIRECTORY docs examples TYPE DOC COMPONENT program PATTERN __pycache__ EXCLUDE)
  install(FILES README.md CONTRIBUTING.md CITATION.cff TYPE DOC COMPONENT program)
  install(FILES LICENSE RENAME copyright TYPE DOC COMPONENT program)
endif()
