"""An R script written for release 1.1 runs with the installed package, and agrees."""

import subprocess
from pathlib import Path

from release_1_1 import DATA, RECORDED


def test_the_script_prints_what_it_printed(with_r_package, tmp_path):
    command = ["Rscript", Path(__file__).parent / "r/every_name.R", RECORDED, tmp_path]
    printed = subprocess.check_output(command, cwd=DATA, env=with_r_package, encoding="utf-8")
    assert printed.splitlines() == (RECORDED / "r.txt").read_text().splitlines()
