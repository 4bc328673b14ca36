"""Installs a wheel in a new virtual environment, and uses it outside the checkout."""

import json
import sys
from pathlib import Path

from commands import output_of


def installed(folder, *pip_arguments, python=sys.executable):
    output_of(python, "-m", "venv", "--without-pip", folder)
    output_of(python, "-m", "pip", "--python", folder / "bin/python", "install", *pip_arguments)
    return folder


def check_the_main_job(environment, dagboot, example, folder):
    """Without Graphviz, or any other program."""
    options = {"cwd": folder, "env": {"PATH": str(environment / "bin")}}
    assert output_of("dagboot", "analyze", example, **options) == dagboot("analyze", example).stdout
    script = "import dagboot, sys; dagboot.run(sys.argv[1]).save('out'); print(dagboot.__file__)"
    module = Path(output_of("python", "-I", "-c", script, example, **options).strip())
    assert module.is_relative_to(environment)
    assert {"py.typed", "_core.pyi"} <= {path.name for path in module.parent.iterdir()}
    result = json.loads((folder / "out/result.json").read_text())
    assert result["learners"] == dagboot.json("run", example)["learners"]
    assert '"layout":{"width":' in (folder / "out/report.html").read_text()
