"""Which licences a package owes, worked out from the sources and not as the build does it."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
FILE_NAME = "THIRD-PARTY-LICENCES.txt"

# By the first word of a header's or library's name: a pattern that only its licence matches.
PATTERNS = {
    "arrow": "src/arrow/util",
    "boost": "Boost Software License - Version 1.0",
    "bz2": "Julian R Seward",
    "bzlib": "Julian R Seward",
    "cli": "University of Cincinnati",
    "crypto": "The OpenSSL Project",
    "eigen": r"(?s)eigen.*Mozilla Public License Version 2\.0",
    "expat": "Thai Open Source Software Center",
    "fmt": "Victor Zverovich",
    "freexl": r"(?is)freexl.*Mozilla Public License\s+Version 1\.1",
    "hwy": r"(?s)libhwy.*TERMS AND CONDITIONS FOR USE",
    "iconv": r"(?s)libiconv.*GNU LESSER GENERAL PUBLIC LICENSE",
    "lzma": "XZ Utils",
    "nlohmann": "Niels Lohmann",
    "oneapi": r"(?s)tbb.*TERMS AND CONDITIONS FOR USE",
    "parquet": r"(?s)libparquet.*TERMS AND CONDITIONS FOR USE",
    "pybind11": "Wenzel Jakob",
    "random123": r"D\. ?E\. Shaw Research",
    "rdata": r"(?s)librdata.*Evan Miller",
    "readstat": r"(?s)readstat.*Evan Miller",
    "spdlog": "Gabi Melman",
    "stdc++": "GCC RUNTIME LIBRARY EXCEPTION",
    "tbb": r"(?s)tbb.*TERMS AND CONDITIONS FOR USE",
    "utf8proc": "Public Software Group",
    "xxhash": "Yann Collet",
    "zip": "Dieter Baron",
    "zlib": "Jean-loup Gailly",
}

# Headers of the C library, and of MPI, which only the user's own build has in it.
SYSTEM_HEADERS = {"fcntl", "iconv", "malloc", "mpi", "poll", "spawn", "sys", "unistd"}
ARROW = {"arrow", "parquet"}
LIBRARY_FOLDERS = ["stats", "engine", "learners"]


def included_by(*folders):
    """The C++ library's headers are those without a dot or a slash."""
    sources = (path for folder in folders for path in (ROOT / folder).rglob("*.[ch]pp"))
    text = "".join(path.read_text(encoding="utf-8") for path in sources)
    names = {name.lower() for name in re.findall(r"^#include <(\w+)[./]", text, re.MULTILINE)}
    return names - SYSTEM_HEADERS | {"stdc++"}


def missing_from(notices, names):
    return {
        name for name in names if name not in PATTERNS or not re.search(PATTERNS[name], notices)
    }
