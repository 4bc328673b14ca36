# rattler-build build --recipe packaging/conda/recipe.yaml --channel conda-forge
package:
  name: dagboot
  version: 1.2.0

source:
  path: ../..

build:
  script:
    - cmake -S . -B build-conda -G Ninja $CMAKE_ARGS -DCMAKE_INSTALL_PREFIX=$PREFIX -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=16 -DDAGBOOT_MPI=OFF
    - cmake --build build-conda --parallel $CPU_COUNT
    - cmake --install build-conda --component program

requirements:
  build:
    - ${{ compiler('cxx') }}
    - cmake
    - ninja
    - pkg-config
  host:
    - bzip2
    - cli11
    - eigen
    - expat
    - fmt
    - freexl
    - libarrow >=21
    - libboost-headers
    - libhwy
    - libiconv
    - liblzma-devel
    - libparquet
    - libutf8proc
    - libzip
    - nlohmann_json
    - random123
    - readstat
    # Older builds bundle a copy of fmt that clashes with the one above.
    - spdlog >=1.15
    - tbb-devel
    - xxhash
    - zlib
  run:
    - readstat

tests:
  - script:
      - dagboot analyze $PREFIX/share/doc/dagboot/examples/clinic-simulated.csv --out results
      - test -s results/report.html

about:
  summary: How far to trust a Bayesian network learned from your data
  license: MIT
  license_file: LICENSE
