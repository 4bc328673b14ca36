"""The commands that the README and the manual show with their output."""

import os
import re
import shutil
import subprocess
import sys

import pytest


@pytest.mark.parametrize("page", ["README.md", "docs/tutorial.md", "docs/effect.md"])
def test_each_command_prints_what_the_page_shows(dagboot, root, snippets, tmp_path, page):
    """A line of three dots stands for any lines, and three dots within a line for a number."""
    shutil.copytree(root / "examples", tmp_path / "examples")
    environment = os.environ | {"PATH": f"{dagboot.path.parent}:{os.environ['PATH']}"}
    for step in re.split(r"^\$ ", "".join(snippets(page, "console")), flags=re.MULTILINE)[1:]:
        command, shown = re.split(r"(?<!\\)\n", step, maxsplit=1)
        done = subprocess.run(
            ["bash", "-c", command],
            cwd=tmp_path,
            env=environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        pattern = "(.*\n)*?".join(map(re.escape, shown.split("...\n")))
        pattern = pattern.replace(re.escape("..."), r"[-+\d.]+")
        assert done.returncode == 0 and re.fullmatch(pattern, done.stdout), done.stdout


def test_the_trial_is_what_its_script_writes(root):
    written = subprocess.check_output([sys.executable, root / "examples/simulate_trial.py"])
    assert written == (root / "examples/trial-simulated.csv").read_bytes()
