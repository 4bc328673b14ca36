"""The program gives the results of release 1.0, and opens the folders that it saved."""

import json
import shutil

import pandas as pd
import pytest
from release import COMMANDS, DATA, RECORDED, SAVED_RUNS, assert_keeps, recorded


@pytest.fixture
def saved(tmp_path):
    return lambda name: shutil.copytree(RECORDED / "runs" / name, tmp_path / name)


@pytest.mark.parametrize("name", [*COMMANDS, "clinic", "mixed"])
def test_a_command_gives_what_it_gave(dagboot, name):
    command = (COMMANDS | SAVED_RUNS)[name]
    assert_keeps(dagboot.json(*command.split(), cwd=DATA), recorded(name))


def test_a_seed_draws_the_rows_that_it_drew(dagboot):
    sample = dagboot("sample", DATA / "clinic.bif", "--rows", 20, "--seed", 4).stdout
    assert sample == (RECORDED / "sample.csv").read_text()


@pytest.mark.parametrize(
    "change",
    [
        lambda document: document.pop("comparisons"),
        lambda document: document["environment"].pop("threads"),
        lambda document: document["learners"][0]["edges"].pop(),
        lambda document: document["learners"][1]["held_out_log_likelihood"].update(mean=-4.8),
    ],
)
def test_the_comparison_sees_a_change(change):
    document = recorded("clinic")
    change(document)
    with pytest.raises(AssertionError):
        assert_keeps(document, recorded("clinic"))


@pytest.mark.parametrize("name", SAVED_RUNS)
def test_a_finished_run_opens_whole(dagboot, saved, tmp_path, name):
    folder = saved(name)
    assert_keeps(dagboot.json("merge", folder, "--out", tmp_path / "again"), recorded(name))
    for path in folder.glob("*.csv"):
        then = pd.read_csv(path)
        pd.testing.assert_frame_equal(pd.read_csv(tmp_path / "again" / path.name)[[*then]], then)
    assert {path.name for path in folder.iterdir()} < {
        path.name for path in (tmp_path / "again").iterdir()
    }


@pytest.mark.parametrize("name", SAVED_RUNS)
def test_the_command_of_a_finished_run_learns_nothing_again(dagboot, saved, name):
    folder = saved(name)
    before = (folder / "replicates.log").read_bytes()
    result = dagboot.json(*SAVED_RUNS[name].split(), "--out", folder, cwd=DATA)
    assert_keeps(result, recorded(name))
    assert (folder / "replicates.log").read_bytes() == before


@pytest.mark.parametrize("name", SAVED_RUNS)
def test_a_half_finished_run_opens(dagboot, saved, name):
    results = dagboot.json("stats", saved(f"{name}-half"))["results"]
    assert results[0]["variability"]["replicates"] == 3


def test_a_half_finished_run_ends_as_it_would_have(dagboot, saved):
    folder = saved("clinic-half")
    whole_lines = (folder / "replicates.log").read_bytes().rpartition(b"\n")[0]
    result = dagboot.json(*SAVED_RUNS["clinic"].split(), "--out", folder, cwd=DATA)
    assert_keeps(result, recorded("clinic"))
    assert (folder / "replicates.log").read_bytes().startswith(whole_lines)


def test_a_finished_run_is_extended(dagboot, saved):
    command = SAVED_RUNS["clinic"].replace("--replicates 8", "--replicates 12").split()
    extended = dagboot.json(*command, "--out", saved("clinic"), cwd=DATA)
    assert extended["learners"] == dagboot.json(*command, cwd=DATA)["learners"]


@pytest.mark.parametrize(("name", "subject"), [("gaps", "gaps"), ("subjects", "one subject")])
def test_corrected_replicates_are_never_added_to_old_ones(dagboot, saved, name, subject):
    command = SAVED_RUNS[name]
    longer = command.replace("--replicates 8", "--replicates 9")
    for folder, words in (saved(f"{name}-half"), command), (saved(name), longer):
        before = (folder / "replicates.log").read_bytes()
        message = dagboot.refuses(*words.split(), "--out", folder, cwd=DATA)
        assert subject in message and "--overwrite" in message
        assert (folder / "replicates.log").read_bytes() == before
        anew = dagboot.result(*words.split(), "--out", folder, "--overwrite", cwd=DATA)
        assert anew == dagboot.result(*words.split(), cwd=DATA)


def test_a_corrected_held_out_fit_is_added_with_a_word(dagboot, saved):
    folder = saved("mixed-half")
    done = dagboot(*SAVED_RUNS["mixed"].split(), "--out", folder, "--json", cwd=DATA)
    assert "held-out fit" in done.stderr
    assert_keeps(json.loads(done.stdout), recorded("mixed"))


def test_a_later_format_is_refused(dagboot, saved):
    log = saved("clinic") / "replicates.log"
    log.write_text(log.read_text().replace("log 1\n", "log 99\n", 1))
    assert "later version" in dagboot.refuses("stats", log.parent)
