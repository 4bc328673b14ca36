"""A C++ program written for release 1.0 builds against the installed package, and agrees."""

import subprocess
from pathlib import Path

from release import DATA, RECORDED


def test_the_program_prints_what_it_printed(build_outside):
    program = build_outside(Path(__file__).parent / "cpp") / "every_name"
    printed = subprocess.check_output([program], cwd=DATA, encoding="utf-8")
    assert printed.splitlines() == (RECORDED / "cpp.txt").read_text().splitlines()
