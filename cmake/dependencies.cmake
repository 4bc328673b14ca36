find_package(Boost 1.74 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(EXPAT REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy 1.0 REQUIRED)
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
