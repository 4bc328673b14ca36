"""Shards and MPI give exactly the result of one process."""

import json
import os
import signal
import subprocess
from pathlib import Path

import pytest
from folders import Gate, contents, logged_replicates, saved_result

OPTIONS = ("--replicates", 20, "--draws", 20)
MPIRUN = ["mpirun", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none"]
# The ranks are all on this machine, so they need no network.
MPIRUN += ["--mca", "pml", "ob1", "--mca", "btl", "self,vader"]


@pytest.fixture(scope="module")
def shards(dagboot, example, tmp_path_factory):
    folder = tmp_path_factory.mktemp("shards")
    for index in 1, 2, 3:
        dagboot("run", example, *OPTIONS, "--shard", f"{index}/3", "--out", folder / str(index))
    return sorted(folder.iterdir())


def test_merged_shards_are_the_whole_run(dagboot, example, shards, tmp_path):
    whole, merged = tmp_path / "whole", tmp_path / "merged"
    expected = dagboot.result("run", example, *OPTIONS, "--out", whole)
    printed = dagboot.json("merge", *reversed(shards), "--out", merged)
    assert printed.pop("environment")["command"].endswith("--replicates 20 --draws 20")
    assert printed == saved_result(merged) == expected
    for name in contents(whole).keys() - {"result.json", "report.html", "replicates.log"}:
        assert contents(merged)[name] == contents(whole)[name]
    extension = dagboot("run", example, "--replicates", 25, "--draws", 20, "--out", merged)
    assert "leaves 5 to do" in extension.stderr


def test_there_may_be_more_shards_than_replicates(dagboot, example, tmp_path):
    command = ("run", example, "--replicates", 2, "--bootstrap", "parametric")
    folders = [tmp_path / name for name in "123"]
    for folder in folders:
        dagboot.json(*command, "--shard", f"{folder.name}/3", "--out", folder)
    assert dagboot.result("merge", *folders, "--out", tmp_path / "all") == dagboot.result(*command)


def test_merging_names_what_is_wrong(dagboot, example, shards, tmp_path):
    def refusal(*folders):
        return dagboot.refuses("merge", *folders, "--out", tmp_path / "merged")

    assert "shards 1/3, 3/3 are missing" in refusal(shards[1])
    message = refusal(shards[0], shards[0], shards[2])
    assert "shard 1/3 is repeated" in message and "shard 2/3 is missing" in message

    other = tmp_path / "other"
    dagboot("run", example, *OPTIONS, "--seed", 2, "--shard", "3/3", "--out", other)
    assert "seed 2, not 1" in refusal(*shards[:2], other)
    (other / "replicates.log").write_bytes((shards[2] / "replicates.log").read_bytes()[:-9])
    assert "unfinished, with 1 replicate missing" in refusal(*shards[:2], other)
    assert not (tmp_path / "merged").exists()
    assert "dagboot merge" in dagboot.refuses("stats", shards[0])
    assert "both a shard and --out" in dagboot.refuses("merge", *shards, "--out", shards[0])


def mpirun(dagboot, ranks, *arguments):
    command = [*MPIRUN, "-n", str(ranks), *dagboot.command(*arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)


def test_ranks_share_a_run(dagboot, example, tmp_path):
    done = mpirun(dagboot, 3, "run", example, *OPTIONS, "--out", tmp_path, "--json")
    assert done.returncode == 0, done.stderr
    printed = json.loads(done.stdout)
    assert printed.pop("environment")["processes"] == 3, "the program must be built with MPI"
    assert printed == saved_result(tmp_path) == dagboot.result("run", example, *OPTIONS)
    assert logged_replicates(tmp_path) == list(range(1, 21))


def test_launched_processes_each_do_their_own_shard(dagboot, example, tmp_path):
    first, second = (
        dagboot.command("run", example, *OPTIONS, "--shard", f"{i}/2", "--out", tmp_path / str(i))
        for i in (1, 2)
    )
    launch = [*MPIRUN, "-n", "1", *first, ":", "-n", "1", *second]
    subprocess.run(launch, capture_output=True, timeout=120, check=True)
    dagboot("merge", tmp_path / "1", tmp_path / "2", "--out", tmp_path / "all")
    assert saved_result(tmp_path / "all") == dagboot.result("run", example, *OPTIONS)


def test_ranks_report_bad_input_once(dagboot, tmp_path):
    done = mpirun(dagboot, 2, "run", tmp_path / "absent.csv")
    assert done.returncode == 2
    assert done.stderr.count("absent.csv") == 1


@pytest.mark.parametrize("victim", [0, 1])
def test_the_same_command_resumes_after_a_rank_is_killed(dagboot, example, tmp_path, victim):
    gate = Gate(tmp_path / "gate", answers=8)
    plain = ("run", example, *OPTIONS, *gate.options, "--threads", 1)
    arguments = (*plain, "--out", tmp_path / "out")
    command = [*MPIRUN, "-n", "2", *dagboot.command(*arguments)]
    with gate.holding(command, env=os.environ | {"TMPDIR": str(tmp_path)}) as process:
        for rank in Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split():
            environment = Path(f"/proc/{rank}/environ").read_bytes().split(b"\0")
            if b"OMPI_COMM_WORLD_RANK=%d" % victim in environment:
                os.kill(int(rank), signal.SIGKILL)
        assert process.wait(60) != 0
    saved, calls = len(logged_replicates(tmp_path / "out")), gate.calls()
    assert 0 < saved < 20

    assert mpirun(dagboot, 2, *arguments).returncode == 0
    assert gate.calls() == calls + 20 - saved
    assert saved_result(tmp_path / "out") == dagboot.result(*plain)
