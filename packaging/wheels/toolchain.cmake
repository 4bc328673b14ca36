# Builds for glibc 2.28 with what packaging/wheels/build has put into build/wheels.
get_filename_component(wheels ${CMAKE_CURRENT_LIST_DIR}/../../build/wheels ABSOLUTE)
set(CMAKE_C_COMPILER ${wheels}/toolchain/bin/x86_64-conda-linux-gnu-gcc)
set(CMAKE_CXX_COMPILER ${wheels}/toolchain/bin/x86_64-conda-linux-gnu-g++)
# GCC 12.4 sees copies out of bounds where a vector is given a list of one item.
set(CMAKE_CXX_FLAGS_INIT "-Wno-array-bounds -Wno-stringop-overread")

set(CMAKE_FIND_USE_CMAKE_SYSTEM_PATH OFF)
list(APPEND CMAKE_PREFIX_PATH ${wheels}/toolchain ${wheels}/libzip ${wheels}/lent/usr)
set(CMAKE_LIBRARY_ARCHITECTURE x86_64-linux-gnu)
set(ENV{PKG_CONFIG_LIBDIR} ${wheels}/toolchain/lib/pkgconfig)

# The C++ runtime of Red Hat 8 is too old, so ours is linked in, where no other library sees it.
set(own_runtime "-static-libstdc++ -Wl,--exclude-libs,ALL -pthread")
set(CMAKE_EXE_LINKER_FLAGS_INIT "${own_runtime}")
set(CMAKE_MODULE_LINKER_FLAGS_INIT
    "${own_runtime} -Wl,--version-script,${CMAKE_CURRENT_LIST_DIR}/exports.map")

# auditwheel counts on the system's Expat, which slim containers lack.
set(EXPAT_LIBRARY ${wheels}/toolchain/lib/libexpat.a CACHE FILEPATH "")
# ReadStat brings GNU's iconv, whose header hides that of glibc.
set(Iconv_IS_BUILT_IN OFF)
