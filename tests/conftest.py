"""Fixtures for the tests in Python. The program is $DAGBOOT, or else build/bin/dagboot."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]


def reject_constant(name):
    raise AssertionError(f"the JSON holds {name}")


class Program:
    def __init__(self, path):
        self.path = path

    def command(self, *arguments):
        return [str(self.path), *map(str, arguments)]

    def __call__(self, *arguments, status=0, env=None, **options):
        """Runs the program and checks its exit status. Options go to subprocess.run."""
        options = {"stdout": subprocess.PIPE, "encoding": "utf-8", "timeout": 300} | options
        done = subprocess.run(
            self.command(*arguments),
            stderr=subprocess.PIPE,
            env=os.environ | (env or {}),
            check=False,
            **options,
        )
        assert done.returncode == status, done.stderr
        return done

    def json(self, *arguments, **options):
        text = self(*arguments, "--json", **options).stdout
        return json.loads(text, parse_constant=reject_constant)

    def result(self, *arguments, **options):
        """The JSON without what may differ between two runs of one command."""
        document = self.json(*arguments, **options)
        del document["environment"]
        return document

    def refuses(self, *arguments, **options):
        """Checks for exit status 2, no output and one line of error, which it returns."""
        done = self(*arguments, "--quiet", status=2, **options)
        assert not done.stdout
        (message,) = done.stderr.splitlines()
        return message


@pytest.fixture(scope="session")
def dagboot():
    path = Path(os.environ.get("DAGBOOT", ROOT / "build/bin/dagboot")).resolve()
    assert path.exists(), f"build {path} first"
    return Program(path)


@pytest.fixture(scope="session")
def shared():
    """The public data sets and reference answers, which live beside the checkout."""
    path = ROOT.parent / "shared"
    if not (path / "reference").exists():
        assert "CI" not in os.environ, "CI needs the folder ../shared"
        pytest.skip("the folder ../shared is absent")
    return path


@pytest.fixture(scope="session")
def example():
    return ROOT / "examples/clinic-simulated.csv"


@pytest.fixture
def write(tmp_path):
    """Writes a text file into the test's folder and returns its path."""

    def write_file(name, text):
        path = tmp_path / name
        path.write_text(text, encoding="utf-8")
        return path

    return write_file


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def snippets():
    """The blocks of code in one language that a page of the docs shows."""

    def snippets_of(page, language):
        text = (ROOT / page).read_text(encoding="utf-8")
        found = re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)
        assert found
        return found

    return snippets_of


@pytest.fixture(scope="session")
def build_outside(tmp_path_factory):
    """Builds a copy of a CMake project against the installed package, and returns its folder."""

    def cmake(*arguments):
        done = subprocess.run(["cmake", *arguments], capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stdout + done.stderr

    folder = tmp_path_factory.mktemp("installed")
    cmake("--install", ROOT / "build", "--prefix", folder / "first", "--component", "libraries")
    prefix = shutil.move(folder / "first", folder / "moved")

    def build(project):
        source = shutil.copytree(project, folder / project.name)
        cmake("-S", source, "-B", source / "build", f"-DCMAKE_PREFIX_PATH={prefix}")
        cmake("--build", source / "build")
        return source / "build"

    return build


@pytest.fixture(scope="session")
def install_r_package():
    """Installs a copy with the libraries of the main build, and returns an environment with it."""

    def install(library, r="R", **environment):
        source = shutil.copytree(ROOT / "apps/r", library / "source")
        building = {"DAGBOOT_BUILD": str(ROOT / "build"), "MAKEFLAGS": "-j2"} | environment
        command = [r, "CMD", "INSTALL", f"--library={library}", source]
        done = subprocess.run(
            command, env=os.environ | building, capture_output=True, text=True, check=False
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return os.environ | {"R_LIBS": str(library)}

    return install


@pytest.fixture(scope="session")
def with_r_package(install_r_package, tmp_path_factory):
    return install_r_package(tmp_path_factory.mktemp("library"))
