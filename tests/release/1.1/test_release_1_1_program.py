"""The program opens the folders of release 1.1, and gives its results with the named scores."""

import json
import shutil
import subprocess

import pandas as pd
import pytest
from release import assert_keeps
from release_1_1 import (
    AUTO_RUNS,
    COMMANDS,
    DATA,
    JUDGEMENTS,
    QUESTIONS,
    RANK_RUNS,
    RECORDED,
    SAVED_RUNS,
    printed,
    promised,
    stored,
)


@pytest.fixture
def saved(tmp_path):
    return lambda name: shutil.copytree(RECORDED / "runs" / name, tmp_path / name)


def result_of(dagboot, command, *more):
    return promised(dagboot.json(*command.split(), *more, cwd=DATA))


def graphs_in(folder):
    """The log's whole records of graphs, without its headers."""
    lines = (folder / "replicates.log").read_text().split("\n")[1:-1]
    return [record for line in lines if "graphs" in (record := json.loads(line[9:]))]


@pytest.mark.parametrize("name", COMMANDS | QUESTIONS)
def test_a_command_gives_what_it_gave(dagboot, name):
    assert_keeps(result_of(dagboot, (COMMANDS | QUESTIONS)[name]), printed(name))


@pytest.mark.parametrize("name", RANK_RUNS)
def test_an_analysis_with_a_named_score_gives_what_it_gave(dagboot, name):
    assert_keeps(result_of(dagboot, RANK_RUNS[name]), stored(name))


def test_a_seed_draws_the_rows_that_it_drew(dagboot):
    network = RECORDED / "network.json"
    kinds = {each["distribution"]["kind"] for each in json.loads(network.read_text())["variables"]}
    assert kinds == {"table", "regression", "logistic"}
    sample = dagboot("sample", network, "--rows", 40, "--seed", 4).stdout
    assert sample == (RECORDED / "sample.csv").read_text()


@pytest.mark.parametrize(
    "change",
    [
        lambda network: network.pop(),
        lambda network: network[0].pop("verdict"),
        lambda network: network[0].update(chance=0.25),
        lambda network: network[0]["effect"].update(size=0.25),
    ],
)
def test_the_comparison_sees_a_change(change):
    document = stored("gaps")
    change(document["learners"][0]["network"])
    with pytest.raises(AssertionError):
        assert_keeps(promised(document), stored("gaps"))


@pytest.mark.parametrize("name", AUTO_RUNS)
def test_a_finished_run_opens_whole(dagboot, saved, tmp_path, name):
    folder, again = saved(name), tmp_path / "again"
    assert_keeps(result_of(dagboot, "merge", folder, "--out", again), stored(name))
    assert {path.name for path in folder.iterdir()} < {path.name for path in again.iterdir()}
    assert_keeps(graphs_in(again), graphs_in(folder))
    assert_keeps(*(json.loads((each / "network.json").read_text()) for each in (again, folder)))
    for path in folder.glob("*.csv"):
        now, then = pd.read_csv(again / path.name), pd.read_csv(path)
        columns = [column for column in then if column not in JUDGEMENTS]
        assert set(then) <= set(now)
        now, then = (each[columns].sort_values(columns, ignore_index=True) for each in (now, then))
        pd.testing.assert_frame_equal(now, then)


@pytest.mark.parametrize("name", SAVED_RUNS)
def test_the_command_of_a_finished_run_learns_nothing_again(dagboot, saved, name):
    folder = saved(name)
    assert_keeps(result_of(dagboot, SAVED_RUNS[name], "--out", folder), stored(name))
    assert graphs_in(folder) == graphs_in(RECORDED / "runs" / name)


@pytest.mark.parametrize("name", RANK_RUNS)
def test_a_half_finished_run_ends_as_it_would_have(dagboot, saved, name):
    folder = saved(f"{name}-half")
    before = graphs_in(folder)
    assert_keeps(result_of(dagboot, RANK_RUNS[name], "--out", folder), stored(name))
    assert graphs_in(folder)[: len(before)] == before


@pytest.mark.parametrize("name", AUTO_RUNS)
def test_the_graphs_of_two_versions_of_auto_are_never_mixed(dagboot, saved, name):
    """The run ends as it would have, or else is refused by a version that chooses otherwise."""
    folder = saved(f"{name}-half")
    before = (folder / "replicates.log").read_bytes()
    command = dagboot.command(*AUTO_RUNS[name].split(), "--out", folder, "--json", "--quiet")
    done = subprocess.run(command, cwd=DATA, capture_output=True, text=True, check=False)
    if done.returncode == 0:
        assert_keeps(promised(json.loads(done.stdout)), stored(name))
    else:
        assert done.returncode == 2 and "--overwrite" in done.stderr, done.stderr
        assert (folder / "replicates.log").read_bytes() == before


@pytest.mark.parametrize("name", RANK_RUNS)
def test_a_finished_run_is_extended(dagboot, saved, name):
    command = RANK_RUNS[name].replace("--replicates 8 --chance 3", "--replicates 12 --chance 5")
    extended = result_of(dagboot, command, "--out", saved(name))
    assert extended["settings"]["replicates"] == 12
    assert_keeps(extended["learners"], result_of(dagboot, command)["learners"])
