# `make conda-package` builds this.
context:
  # A folder named Random123, to use in place of a conda package of it.
  random123_headers: ${{ env.get("RANDOM123_HEADERS", default="") }}

package:
  name: dagboot
  version: 1.2.0

source:
  path: ../..

build:
  script:
    file: build.sh
    env:
      RANDOM123_HEADERS: ${{ random123_headers }}

requirements:
  build:
    - ${{ compiler('cxx') }}
    - ${{ stdlib('c') }}
    - cmake
    - ninja
    - pkg-config
    - python >=3.11
  host:
    - bzip2
    - cli11
    - eigen 3.4.*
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
    - if: not random123_headers
      then: random123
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
  license_file:
    - LICENSE
    - THIRD-PARTY-LICENCES.txt
