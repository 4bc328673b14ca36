"""A C++ program written for release 1.1 builds against the installed package, and agrees."""

import shutil
import subprocess
from pathlib import Path

from release_1_1 import DATA, RECORDED


def test_the_program_prints_what_it_printed(build_outside, tmp_path):
    project = shutil.copytree(Path(__file__).parent / "cpp", tmp_path / "new_names")
    command = [build_outside(project) / "new_names", RECORDED, tmp_path]
    printed = subprocess.check_output(command, cwd=DATA, encoding="utf-8")
    assert printed.splitlines() == (RECORDED / "cpp.txt").read_text().splitlines()
