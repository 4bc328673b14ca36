"""What `make deb wheel` and `cmake --install` give, used outside the checkout."""

import gzip
import importlib.resources
import json
import os
import shutil
import subprocess
import sys

import pytest


def output_of(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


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


def test_a_cpp_program_saves_what_the_program_does(root, example, dagboot, build_outside, tmp_path):
    program = build_outside(root / "examples/saved_run") / "saved_run"
    assert output_of(program, example, tmp_path / "out") == dagboot("analyze", example).stdout
    saved = json.loads((tmp_path / "out/result.json").read_text())
    del saved["environment"]
    assert saved == dagboot.result("analyze", example, "--out", tmp_path / "out")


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


def test_the_wheel_runs_the_main_job(example, dagboot, tmp_path):
    script = "import dagboot, sys; dagboot.run(sys.argv[1]).save('out'); print(dagboot.__file__)"
    assert "site-packages" in output_of(sys.executable, "-I", "-c", script, example, cwd=tmp_path)
    result = json.loads((tmp_path / "out/result.json").read_text())
    assert result["learners"] == dagboot.json("run", example)["learners"]
    installed = {path.name for path in importlib.resources.files("dagboot").iterdir()}
    assert {"py.typed", "_core.pyi"} <= installed


def test_the_r_snippets_run(usr, snippets, example, tmp_path):
    shutil.copy(example, tmp_path / "data.csv")
    check = 'stopifnot(nrow(strengths) == 2 * nrow(hc), "Cough" %in% strengths$from)'
    (tmp_path / "page.R").write_text("".join(snippets("docs/r.md", "r")) + check)
    path = {"PATH": f"{usr / 'bin'}:{os.environ['PATH']}"}
    assert "Bronchitis" in output_of("Rscript", "page.R", cwd=tmp_path, env=os.environ | path)
