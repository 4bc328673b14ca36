# CPack runs this before it packs: each Debian package gets the licences of what it compiles in.
function(gather_licences component package)
  set(docs ${CPACK_TEMPORARY_DIRECTORY}/${component}/usr/share/doc/${package})
  execute_process(COMMAND_ERROR_IS_FATAL ANY
    COMMAND ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../scripts/gather-licences
            ${CPACK_DAGBOOT_BUILD} ${docs}/THIRD-PARTY-LICENCES.txt ${ARGN})
endfunction()

gather_licences(program dagboot dagboot)
gather_licences(libraries libdagboot-dev dagboot_stats dagboot_engine dagboot_learners)
