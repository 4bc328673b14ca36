"""What `make deb wheel` and `cmake --install` give, used outside the checkout."""

import gzip
import json
import shutil
import subprocess

import pytest
from commands import output_of


@pytest.fixture(scope="module")
def packages(root):
    found = {path.name.split("_")[0]: path for path in (root / "dist").glob("*.deb")}
    assert set(found) == {"dagboot", "libdagboot-dev"}, "run `make deb` first"
    return found


@pytest.fixture(scope="module")
def usr(packages, tmp_path_factory):
    folder = tmp_path_factory.mktemp("unpacked")
    for package in packages.values():
        output_of("dpkg-deb", "--extract", package, folder)
    return folder / "usr"


def test_the_package_runs_the_main_job(usr, dagboot, example, tmp_path):
    data = usr / "share/doc/dagboot/examples" / example.name
    output_of(usr / "bin/dagboot", "run", data, "--out", "out", cwd=tmp_path)
    result = json.loads((tmp_path / "out/result.json").read_text())
    assert result["learners"] == dagboot.json("run", example)["learners"]


def test_the_package_depends_on_what_the_program_links(packages):
    depends = output_of("dpkg-deb", "--field", packages["dagboot"], "Depends")
    assert (
        output_of("dpkg-deb", "--field", packages["dagboot"], "Maintainer")
        == "The dagboot project\n"
    )
    assert {"libc6", "libstdc++6", "libtbb12"} <= {name.split()[0] for name in depends.split(",")}


def test_the_manual_page_formats_without_warnings(usr):
    source = gzip.decompress((usr / "share/man/man1/dagboot.1.gz").read_bytes()).decode()
    command = ["groff", "-man", "-ww", "-Tascii", "-P-cbou"]
    done = subprocess.run(command, input=source, capture_output=True, text=True, check=True)
    assert done.stderr == ""
    assert "--replicates M" in done.stdout and "DAGBOOT MERGE" in done.stdout


@pytest.mark.parametrize(
    ("words", "offers"),
    [
        ("s", "stats sample"),
        ("run data.csv --thr", "--threads --threshold"),
        ("run --bootstrap p", "parametric"),
        ("benchmark --learner g", "ges gs"),
        ("run --out fol", ""),
    ],
)
def test_bash_completion(usr, words, offers):
    script = (
        '. "$1"; shift; COMP_WORDS=(dagboot "$@") COMP_CWORD=$#; _dagboot; echo "${COMPREPLY[@]}"'
    )
    completion = usr / "share/bash-completion/completions/dagboot"
    found = output_of("bash", "-c", script, "bash", completion, *words.split())
    assert sorted(found.split()) == sorted(offers.split())


def test_find_package_builds_the_example(root, example, dagboot, build_outside):
    program = build_outside(root / "examples/own_learner") / "own_learner"
    cautious, hc = output_of(program, example).splitlines()
    expected = dagboot.json("run", example, "--replicates", 100)["learners"][0]["mean_edges"]
    assert cautious.startswith("cautious: ") and hc.startswith(f"hc: {expected:g} edges")


@pytest.mark.release
def test_fetch_content_compiles_the_example(root, snippets, tmp_path):
    """It stops short of linking, which would compile the libraries once more."""
    shutil.copy(root / "examples/own_learner/own_learner.cpp", tmp_path / "main.cpp")
    start = (
        "cmake_minimum_required(VERSION 3.25)\nproject(mine CXX)\nadd_executable(mine main.cpp)\n"
    )
    (tmp_path / "CMakeLists.txt").write_text(start + snippets("docs/installing.md", "cmake")[-1])
    options = ["-GNinja", "-DDAGBOOT_URL=unused", f"-DFETCHCONTENT_SOURCE_DIR_DAGBOOT={root}"]
    output_of("cmake", "-S", tmp_path, "-B", tmp_path / "build", *options)
    output_of("cmake", "--build", tmp_path / "build", "--target", "CMakeFiles/mine.dir/main.cpp.o")
    assert not (tmp_path / "build/_deps/dagboot-build/apps").exists()
