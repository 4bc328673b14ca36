#!/usr/bin/env bash
set -euo pipefail

options=(-DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=16 -DDAGBOOT_MPI=OFF)
# conda-forge has no librdata.
options+=(-DDAGBOOT_RDATA=OFF)
if [[ -n $RANDOM123_HEADERS ]]; then
  # A folder of their own, so that no other header of the system is seen.
  mkdir -p lent && ln --symbolic --force "$RANDOM123_HEADERS" lent/
  options+=(-DRANDOM123_INCLUDE_DIR="$PWD/lent")
fi

read -ra conda_options <<< "$CMAKE_ARGS"
cmake -S . -B build-conda -G Ninja "${conda_options[@]}" --install-prefix "$PREFIX" "${options[@]}"
cmake --build build-conda --parallel "$CPU_COUNT"
cmake --install build-conda --component program
scripts/gather-licences build-conda THIRD-PARTY-LICENCES.txt dagboot
cp THIRD-PARTY-LICENCES.txt "$PREFIX/share/doc/dagboot"
