"""The wheels of `make wheels`, which are for other people's machines."""

import json
import os
import sys
import zipfile
from pathlib import Path

import pytest
from commands import output_of
from main_job import check_the_main_job, installed

pytestmark = pytest.mark.release


@pytest.fixture(scope="module")
def wheels(root):
    """By the version of Python, from the oldest to the newest."""
    found = {}
    for version in output_of(root / "packaging/wheels/pythons").split():
        tag = "cp" + version.replace(".", "")
        (found[version],) = (root / "dist/wheels").glob(f"*-{tag}-{tag}-manylinux_2_28_x86_64.whl")
    assert list(found)[:4] == ["3.11", "3.12", "3.13", "3.14"]
    return found


@pytest.fixture(scope="module")
def environments(root, wheels, tmp_path_factory):
    return [
        installed(
            tmp_path_factory.mktemp("venv"),
            wheel,
            python=root / f"build/wheels/python-{version}/bin/python",
        )
        for version, wheel in wheels.items()
    ]


def test_auditwheel_finds_nothing_newer_than_glibc_2_28(root, wheels):
    for wheel in wheels.values():
        verdict = json.loads(output_of(root / "build/venv/bin/auditwheel", "show", "--json", wheel))
        assert int(verdict["overall_tag"].split("_")[2]) <= 28


def test_none_holds_openssl(wheels):
    for path in wheels.values():
        with zipfile.ZipFile(path) as wheel:
            names = " ".join(wheel.namelist())
        assert "libzip" in names and "libcrypto" not in names


def test_every_python_runs_the_main_job(environments, dagboot, example, tmp_path_factory):
    for environment in environments:
        check_the_main_job(environment, dagboot, example, tmp_path_factory.mktemp("job"))


def test_it_runs_on_the_runtimes_of_red_hat_8(root, environments, dagboot, example, tmp_path):
    """Those are glibc 2.28, and the libraries of GCC 8."""
    old = root / "build/wheels/old-runtime"
    packages = ["sysroot_linux-64=2.28", "libgcc-ng=8", "libstdcxx-ng=8", "zlib"]
    output_of(root / "scripts/conda-environment", old, *packages)
    glibc = old / "x86_64-conda-linux-gnu/sysroot/lib64"
    loader = [glibc / "ld-linux-x86-64.so.2", "--inhibit-cache"]
    loader += ["--library-path", f"{glibc}:{old / 'lib'}"]

    (program,) = environments[0].glob("lib/*/site-packages/dagboot.scripts/dagboot")
    for line in output_of(*loader, "--list", program).splitlines():
        if "=>" in line:
            library = Path(line.split()[2]).resolve()
            assert library.is_relative_to(old) or library.is_relative_to(environments[0])
    assert output_of(*loader, program, "analyze", example) == dagboot("analyze", example).stdout

    script = (
        "import dagboot, os, sys; dagboot.run(sys.argv[1]).save('out');"
        "print(os.confstr('CS_GNU_LIBC_VERSION'))"
    )
    python = environments[0] / "bin/python"
    assert output_of(*loader, python, "-I", "-c", script, example, cwd=tmp_path) == "glibc 2.28\n"
    result = json.loads((tmp_path / "out/result.json").read_text())
    assert result["learners"] == dagboot.json("run", example)["learners"]


def test_it_passes_the_tests_that_its_other_libraries_bear_on(root, wheels, tmp_path):
    """Those are of the file formats, saved runs, other programs, and the module's exceptions."""
    with zipfile.ZipFile(wheels["{}.{}".format(*sys.version_info)]) as wheel:
        wheel.extractall(tmp_path)
    program = tmp_path / "dagboot.scripts/dagboot"
    program.chmod(0o755)
    environment = os.environ | {"DAGBOOT": str(program), "PYTHONPATH": str(tmp_path)}
    where = output_of(sys.executable, "-c", "import dagboot; print(dagboot)", env=environment)
    assert str(tmp_path) in where

    topics = ["reading", "other_formats", "typed_formats", "own_learner", "long_work"]
    tests = [f"tests/end_to_end/test_{topic}.py" for topic in topics]
    tests += ["tests/python", *root.glob("tests/release/**/test_*_program.py")]
    without_arrow = ["-k", "not test_arrow_files and not test_the_types_of_arrow"]
    output_of(sys.executable, "-m", "pytest", *tests, *without_arrow, cwd=root, env=environment)
