# What find_package(dagboot) reads. The libraries are static, so their users link these too.
include(CMakeFindDependencyMacro)
find_dependency(EXPAT)
find_dependency(fmt)
find_dependency(hwy)
find_dependency(Iconv)
find_dependency(PkgConfig)
find_dependency(TBB)
find_dependency(ZLIB)
pkg_check_modules(DAGBOOT_LIBZIP REQUIRED QUIET IMPORTED_TARGET libzip)
pkg_check_modules(DAGBOOT_UTF8PROC REQUIRED QUIET IMPORTED_TARGET libutf8proc)

include(${CMAKE_CURRENT_LIST_DIR}/dagboot-targets.cmake)
