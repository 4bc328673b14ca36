"""The wheel of `make wheel`, and pip's own build, each in a new virtual environment."""

import re
import site
from pathlib import Path

import pytest
from commands import output_of
from main_job import check_the_main_job, installed

# What every Linux has, by the manylinux standard.
SYSTEM_LIBRARIES = re.compile(r"lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+|z|expat)\.so")


def test_the_wheel_stands_alone(root, dagboot, example, tmp_path):
    (wheel,) = (root / "dist").glob("*manylinux*.whl")
    environment = installed(tmp_path / "venv", "--no-deps", wheel)
    (packages,) = environment.glob("lib/*/site-packages")
    binaries = [*packages.glob("dagboot/_core*.so"), *packages.glob("dagboot.scripts/dagboot")]
    assert len(binaries) == 2
    for binary in binaries:
        for name, path in re.findall(r"(\S+) => (\S+)", output_of("ldd", binary)):
            assert SYSTEM_LIBRARIES.match(name) or Path(path).resolve().is_relative_to(packages)
    # pandas and the like are lent, to save their download.
    (packages / "lent.pth").write_text(site.getsitepackages()[0])
    check_the_main_job(environment, dagboot, example, tmp_path)


@pytest.mark.release
def test_pip_installs_from_a_git_url(root, dagboot, example, tmp_path):
    check_the_main_job(
        installed(tmp_path / "venv", f"git+{root.as_uri()}"), dagboot, example, tmp_path
    )
