"""Runs the tools that build and install."""

import os
import subprocess
import sys


def output_of(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def passes_tests_of_the_program(program, root, *pytest_arguments):
    """Runs some of the project's tests on another build of the program."""
    command = [sys.executable, "-m", "pytest", "--quiet", *pytest_arguments]
    return " passed" in output_of(*command, cwd=root, env=os.environ | {"DAGBOOT": str(program)})
