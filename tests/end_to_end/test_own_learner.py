import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

EXAMPLE = Path(__file__).resolve().parents[2] / "examples/pyagrum_learner.py"
PYAGRUM = shlex.join([sys.executable, str(EXAMPLE)])


@pytest.fixture
def data(write):
    """The first column determines the second, and a resample often lacks the last one's `on`."""
    rows = [f"{'pq'[row % 2]},{'uv'[row % 2]},{'on' if row == 0 else 'off'}" for row in range(60)]
    return write("data.csv", "\n".join(['"dose, mg",=größe,rare', *rows]))


@pytest.mark.parametrize("command", [PYAGRUM, PYAGRUM + " --algorithm miic {}"], ids=["hc", "miic"])
def test_the_pyagrum_example_finds_the_edge(dagboot, data, command):
    spec = f"exec,label=pyagrum:{command}"
    (learner,) = dagboot.json("run", data, "--learner", spec, "--replicates", 4)["learners"]
    assert learner["spec"] == "pyagrum"
    edge = learner["edges"][0]
    assert ({edge["from"], edge["to"]}, edge["strength"]) == ({"dose, mg", "=größe"}, 1)


def test_constraints_hold_for_a_program_that_ignores_them(dagboot, data, write):
    forbidden = write("forbidden.csv", "from,to\nrare,=größe\n")
    result = dagboot.json(
        "learn", data, "--learner", "exec:echo rare,=größe", "--forbid", forbidden
    )
    assert [(arc["from"], arc["to"]) for arc in result["arcs"]] == [("=größe", "rare")]


@pytest.mark.parametrize(
    ("spec", "cause"),
    [
        ("exec,label=mine:echo no licence >&2; exit 3", "no licence"),
        ("exec,label=mine,timeout=0.05:sleep 600", "time limit"),
        ("exec,label=mine:echo rare,raer", "'raer'"),
        ("exec,label=mine:dagboot-no-such-program", "not found"),
    ],
)
def test_a_failure_names_the_replicate_and_the_cause(dagboot, data, tmp_path, spec, cause):
    scratch = tmp_path / "it's $temporary"
    scratch.mkdir()
    done = dagboot("run", data, "--learner", spec, status=1, env={"TMPDIR": str(scratch)})
    assert "replicate 1" in done.stderr
    assert cause in done.stderr
    assert not list(scratch.iterdir())


@pytest.mark.parametrize(
    ("command", "stop"),
    [("run", signal.SIGINT), ("benchmark", signal.SIGINT), ("run", signal.SIGHUP)],
)
def test_a_signal_ends_the_program_and_removes_its_file(dagboot, data, tmp_path, command, stop):
    note = tmp_path / "note"
    spec = f"exec:echo $$ {{}} > {note}.part; mv {note}.part {note}; exec sleep 600"
    source = data if command == "run" else "random"
    arguments = dagboot.command(command, source, "--learner", spec, "--threads", 1)
    with subprocess.Popen(
        arguments, preexec_fn=lambda: signal.signal(stop, signal.SIG_DFL)
    ) as process:
        while not note.exists():
            assert process.poll() is None
            time.sleep(0.01)
        process.send_signal(stop)
    assert process.returncode == 128 + stop
    child, file = note.read_text().split()
    assert not Path("/proc", child).exists()
    assert not Path(file).exists()
