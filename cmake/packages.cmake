# Two Debian packages: the program, and the libraries with their headers.
if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The dagboot project" CACHE STRING
    "The maintainer that the packages name")
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/package_licences.cmake)
set(CPACK_DAGBOOT_BUILD ${PROJECT_BINARY_DIR})

set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME dagboot)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_RECOMMENDS graphviz)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SUGGESTS openmpi-bin)
set(CPACK_DEBIAN_PROGRAM_DESCRIPTION
    "Resamples a data file, learns a DAG from every resample, and measures and\ntests how much their skeletons vary.")

set(CPACK_DEBIAN_LIBRARIES_PACKAGE_NAME libdagboot-dev)
set(CPACK_DEBIAN_LIBRARIES_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARIES_PACKAGE_DEPENDS
    "libbz2-dev, libexpat1-dev, libfmt-dev, libfreexl-dev, libhwy-dev, liblzma-dev, librdata-dev, libreadstat-dev, libtbb-dev, libutf8proc-dev, libzip-dev, pkg-config, zlib1g-dev")
set(CPACK_DEBIAN_LIBRARIES_DESCRIPTION "The C++ libraries, their headers and a CMake package.")

include(CPack)
