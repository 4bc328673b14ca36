find_package(Boost 1.74 REQUIRED)
find_package(BZip2 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(EXPAT REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy 1.0 REQUIRED)
find_package(Iconv REQUIRED)
find_package(LibLZMA REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(TBB REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

find_path(RANDOM123_INCLUDE_DIR Random123/philox.h REQUIRED)
find_library(DAGBOOT_READSTAT_LIBRARY readstat REQUIRED)
find_path(READSTAT_INCLUDE_DIR readstat.h REQUIRED)
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)

# Debian's CMake package of libzip refers to tools that are not installed with it.
pkg_check_modules(DAGBOOT_LIBZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)
pkg_check_modules(DAGBOOT_UTF8PROC REQUIRED IMPORTED_TARGET GLOBAL libutf8proc)

# The libraries of the formats that a build may lack. Arrow's own CMake package would ask for those
# of all its dependencies, and pyarrow's copy has none.
find_path(DAGBOOT_ARROW_INCLUDE_DIR parquet/arrow/reader.h)
find_library(DAGBOOT_ARROW_LIBRARY arrow)
find_library(DAGBOOT_PARQUET_LIBRARY parquet)
find_path(DAGBOOT_FREEXL_INCLUDE_DIR freexl.h)
find_library(DAGBOOT_FREEXL_LIBRARY freexl)
find_path(DAGBOOT_RDATA_INCLUDE_DIR rdata.h PATH_SUFFIXES rdata)
find_library(DAGBOOT_RDATA_LIBRARY rdata)

# Arrow's readers return their results from version 21 on.
if(DAGBOOT_ARROW_INCLUDE_DIR)
  file(STRINGS ${DAGBOOT_ARROW_INCLUDE_DIR}/arrow/util/config.h arrow_major
       REGEX "define ARROW_VERSION_MAJOR")
  string(REGEX MATCH "[0-9]+" arrow_major "${arrow_major}")
  if(arrow_major LESS 21)
    set(DAGBOOT_ARROW OFF)
  endif()
endif()
