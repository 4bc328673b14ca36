"""Each package carries the licences of what it bundles or compiles in."""

import re
import subprocess
import zipfile

import pytest
from commands import output_of
from licences import ARROW, FILE_NAME, LIBRARY_FOLDERS, included_by, missing_from


@pytest.mark.parametrize("folder", ["dist", pytest.param("dist/wheels", marks=pytest.mark.release)])
def test_a_wheel_has_them_all(root, folder):
    wheels = list((root / folder).glob("*.whl"))
    assert wheels
    compiled_in = included_by(*LIBRARY_FOLDERS, "apps/cli", "apps/python") - ARROW
    for path in wheels:
        with zipfile.ZipFile(path) as wheel:
            (notices,) = (name for name in wheel.namelist() if name.endswith(FILE_NAME))
            bundled = set(re.findall(r"dagboot\.libs/lib(\w+)", " ".join(wheel.namelist())))
            assert "tbb" in bundled and ".dist-info/licenses/" in notices
            assert not missing_from(wheel.read(notices).decode(), bundled | compiled_in)


@pytest.mark.parametrize(("name", "fronts"), [("dagboot", ["apps/cli"]), ("libdagboot-dev", [])])
def test_a_debian_package_has_them_all(root, tmp_path, name, fronts):
    (package,) = (root / "dist").glob(f"{name}_*.deb")
    output_of("dpkg-deb", "--extract", package, tmp_path)
    notices = (tmp_path / "usr/share/doc" / name / FILE_NAME).read_text()
    assert not missing_from(notices, included_by(*LIBRARY_FOLDERS, *fronts) - ARROW)


def test_a_lost_licence_and_a_new_library_are_noticed():
    assert missing_from("Copyright Yann Collet", {"xxhash", "fmt", "new"}) == {"fmt", "new"}


def test_a_header_of_unknown_origin_stops_the_build(root, write, tmp_path):
    header = write("stray.h", "")
    (tmp_path / "build").mkdir()
    write("build/main.cpp", f'#include "{header}"\n')
    steps = [
        "rule compile\n  command = g++ -MD -c $in\n  depfile = main.d\n  deps = gcc",
        "rule archive\n  command = ar rc $out $in",
        "build main.o: compile main.cpp",
        "build all: archive main.o\n",
    ]
    write("build/build.ninja", "\n".join(steps))
    output_of("ninja", "-C", tmp_path / "build")
    command = [root / "scripts/gather-licences", tmp_path / "build", tmp_path / "out.txt", "all"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 1 and f"no package owns {header}" in done.stderr
